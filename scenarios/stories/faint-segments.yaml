version: 1
name: a 3.3 V glass is faint at 2.5 V
chip: vk1024b
vlcd: 2.5
panel: ../examples/panels/kitchen-timer.panel.yaml
steps:
  - command: [BIAS 1/3 4 COM, SYS EN, LCD ON]
  - show: "12:34"
  - expect: {finding: {code: low-contrast, says: Set VLCD}}
