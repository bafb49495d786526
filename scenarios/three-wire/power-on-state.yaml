# The "Def." column of the command summary: SYS DIS and LCD OFF.
version: 1
name: the chip starts with its oscillator and display off
chip: [vk0192, vk0256, vk0384, vk1024b]
steps:
  - write: {fill: F}
  - wait: 1s
  - expect: {state: {oscillator: false, display: false}, dark: all, frequency: {COM0: 0}}
