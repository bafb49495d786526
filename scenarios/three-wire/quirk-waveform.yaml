version: 1
name: a type B waveform takes two frames to repeat
chip: [vk0192, vk0256, vk0384]
quirk: waveform=b
steps:
  - command: [SYS EN, LCD ON]
  - expect: {state: {frame_hz: 64}, frequency: {COM0: 32Hz}}
