version: 1
name: the fourth COM never shows, because BIAS chose three
chip: vk1024b
steps:
  - command: [BIAS 1/3 3 COM, SYS EN, LCD ON]
  - write: {fill: F}
  - expect:
      lit: [SEG19.COM2]
      dark: [SEG19.COM3]
      finding: {code: undriven-com, says: [COM3, 1/3 duty, "0x29"]}
