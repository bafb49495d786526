# Section 11.2: ISTB, IDD2 and IDD1, at 3 V and then at 5 V.
version: 1
name: the supply current follows the oscillator and the display
chip: vk0384
vdd: 3
steps:
  - expect: {current: {typical: 1uA, max: 10uA +- 1%}}
  - command: SYS EN
  - expect: {current: {typical: 8uA, max: 30uA +- 1%}}
  - command: LCD ON
  - expect: {current: {typical: 155uA, max: 310uA +- 1%}}
  - power: 5V
  - expect: {current: {typical: 260uA, max: 420uA +- 1%}}
  - command: LCD OFF
  - expect: {current: {typical: 20uA, max: 60uA +- 1%}}
  - command: SYS DIS
  - expect: {current: {typical: 2uA, max: 20uA +- 1%}}
