version: 1
name: EXT with nothing on OSCI freezes the scan
chip: [vk0192, vk0256]
steps:
  - command: [SYS EN, LCD ON, EXT 32k]
  - wait: 1s
  - expect: {finding: no-clock, frequency: {COM0: 0}}
