# Each thing that a blank display may lack, in turn.
version: 1
name: a blank display is explained
chip: vk1024b
steps:
  - write: {fill: 0}
  - expect: {finding: {code: display-never-on, says: SYS EN}}
  - command: SYS EN
  - expect: {finding: {code: display-never-on, says: LCD ON (0x03) is never sent}}
  - command: LCD ON
  - expect: {finding: [bias-not-set, {code: display-never-on, says: no RAM bit}]}
  - command: BIAS 1/3 4 COM
  - write: {address: 19, data: "1"}
  - expect: {lit: [SEG19.COM0], no-finding: any}
