version: 1
name: watchdog bites after four seconds
chip: vk0256
vdd: 3.3
steps:
  - command: [SYS EN, LCD ON, F1, CLR WDT, WDT EN, IRQ EN]
  - write: {address: 0, data: "F0A5"}
  - read: {address: 0, expect: "F0A5"}
  - wait: 3.9s
  - expect: {pin: {IRQ: 1}, ram: {address: 0, data: "F0A5"}}
  - wait: 200ms
  - expect: {pin: {IRQ: 0}}
