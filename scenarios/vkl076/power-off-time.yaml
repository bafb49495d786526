# Section 7.5: VDD must stay at 0 V for 100 ms.
version: 1
name: a short dip in the supply is no power-on reset
chip: vkl076
steps:
  - command: DISPLAY ON
  - power: off
  - wait: 100ms
  - power: on
  - expect: {no-finding: power-on-wait}
  - wait: 1s
  - power: off
  - wait: 99ms
  - power: on
  - expect: {finding: {code: power-on-wait, says: 100 ms}}
