version: 1
name: other devices on the bus are no fault
chip: vkl076
steps:
  - write: {fill: F}
  - command: DISPLAY ON
  - i2c: {address: 0x3C, write: [0xC0], ack: false}
  - expect: {lit: all, no-finding: any}
