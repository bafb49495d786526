version: 1
name: with the relatives' codes, 0x18 selects the RC oscillator
chip: vk0192
osci: 16384Hz
quirk: codes=holtek
steps:
  - command: [SYS EN, LCD ON, 0x1C]
  - expect: {state: {frame_hz: 32}}
  - command: 0x18
  - expect: {state: {frame_hz: 64}, no-finding: undocumented}
