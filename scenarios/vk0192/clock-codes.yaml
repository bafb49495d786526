# Section 9 prints RC as 0001-0XXX and EXT as 0001-1XXX. On every relative, 0x18 is RC.
version: 1
name: 0x18 selects the external clock, as printed
chip: vk0192
osci: 16384Hz
steps:
  - command: [SYS EN, LCD ON, 0x18]
  - expect: {state: {frame_hz: 32}, finding: {code: undocumented, says: "0x18"}}
  - command: 0x10
  - expect: {state: {frame_hz: 64}}
  - command: 0x1F
  - expect: {state: {clock: external}}
  - command: 0x17
  - expect: {state: {clock: rc}}
