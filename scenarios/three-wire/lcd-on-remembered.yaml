version: 1
name: SYS EN alone brings the display back, as an assumption
chip: [vk0192, vk0256, vk0384, vk1024b]
steps:
  - command: [SYS EN, LCD ON, SYS DIS, SYS EN]
  - expect: {state: {display: true}, finding: {code: undocumented, says: remembered}}
