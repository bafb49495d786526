version: 1
name: a clear loop that stops one short leaves junk
chip: vk1024b
steps:
  - command: [BIAS 1/3 4 COM, SYS EN, LCD ON]
  - write: {address: 19, data: "00000"}
  - wait: 1s
  - expect: {finding: {code: ram-uninitialised, says: address 24 is never written}}
