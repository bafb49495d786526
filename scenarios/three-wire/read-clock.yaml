# AC characteristics: tCLK in read mode is 3.34 us at least at 5 V, and 6.67 us at 3 V.
version: 1
name: /RD must be slower than /WR
chip: [vk0192, vk0256]
vdd: 5
steps:
  - write: {address: 0, data: "96"}
  - bus: {rd_low: 3.34us, rd_high: 3.34us}
  - read: {address: 0, expect: "96"}
  - power: 3V
  - bus: {rd_low: 6.67us, rd_high: 6.67us}
  - read: {address: 0, expect: "96"}
  - expect: {no-finding: timing}
  - bus: {rd_low: 6.66us, rd_high: 6.66us}
  - read: {address: 0, expect: "96"}
  - expect:
      finding:
        - {code: timing, says: /RD is low for 6.66 us}
        - {code: timing, says: /RD is high for 6.66 us}
        - {code: timing, says: FCLK2}
