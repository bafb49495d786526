# The bell shares address 24 with three strokes of the last digit.
version: 1
name: writing an icon's whole nibble erases part of a digit
chip: vk1024b
panel: ../examples/panels/kitchen-timer.panel.yaml
steps:
  - command: [BIAS 1/3 4 COM, SYS EN, LCD ON]
  - show: "8"
  - write: {address: 24, data: "8"}
  - expect: {lit: [BELL], dark: [4A, 4B, 4C]}
  - write: {address: 24, data: "F"}  # the cure: keep a copy of the RAM, and set one bit in it
  - expect: {lit: [BELL], text: "8"}
