# Section 7.11.
version: 1
name: a soft reset restores every setting and keeps the RAM
chip: vkl076
steps:
  - write: {fill: 1}
  - command: [53Hz, BLINK 2Hz, ALL ON, BIAS 1/2, DISPLAY ON]
  - command: 0xE8  # R = 0 does nothing
  - expect: {state: {display: true, frame_hz: 53}}
  - command: 0xEA
  - expect: {state: {display: false, bias: 1/3}}
  - command: 0xC8
  - expect: {state: {frame_hz: 80, blink_hz: 0}, lit: [SEG9.COM0], dark: [SEG9.COM1]}
