# What a pull request should be held to: the text and the icons, on the product's own glass.
version: 1
name: the thermostat shows the room and blinks while it is being set
chip: vkl076
vdd: [3, 3.3]
panel: panels/thermostat.panel.yaml
steps:
  - bus: {clock: 400kHz}
  - command: [SOFT RESET, 64Hz, FRAME INVERSION, LP1]
  - show: {text: "21.5\n07:30", lit: [CELSIUS, HEAT, MON]}
  - command: DISPLAY ON
  - expect:
      text: "21.5\n07:30"
      lit: [CELSIUS, HEAT, MON]
      dark: [COOL, FAHRENHEIT]
      current: at most 7.5uA
  - command: BLINK 1Hz
  - expect: {dark: all, within: 600ms}
  - expect: {text: "21.5\n07:30", within: 600ms}
