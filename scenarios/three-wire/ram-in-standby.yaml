version: 1
name: RAM takes writes under SYS DIS, and survives it
chip: [vk0192, vk0256, vk0384, vk1024b]
steps:
  - write: {address: 20, data: "C3"}
  - command: [SYS EN, LCD ON, LCD OFF, SYS DIS]
  - wait: 30d  # idle time costs nothing
  - expect: {ram: {address: 20, data: "C3"}}
