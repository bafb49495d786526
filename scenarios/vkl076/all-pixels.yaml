# Section 7.13.
version: 1
name: all off beats all on, and neither touches the RAM
chip: vkl076
steps:
  - write: {fill: 0}
  - write: {address: 0x09, data: "10"}
  - command: 0xFE  # ALL ON
  - expect: {dark: all}  # the display is still off
  - command: DISPLAY ON
  - expect: {lit: all}
  - command: 0xFD  # ALL OFF
  - expect: {dark: all}
  - command: 0xFF  # both
  - expect: {dark: all}
  - command: 0xFC  # ALL NORMAL
  - expect: {lit: [SEG9.COM0], dark: others}
