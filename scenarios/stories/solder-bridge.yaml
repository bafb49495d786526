# Dim segments cost days in the firmware, and the cause was on the board. When this passes, the
# firmware is right: the glass should show this text, with these voltages across its segments.
version: 1
name: the firmware is right, so look at the board
chip: vk1024b
panel: ../examples/panels/kitchen-timer.panel.yaml
steps:
  - command: [BIAS 1/3 4 COM, SYS EN]
  - show: "12:34"
  - command: LCD ON
  - expect:
      text: "12:34"
      rms: {2A: 1.905V, 2F: 1.1V}  # 0.577 and 0.333 of 3.3 V
      no-finding: any
