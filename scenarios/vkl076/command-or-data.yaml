# Section 7.9.
version: 1
name: bit 7 of a command says what the next byte is
chip: vkl076
steps:
  - i2c: [0x7C, 0x89, 0xC8]  # address 0x09, then a command
  - expect: {state: {display: true}, ram: "--"}
  - i2c: [0x7C, 0x09, 0xC0, 0xC0]  # address 0x09, then data until STOP
  - expect: {state: {display: true}, ram: "3030"}
