version: 1
name: the later of TIMER EN and WDT EN owns /IRQ
chip: [vk0192, vk0256]
steps:
  - command: [SYS EN, F64, IRQ EN, WDT EN, TIMER EN]
  - expect: {frequency: {IRQ: 64Hz}}
  - wait: 1s
  - command: WDT EN
  - expect: {pin: {IRQ: 0}, for: 1s}
  - command: 0x05  # WDT DIS
  - expect: {pin: {IRQ: 1}, for: 1s}
