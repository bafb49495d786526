# Section 7.12.
version: 1
name: addresses run from 0x09 to 0x1B, and 0 is printed as meaning 0x09
chip: vkl076
steps:
  - write: {fill: 0}
  - command: DISPLAY ON
  - i2c: [0x7C, 0x1A, 0x81]
  - expect: {lit: [SEG26.COM0, SEG27.COM3], dark: others, no-finding: any}
  - i2c: [0x7C, 0x00, 0x40]
  - expect: {lit: [SEG9.COM1], finding: {code: undocumented, says: address 0}}
  - i2c: [0x7C, 0x1B, 0x00]
  - expect: {finding: {code: address-no-pin, says: "0x1C"}}
