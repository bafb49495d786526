# A three-and-a-half digit timer that uses all 24 bits of the smallest part.
# Its table has the glass's pin numbers, as a maker's drawing does.
version: 1
name: Kitchen timer
chip: vk1024b
table: kitchen-timer.csv
artwork: kitchen-timer.svg
rows:
  - [1, 2, COL, 3, 4]
glass: {volts: 3.3, duty: 1/4, bias: 1/3}
colours: {background: "#C3C8B4", segments: "#191D1C", bezel: "#B23A2C"}
wiring:
  1..4: COM0..COM3
  5..10: SEG19..SEG24
