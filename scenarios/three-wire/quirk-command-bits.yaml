version: 1
name: a chip that acts on the eighth clock takes a command of eight bits
chip: [vk0192, vk0256, vk0384, vk1024b]
quirk: command-bits=8
steps:
  - bits: 100 0000-0001
  - expect: {state: {oscillator: true}, no-finding: partial-frame}
