# Assumed: CLR WDT clears the prescaler too, which would otherwise take up to 4 ms off.
version: 1
name: the watchdog gives its full time from CLR WDT
chip: [vk0192, vk0256]
steps:
  - command: [SYS EN, F1, WDT EN, IRQ EN]
  - wait: 3ms
  - command: CLR WDT
  - expect: {pin: {IRQ: 1}, for: 3.9999s}
  - expect: {pin: {IRQ: 0}, within: 200us}
