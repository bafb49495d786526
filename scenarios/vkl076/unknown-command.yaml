version: 1
name: an unknown command is acknowledged and ignored
chip: vkl076
steps:
  - i2c: {write: [0xE0, 0xC8], ack: true}
  - expect: {state: {display: true}, finding: unknown-command}
