# AC characteristics: tCLK is 1.67 us at least in the 5 V column, and FCLK1 300 kHz at most.
version: 1
name: /WR may run twice as fast at 5 V
chip: [vk0192, vk0256, vk0384, vk1024b]
vdd: [4.5, 5]
steps:
  - bus: {wr_low: 1.67us, wr_high: 1.67us}
  - command: SYS EN
  - expect: {no-finding: timing}
  - bus: {wr_low: 1.66us, wr_high: 1.66us}
  - command: LCD ON
  - expect:
      finding:
        - {code: timing, says: /WR is low for 1.66 us}
        - {code: timing, says: /WR is high for 1.66 us}
        - {code: timing, says: FCLK1}
