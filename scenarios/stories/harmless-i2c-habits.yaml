version: 1
name: the habits of working I2C firmware are no errors
chip: vkl076
fail-on: warning
steps:
  - bits: S P
  - repeat:
      times: 3
      steps:
        - command: [SOFT RESET, DISPLAY ON]  # before every update
        - write: {fill: F}
        - wait: 1s
  - expect: {lit: all}
