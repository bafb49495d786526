# A register with its litres boxed in red, a rate of flow, and a wheel that turns with the water.
version: 1
name: Water meter
chip: vk0192
table: water-meter.csv
artwork: water-meter.svg
rows:
  - [1..8]    # the register
  - [9..12]   # the rate of flow
glass: {volts: 3.3, duty: 1/8, bias: 1/4}
colours: {bezel: "#1D4F7C"}
