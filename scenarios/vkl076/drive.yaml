# Sections 7.4 and 7.10. The glass gets VDD minus VLCD, here 3 V.
version: 1
name: VLCD is the low rail, and the mode command sets the bias
chip: vkl076
vdd: 5
vlcd: 2
steps:
  - write: {fill: 1}
  - command: 0xC8
  - expect: {pin: {COM0: 2V, COM1: 4V, SEG9: 5V}}
  - wait: 20ms
  - expect: {rms: {SEG9.COM0: 1.732V, SEG9.COM1: 1V}, state: {bias: 1/3}}
  - command: 0xCC
  - expect: {rms: {SEG9.COM0: 1.984V, SEG9.COM1: 1.299V}, state: {bias: 1/2}}
