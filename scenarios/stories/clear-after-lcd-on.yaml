version: 1
name: clearing the RAM just after LCD ON is soon enough
chip: [vk0192, vk0256, vk0384]
steps:
  - command: [SYS EN, LCD ON]
  - write: {fill: 0}
  - wait: 1s
  - expect: {no-finding: ram-uninitialised}
