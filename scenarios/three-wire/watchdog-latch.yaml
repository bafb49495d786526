version: 1
name: the watchdog's flag stays set until CLR WDT
chip: [vk0192, vk0256]
steps:
  - command: [SYS EN, F128, CLR WDT, 0x07, IRQ EN]  # 0x07 is WDT EN
  - expect: {pin: {IRQ: 1}, for: 30ms}
  - expect: {pin: {IRQ: 0}, finding: wdt-timeout, within: 2ms}  # 1/32 s
  - expect: {pin: {IRQ: 0}, for: 1h}
  - command: IRQ DIS  # only masks it
  - expect: {pin: {IRQ: 1}}
  - command: [IRQ EN, CLR TIMER]
  - expect: {pin: {IRQ: 0}}
  - command: CLR WDT
  - expect: {pin: {IRQ: 1}}
