# A driver with no delays works on a slow MCU. On a fast one, the display stays blank.
version: 1
name: a fast MCU needs delays around /WR
chip: vk0256
steps:
  - bus: {wr_low: 200ns, wr_high: 200ns}
  - command: [SYS EN, LCD ON]
  - expect:
      finding: {code: timing, says: [/WR is low for 0.20 us, 3.34 us is the minimum, add 3.14 us]}
