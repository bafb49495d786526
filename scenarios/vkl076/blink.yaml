# Section 7.14. Assumed: the second half of each period is the dark one.
version: 1
name: the whole display blinks at 0.5, 1 or 2 Hz
chip: vkl076
steps:
  - write: {fill: F}
  - command: [DISPLAY ON, 0xF1]
  - expect: {state: {blink_hz: 0.5}, lit: all, for: 990ms}
  - expect: {dark: all, within: 20ms}
  - expect: {dark: all, for: 990ms}
  - expect: {lit: all, within: 20ms}
  - command: 0xF2
  - expect: {state: {blink_hz: 1}}
  - command: 0xF3
  - expect: {state: {blink_hz: 2}}
  - command: 0xF0
  - expect: {lit: all, for: 1h}
