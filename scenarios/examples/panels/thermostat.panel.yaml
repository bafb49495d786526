# A backlit room thermostat. Its table uses the chip's own pin names, so it needs no wiring.
version: 1
name: Thermostat
chip: vkl076
table: thermostat.csv
artwork: thermostat.svg
rows:
  - [1..3]   # the temperature
  - [4..7]   # the clock
glass: {volts: 3.3, duty: 1/4, bias: 1/3}
colours: {background: "#BFDCE8", segments: "#10202E", bezel: "#2A2F36"}
