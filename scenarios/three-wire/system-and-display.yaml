# The four commands that every part has, by the codes that the datasheets print.
version: 1
name: the display needs both SYS EN and LCD ON
chip: [vk0192, vk0256, vk0384, vk1024b]
steps:
  - write: {fill: 1}
  - command: 0x01  # SYS EN
  - expect: {state: {oscillator: true, display: false}, dark: all}
  - command: 0x03  # LCD ON
  - expect: {state: {oscillator: true, display: true}, lit: [SEG19.COM0], dark: [SEG19.COM1]}
  - command: 0x02  # LCD OFF
  - expect: {state: {oscillator: true, display: false}, dark: all}
  - command: [0x03, 0x00]  # LCD ON, SYS DIS
  - expect: {state: {oscillator: false, display: false}, dark: all}
