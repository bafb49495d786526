version: 1
name: IRQ and rate commands work with their X bits set
chip: [vk0192, vk0256]
steps:
  - command: [SYS EN, TIMER EN, 0x9F, 0xB9]  # IRQ EN, F2
  - expect: {frequency: {IRQ: 2Hz}}
  - command: 0x97  # IRQ DIS
  - expect: {frequency: {IRQ: 0}, no-finding: unknown-command}
