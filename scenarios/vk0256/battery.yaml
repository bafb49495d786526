# One second at 80 uA in every minute, and 59 at 1 uA, average 2.32 uA.
version: 1
name: a display that wakes once a minute averages little more than standby
chip: vk0256
vdd: 3
steps:
  - write: {fill: 0}
  - repeat:
      times: 60
      steps:
        - command: [SYS EN, LCD ON]
        - wait: 1s
        - command: [LCD OFF, SYS DIS]
        - wait: 59s
  - expect: {current: {average: 2.32uA +- 0.02uA}}
