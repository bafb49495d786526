version: 1
name: TEST is reported and NORMAL is not
chip: [vk0192, vk0256, vk0384, vk1024b]
steps:
  - command: 0xE3  # NORMAL
  - expect: {no-finding: [test-mode, unknown-command]}
  - command: 0xE0  # TEST
  - expect: {finding: test-mode, state: {test_mode: true}}
  - command: 0xE3
  - expect: {state: {test_mode: false}}
