# AC characteristics of the 8-COM parts: fLCD is 44, 64 or 80 Hz at 3 V, and 48 Hz at least at 5 V.
version: 1
name: the frame rate follows the RC oscillator's corners
chip: [vk0192, vk0256, vk0384]
vdd: 3
steps:
  - command: [SYS EN, LCD ON]
  - expect: {frequency: {COM0: 64Hz, COM7: 64Hz}, state: {frame_hz: 64}}
  - power: {osc: max}
  - expect: {frequency: {COM0: 80Hz}}
  - power: {osc: min}
  - expect: {frequency: {COM0: 44Hz}}
  - power: 5V
  - expect: {frequency: {COM0: 48Hz}}
