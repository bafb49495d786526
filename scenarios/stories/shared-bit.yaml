version: 1
name: one bit lights both strokes of a leading 1
chip: vk1024b
panel: ../examples/panels/kitchen-timer.panel.yaml
steps:
  - command: [BIAS 1/3 4 COM, SYS EN, LCD ON]
  - write: {address: 19, data: "080000"}
  - expect: {lit: [1B, 1C], dark: others, text: "1   "}
