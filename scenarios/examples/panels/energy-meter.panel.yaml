# A three-phase meter on a negative, blue-backlit glass. The table has its SEG lines down the side.
version: 1
name: Energy meter
chip: vk0256
table: energy-meter.csv
artwork: energy-meter.svg
rows:
  - [1..8]    # the register
  - [9..12]   # the present load
glass: {volts: 3.3, duty: 1/8, bias: 1/4}
colours: {background: "#123FA8", segments: "#F0F7FF", bezel: "#1B1E24"}
wiring:
  # The glass is on the far side of the board, so its digits run against the chip's pins.
  SEG0..SEG11: SEG11..SEG0
  SEG12..SEG16: SEG27..SEG31
