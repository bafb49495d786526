# Sections 8.4 and 10.2.
version: 1
name: display off stops the oscillator and keeps the RAM
chip: vkl076
steps:
  - write: {fill: F}
  - command: DISPLAY ON
  - i2c: [0x7C, 0xC0]
  - expect:
      state: {oscillator: false, display: false}
      dark: all
      current: {typical: 0.5uA, max: 5uA +- 1%}
  - wait: 30d
  - command: DISPLAY ON
  - expect: {lit: all}
