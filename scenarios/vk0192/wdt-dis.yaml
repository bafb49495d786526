# Section 7.3: on this part alone, WDT DIS also stops the time base.
version: 1
name: WDT DIS stops the count until the next enable
chip: vk0192
steps:
  - command: [SYS EN, F1, CLR WDT, WDT EN, IRQ EN]
  - wait: 1s
  - command: WDT DIS
  - wait: 1min
  - command: WDT EN
  - expect: {pin: {IRQ: 1}, for: 2.99s}
  - expect: {pin: {IRQ: 0}, within: 20ms}
