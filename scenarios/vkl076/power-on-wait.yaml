# Section 7.5 asks for 1 ms after power-on, and section 8.1 for 100 us.
version: 1
name: a transfer is lost for 100 us after power-on, and in doubt for 1 ms
chip: vkl076
steps:
  - power: off
  - wait: 100ms
  - power: on
  - wait: 90us
  - i2c: {write: [0xC8], ack: false}
  - expect: {state: {display: false}, finding: power-on-wait, no-finding: undocumented}
  - wait: 750us  # that transfer took another 110 us
  - i2c: {write: [0xC8], ack: true}
  - expect: {state: {display: true}, finding: {code: undocumented, says: after power-on}}
