# Section 9 prints CLR TIMER as 0000-10XX and CLR WDT as 0000-11XX.
version: 1
name: 0x08 clears the time base and 0x0C the watchdog too
chip: vk0192
steps:
  - command: [SYS EN, F1, 0x0C, TIMER EN, IRQ EN]
  - wait: 700ms
  - expect: {pin: {IRQ: 0}}
  - command: 0x08
  - expect: {pin: {IRQ: 1}, for: 490ms}
  - command: WDT EN
  - expect: {pin: {IRQ: 0}, within: 4s}
  - command: 0x0B
  - expect: {pin: {IRQ: 0}}
  - command: 0x0C
  - expect: {pin: {IRQ: 1}, for: 3.99s}
