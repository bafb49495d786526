# Section 8.1, byte for byte.
version: 1
name: the datasheet's start-up sequence lights the display
chip: vkl076
steps:
  - power: off
  - wait: 100ms
  - power: on
  - wait: 1ms
  - bits: P  # a STOP first
  - i2c: [0x7C, 0xEA, 0xBC, 0xC8]  # soft reset; 53 Hz, frame inversion, LP1; on, 1/3 bias
  - write: {fill: F}
  - expect:
      state: {display: true, frame_hz: 53, inversion: frame, power_mode: LP1, bias: 1/3}
      lit: all
      no-finding: any
