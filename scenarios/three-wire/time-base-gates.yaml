version: 1
name: /IRQ needs the clock, TIMER EN and IRQ EN
chip: [vk0192, vk0256]
steps:
  - command: [SYS EN, 0x06]  # TIMER EN; IRQ DIS is the default
  - expect: {pin: {IRQ: 1}, for: 1s}
  - command: 0x88  # IRQ EN
  - expect: {pin: {IRQ: 0}, within: 4ms}
  - command: 0x80  # IRQ DIS
  - expect: {pin: {IRQ: 1}, for: 1s}
  - command: [0x88, 0x04]  # IRQ EN, TIMER DIS
  - expect: {pin: {IRQ: 1}, for: 1s}
  - command: [TIMER EN, SYS DIS]
  - expect: {frequency: {IRQ: 0}}
