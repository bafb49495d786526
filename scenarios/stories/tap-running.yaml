# tap.vcd starts in the middle of a frame, and has no start-up in it. Its one whole frame is a write.
version: 1
name: a tap on a running appliance shows its display
chip: vk1024b
running: true
panel: ../examples/panels/kitchen-timer.panel.yaml
steps:
  - replay: tap.vcd
  - expect: {text: "2:34", state: {frames: 1}, no-finding: any}
