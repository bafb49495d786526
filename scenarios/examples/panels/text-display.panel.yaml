# Two rows of eleven 16-stroke characters for a radio, drawn from the table alone.
version: 1
name: Text display
chip: vk0384
table: text-display.csv
rows:
  - [1..11]
  - [12..22]
glass: {volts: 3.3, duty: 1/8, bias: 1/4}
colours: {background: "#F2AC3C", segments: "#241404", bezel: "#26211D"}
