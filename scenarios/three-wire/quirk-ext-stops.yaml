version: 1
name: read as on Holtek's parts, an external clock runs under SYS DIS
chip: [vk0192, vk0256]
osci: 32768Hz
quirk: ext-stops=no
steps:
  - command: [EXT 32k, TIMER EN, IRQ EN, SYS DIS]
  - expect: {frequency: {IRQ: 128Hz}}
