version: 1
name: a frame with an ID that the datasheet lacks does nothing
chip: [vk0192, vk0256, vk0384, vk1024b]
steps:
  - bits: 001 0000-0001-0  # SYS EN, with the ID backwards
  - expect: {state: {oscillator: false}, finding: {code: invalid-id, says: backwards}}
