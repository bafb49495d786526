# The SDA macro drives the SCL pin, so SDA stays high.
version: 1
name: SCL clocks but no START comes
chip: vkl076
steps:
  - bits: 11111111 1
  - expect: {finding: {code: no-start, says: SDA}}
