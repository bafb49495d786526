version: 1
name: chained commands of eight bits slip by one
chip: vk0256
steps:
  - bits: 100 0000-0001 0000-0011  # SYS EN and LCD ON, without their ninth bits
  - expect:
      state: {oscillator: true, display: false}
      finding: {code: partial-frame, says: ninth bit}
