# Section 7.5 asks for 1 ms after power-on, and section 8.1 for 100 us.
version: 1
name: a transfer straight after power-on is lost
chip: vkl076
steps:
  - power: off
  - wait: 100ms
  - power: on
  - i2c: {write: [0xC8], ack: false}
  - expect: {state: {display: false}, finding: power-on-wait}
  - wait: 100us
  - i2c: {write: [0xC8], ack: true}
  - expect: {state: {display: true}, finding: {code: undocumented, says: after power-on}}
