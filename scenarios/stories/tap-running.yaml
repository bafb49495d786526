version: 1
name: a chip that is already running shows the same traffic
chip: vk0256
running: true
steps:
  - write: {address: 0, data: "1"}
  - expect: {lit: [SEG0.COM0], dark: others, no-finding: any}
