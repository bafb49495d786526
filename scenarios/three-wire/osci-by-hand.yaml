# At F128, /IRQ falls after half of the time base's 256 clocks.
version: 1
name: the time base counts the edges on OSCI
chip: [vk0192, vk0256]
steps:
  - command: [EXT 32k, SYS EN, TIMER EN, IRQ EN]
  - repeat:
      times: 127
      steps: [{pin: {OSCI: 0}}, {wait: 1ms}, {pin: {OSCI: 1}}, {wait: 1ms}]
  - expect: {pin: {IRQ: 1}, for: 1s}
  - pin: {OSCI: 0}
  - wait: 1ms
  - pin: {OSCI: 1}
  - expect: {pin: {IRQ: 0}}
