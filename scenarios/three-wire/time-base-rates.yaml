version: 1
name: F1 to F128 set the square wave on /IRQ
chip: [vk0192, vk0256]
steps:
  - command: [0x01, 0x06, 0x88]  # SYS EN, TIMER EN, IRQ EN
  - expect: {frequency: {IRQ: 128Hz}}  # F128 is the default
  - command: 0xA0
  - expect: {frequency: {IRQ: 1Hz}}
  - command: 0xA1
  - expect: {frequency: {IRQ: 2Hz}}
  - command: 0xA2
  - expect: {frequency: {IRQ: 4Hz}}
  - command: 0xA3
  - expect: {frequency: {IRQ: 8Hz}}
  - command: 0xA4
  - expect: {frequency: {IRQ: 16Hz}}
  - command: 0xA5
  - expect: {frequency: {IRQ: 32Hz}}
  - command: 0xA6
  - expect: {frequency: {IRQ: 64Hz}}
  - command: 0xBF  # F128, with both don't-care bits set
  - expect: {frequency: {IRQ: 128Hz}}
