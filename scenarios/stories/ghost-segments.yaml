version: 1
name: a 3.3 V glass on a 5 V board needs VLCD turned down
chip: vk1024b
vdd: 5
vlcd: 3.3
panel: ../examples/panels/kitchen-timer.panel.yaml
steps:
  - command: [BIAS 1/3 4 COM, SYS EN, LCD ON]
  - show: "12:34"
  - expect: {no-finding: any}
  - power: {vlcd: 5V}
  - expect: {finding: {code: ghosting, says: Set VLCD}}
