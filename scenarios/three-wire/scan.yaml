# A COM pin is at 0 V as its slot begins, and a SEG pin is then at VLCD if their segment is on.
version: 1
name: the scan puts each row of RAM on the SEG pins in its own slot
chip: [vk0192, vk0256, vk0384]
vdd: 4
steps:
  - write: {fill: 0}
  - command: [SYS EN, LCD ON]
  - wait: 20ms
  - write: {address: 1, data: "2"}  # SEG0, COM5
  - expect: {pin: {COM4: 0V, SEG0: 2V}, within: 16ms}
  - expect: {pin: {COM5: 0V, SEG0: 4V, SEG1: 2V}, within: 2ms}
  - expect: {pin: {COM6: 0V, SEG0: 2V}, within: 2ms}
