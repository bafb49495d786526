version: 1
name: a power cycle loses the settings and the RAM
chip: [vk0192, vk0256, vk0384, vk1024b]
steps:
  - write: {address: 20, data: "C3"}
  - command: [SYS EN, LCD ON]
  - power: off
  - expect: {state: {powered: false}, current: 0uA}
  - wait: 1s
  - power: on
  - expect:
      state: {powered: true, oscillator: false, display: false}
      ram: {address: 20, data: "--"}  # '-' is a cell never written
