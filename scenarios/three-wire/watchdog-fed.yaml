version: 1
name: a watchdog that is cleared in time stays quiet
chip: [vk0192, vk0256]
osc: [min, typ, max]
steps:
  - command: [SYS EN, F1, CLR WDT, WDT EN, IRQ EN]
  - repeat:
      times: 100
      steps:
        - expect: {pin: {IRQ: 1}, for: 3.1s}  # the fastest RC bites at 3.2 s
        - command: CLR WDT
  - expect: {no-finding: wdt-timeout}
