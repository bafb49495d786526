# Section 7.3: WDT DIS does not affect the time base.
version: 1
name: WDT DIS and TIMER DIS each leave the other's output alone
chip: vk0256
steps:
  - command: [SYS EN, IRQ EN, TIMER EN, WDT DIS]
  - expect: {frequency: {IRQ: 128Hz}}
  - command: [CLR WDT, WDT EN, TIMER DIS]
  - expect: {pin: {IRQ: 0}, within: 32ms}
