# AC characteristics: tCLK is 3.34 us at least in the 3 V column, and FCLK1 150 kHz at most.
version: 1
name: /WR pulses of 3.34 us pass at 3 V and shorter ones do not
chip: [vk0192, vk0256, vk0384, vk1024b]
vdd: [2.4, 3, 4.4]
steps:
  - bus: {wr_low: 3.34us, wr_high: 3.34us}
  - command: SYS EN
  - expect: {no-finding: timing}
  - bus: {wr_low: 3.33us, wr_high: 3.33us}
  - command: LCD ON
  - expect:
      finding:
        - {code: timing, says: /WR is low for 3.33 us}
        - {code: timing, says: /WR is high for 3.33 us}
        - {code: timing, says: FCLK1}
      state: {display: true}  # reported, but latched all the same
