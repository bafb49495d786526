version: 1
name: /CS high ignores the clock and resets the receiver
chip: [vk0192, vk0256, vk1024b]
steps:
  - repeat:
      times: 5
      steps: [{pin: {WR: 0}}, {wait: 5us}, {pin: {WR: 1}}, {wait: 5us}]
  - bits: 101 010100 1111 11  # one nibble and a half
  - expect: {ram: {address: 20, data: "F-"}, finding: partial-frame}
  - bits: 101 010101 0100
  - expect: {ram: {address: 20, data: "F2"}, state: {frames: 2}}
