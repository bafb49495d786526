# Section 10.3: every minimum exactly, and then each of them 10 ns short.
version: 1
name: the I2C limits are those of fast mode
chip: vkl076
vdd: [2.5, 5.5]
steps:
  - bus: {scl_low: 1.3us, scl_high: 1.2us, data_setup: 100ns, bus_free: 1.3us}
  - bus: {start_hold: 600ns, start_setup: 600ns, stop_setup: 600ns}
  - write: {address: 0x09, data: "5A"}
  - read: {address: 0x09, expect: "5A"}
  - bus: {scl_low: 1.9us, scl_high: 600ns}
  - i2c: {write: [0x09], read: 1}
  - expect: {no-finding: timing}
  - bus: {scl_low: 1.29us, scl_high: 590ns, data_setup: 90ns, bus_free: 1.29us}
  - bus: {start_hold: 590ns, start_setup: 590ns, stop_setup: 590ns}
  - i2c: {write: [0x09], read: 1}
  - expect:
      finding:
        - {code: timing, says: tLOW}
        - {code: timing, says: tHIGH}
        - {code: timing, says: fSCL}
        - {code: timing, says: tBUF}
        - {code: timing, says: "tSU:DAT"}
        - {code: timing, says: "tHD:STA"}
        - {code: timing, says: "tSU:STA"}
        - {code: timing, says: "tSU:STO"}
