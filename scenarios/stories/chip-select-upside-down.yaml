# The driver takes /CS for active high, so its clocks come while the chip is not listening.
version: 1
name: clocks with /CS high make no frame
chip: vk0256
steps:
  - repeat:
      times: 12
      steps: [{pin: {WR: 0}}, {wait: 5us}, {pin: {WR: 1}}, {wait: 5us}]
  - expect: {finding: {code: no-frames, says: /CS is active low}}
