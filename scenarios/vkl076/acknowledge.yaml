# Sections 7.7 and 10.3 (tAA). In `bits`, S is START and P is STOP.
version: 1
name: the chip holds SDA low from the eighth SCL fall to the ninth
chip: vkl076
steps:
  - bits: S 0111110 0
  - wait: 5us
  - pin: {SCL: 0, SDA: z}
  - wait: 900ns
  - expect: {pin: {SDA: 0}, for: 4us}
  - pin: {SCL: z}
  - expect: {pin: {SDA: 0}, for: 5us}
  - pin: {SCL: 0}
  - expect: {pin: {SDA: 1}, within: 900ns}
