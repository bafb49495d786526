version: 1
name: EXT takes the scan and the time base from OSCI
chip: [vk0192, vk0256]
osci: 16384Hz  # half the RC's rate, to tell them apart
steps:
  - command: [EXT 32k, SYS EN, LCD ON, F2, TIMER EN, IRQ EN]
  - expect: {frequency: {COM0: 32Hz, IRQ: 1Hz}}
  - pin: {OSCI: 32768Hz}
  - expect: {frequency: {COM0: 64Hz, IRQ: 2Hz}}
  - command: SYS DIS
  - expect: {state: {oscillator: false}, frequency: {IRQ: 0}}
