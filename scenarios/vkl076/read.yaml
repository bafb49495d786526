# Section 8.3: set the address, STOP, then read from 0x7D.
version: 1
name: reads give back the bytes that were written
chip: vkl076
steps:
  - i2c: [0x7C, 0x0B, 0x84, 0x21, 0xE7]
  - i2c: [0x7C, 0x0B]
  - i2c: {expect: [0x84, 0x21]}
  - i2c: {expect: [0xE7]}  # the pointer survives STOP
  - read: {address: 0x0C, expect: "248"}
  - expect: {no-finding: [undocumented, partial-frame]}
  # Assumed: a repeated START serves as well as the STOP.
  - i2c: {write: [0x0D], expect: [0x21]}
  - expect: {finding: {code: undocumented, says: repeated START}}
