# Section 7.3: WDT DIS only disconnects the flag.
version: 1
name: the watchdog goes on counting under WDT DIS
chip: vk0256
steps:
  - command: [SYS EN, F1, CLR WDT, WDT EN, IRQ EN, WDT DIS]
  - expect: {pin: {IRQ: 1}, for: 5s}
  - command: WDT EN
  - expect: {pin: {IRQ: 0}}
