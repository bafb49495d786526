# Section 10.2 prints the current for LP1, and section 7.15 the ratios 0.5 : 0.67 : 1 : 1.8.
version: 1
name: the power mode scales the current
chip: vkl076
steps:
  - command: [DISPLAY ON, 0xA4]  # 80 Hz, frame inversion, LP1
  - expect: {current: {typical: 7.5uA, max: 20uA +- 1%}}
  - command: 0xA5  # LP2
  - expect: {current: 10.05uA}
  - command: 0xA6  # NP
  - expect: {current: 15uA}
  - command: 0xA7  # HP
  - expect: {current: 27uA}
  # For the frame rate and the inversion the datasheet gives only an order.
  - command: [LP1, 53Hz]
  - expect: {current: at most 7.4uA}
  - command: [80Hz, LINE INVERSION]
  - expect: {current: at least 7.6uA}
