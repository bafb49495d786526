# Section 10.3 (tSP).
version: 1
name: a spike shorter than 50 ns is no clock
chip: vkl076
steps:
  - bits: S 01111100 r 1100  # the address, its ACK and half of 0xC8
  - wait: 2us
  - pin: {SCL: 0}
  - wait: 40ns
  - pin: {SCL: z}
  - bits: 1000 r P
  - expect: {state: {display: true}, no-finding: [timing, partial-frame]}
