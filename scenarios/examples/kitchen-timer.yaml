# `segsim run --update` writes the picture; look at it before you commit it.
version: 1
name: the timer rings at zero
chip: vk1024b
panel: panels/kitchen-timer.panel.yaml
steps:
  - command: [BIAS 1/3 4 COM, SYS EN]
  - show: "0:01"
  - command: LCD ON
  - expect: {text: "0:01", dark: [BELL], for: 1s}
  - show: {text: "0:00", lit: [BELL]}
  - expect: {text: "0:00", lit: [BELL], picture: pictures/timer-rings.png}
