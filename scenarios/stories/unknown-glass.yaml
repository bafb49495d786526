# A salvaged glass has no pin table: light one bit at a time, and note what shows.
version: 1
name: walking one bit through an address
chip: vk1024b
steps:
  - command: [BIAS 1/3 4 COM, SYS EN, LCD ON]
  - write: {address: 19, data: "100000"}
  - expect: {lit: [SEG19.COM0], dark: others, for: 1s}
  - write: {address: 19, data: "2"}
  - expect: {lit: [SEG19.COM1], dark: others, for: 1s}
  - write: {address: 19, data: "4"}
  - expect: {lit: [SEG19.COM2], dark: others, for: 1s}
  - write: {address: 19, data: "8"}
  - expect: {lit: [SEG19.COM3], dark: others, for: 1s}
