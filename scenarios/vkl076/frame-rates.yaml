# Section 7.15.
version: 1
name: the display control command sets the frame rate and the inversion
chip: vkl076
steps:
  - command: [DISPLAY ON, 0xA2]
  - expect: {frequency: {COM0: 80Hz}}
  - command: 0xAA
  - expect: {frequency: {COM0: 71Hz}}
  - command: 0xB2
  - expect: {frequency: {COM0: 64Hz}}
  - command: 0xBA
  - expect: {frequency: {COM0: 53Hz}}
  # With frame inversion the waveform takes two frames to repeat.
  - command: 0xB6
  - expect: {state: {frame_hz: 64}, frequency: {COM0: 32Hz}}
