# At 1/8 duty and 1/4 bias a segment sees 0.424 of VLCD when it is on, and 0.293 when it is off.
version: 1
name: the 8-COM parts drive 1/8 duty and 1/4 bias from VLCD
chip: [vk0192, vk0256, vk0384]
vdd: 5
vlcd: 4
steps:
  - write: {fill: 0}
  - write: {address: 0, data: "10"}
  - command: [SYS EN, LCD ON]
  # COM0 is selected first: the first half of its slot, then the second.
  - expect: {pin: {COM0: 0V, COM1: 3V, SEG0: 4V, SEG1: 2V}, state: {duty: 1/8, bias: 1/4}}
  - expect: {pin: {COM0: 4V, COM1: 1V, SEG0: 0V, SEG1: 2V}, within: 1ms}
  - wait: 20ms
  - expect: {rms: {SEG0.COM0: 1.696V, SEG0.COM1: 1.172V}}
  - power: {vlcd: 3V}
  - expect: {rms: {SEG0.COM0: 1.272V}}
