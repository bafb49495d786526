version: 1
name: a host that keeps driving DATA during a read fights the chip
chip: [vk0192, vk0256]
steps:
  - write: {address: 0, data: "0"}
  - wait: 5us
  - pin: {CS: 0}
  - bits: 110 000000
  - wait: 10us
  - pin: {DATA: 1, RD: 0}
  - expect: {finding: contention, within: 10us}
