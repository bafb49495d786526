# Section 6.2: ISTB and IDD1, at 3 V and then at 5 V.
version: 1
name: LCD OFF and SYS DIS are the standby mode
chip: vk1024b
vdd: 3
steps:
  - expect: {current: {typical: 0.1uA, max: 5uA +- 1%}}
  - command: [SYS EN, LCD ON]
  - expect: {current: {typical: 150uA, max: 300uA +- 1%}}
  - power: 5V
  - expect: {current: {typical: 300uA, max: 600uA +- 1%}}
  - command: [LCD OFF, SYS DIS]
  - expect: {current: {typical: 0.3uA, max: 10uA +- 1%}}
