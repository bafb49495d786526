# DC characteristics, which these two parts share: ISTB, IDD2 and IDD1, at 3 V and then at 5 V.
version: 1
name: the supply current follows the oscillator and the display
chip: [vk0192, vk0256]
vdd: 3
steps:
  - expect: {current: {typical: 1uA, max: 8uA +- 1%}}
  - command: SYS EN
  - expect: {current: {typical: 8uA, max: 30uA +- 1%}}
  - command: LCD ON
  - expect: {current: {typical: 80uA, max: 210uA +- 1%}}
  - power: 5V
  - expect: {current: {typical: 135uA, max: 415uA +- 1%}}
  - command: LCD OFF
  - expect: {current: {typical: 20uA, max: 55uA +- 1%}}
  - command: SYS DIS
  - expect: {current: {typical: 2uA, max: 16uA +- 1%}}
