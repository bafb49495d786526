version: 1
name: bits where the glass has no segment are pointed out
chip: vk0256
panel: ../examples/panels/energy-meter.panel.yaml
steps:
  - write: {fill: 0}
  - command: [SYS EN, LCD ON]
  - write: {address: 40, data: "1"}
  - expect: {dark: all, finding: {code: unmapped-lit, says: SEG20.COM0}}
