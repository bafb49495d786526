version: 1
name: start-up code written for the HT1621 works, with notes
chip: vk1024b
steps:
  - command: [SYS EN, RC 256k, BIAS 1/3 4 COM]
  - command: [0x04, 0x05, 0x08, 0x80]  # TIMER DIS, WDT DIS, TONE OFF, IRQ DIS
  - write: {fill: F}
  - command: LCD ON
  - expect: {lit: all, finding: {code: harmless-command, count: 4}, no-finding: unknown-command}
