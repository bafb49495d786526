# Section 9: RC is 0001-10XX and EXT is 0001-11XX.
version: 1
name: 0x1C selects the external clock and 0x18 the RC oscillator
chip: vk0256
osci: 16384Hz
steps:
  - command: [SYS EN, LCD ON]
  - expect: {state: {frame_hz: 64}}
  - command: 0x1C
  - expect: {state: {frame_hz: 32}}
  - command: 0x18
  - expect: {state: {frame_hz: 64}}
