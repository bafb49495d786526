# "How do I set SEG9, COM2?" On an 8-COM part it is bit 2 of address 18.
version: 1
name: one segment, down to the bits on the wire
chip: vk0256
steps:
  - write: {fill: 0}
  - command: [SYS EN, LCD ON]
  - bits: 101 010010 0010
  - expect: {lit: [SEG9.COM2], dark: others}
