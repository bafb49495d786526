# Section 9: CLR WDT is 0000-111X, which leaves 0000-110X to CLR TIMER.
version: 1
name: 0x0C clears the time base and 0x0E the watchdog too
chip: vk0256
steps:
  - command: [SYS EN, F1, 0x0E, TIMER EN, IRQ EN]
  - wait: 700ms
  - expect: {pin: {IRQ: 0}}
  - command: 0x0C
  - expect: {pin: {IRQ: 1}, for: 490ms}
  - command: WDT EN
  - expect: {pin: {IRQ: 0}, within: 4s}
  - command: 0x0D
  - expect: {pin: {IRQ: 0}}
  - command: 0x0F
  - expect: {pin: {IRQ: 1}, for: 3.99s}
