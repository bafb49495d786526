# Section 7.3: the watchdog is the time base and two more stages, which CLR TIMER leaves alone.
version: 1
name: CLR TIMER does not feed the watchdog
chip: [vk0192, vk0256]
steps:
  - command: [SYS EN, F1, WDT EN, IRQ EN, CLR WDT]
  - wait: 2.5s
  - command: CLR TIMER  # the half second is lost, and the two whole ones stay
  - expect: {pin: {IRQ: 1}, for: 1.999s}
  - expect: {pin: {IRQ: 0}, within: 2ms}
