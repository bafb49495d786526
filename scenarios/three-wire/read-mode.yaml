version: 1
name: reads give D0 first, from each fall of /RD, and move on by themselves
chip: [vk0192, vk0256]
vdd: [3, 5]
steps:
  - write: {address: 4, data: "F0A51"}
  - read: {address: 4, expect: "F0A51"}
  - read: {address: 7, expect: "5"}
  # The same by hand. In `bits`, r is a pulse on /RD.
  - pin: {CS: 0}
  - bits: 110 000110 r
  - expect: {pin: {DATA: 0}}  # D0 of A
  - wait: 10us
  - pin: {RD: 0}
  - wait: 10us
  - expect: {pin: {DATA: 1}}  # D1
