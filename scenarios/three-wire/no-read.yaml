version: 1
name: a part with no /RD pin does not know the ID 110
chip: [vk0384, vk1024b]
steps:
  - bits: 110 010100
  - expect: {finding: {code: invalid-id, says: READ}}
