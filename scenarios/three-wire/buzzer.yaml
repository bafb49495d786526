# The "4 kHz" and "2 kHz" tones are 32768 Hz divided by 8 and by 16.
version: 1
name: TONE 4k and TONE 2k drive the buzzer in antiphase
chip: [vk0256, vk0384]
steps:
  - command: SYS EN
  - expect: {pin: {BZ: 0, BZ_N: 0}, for: 10ms}  # TONE OFF is the default
  - command: 0x40  # TONE 4k
  - expect: {frequency: {BZ: 4096Hz, BZ_N: 4096Hz}}
  - expect: {pin: {BZ: 1, BZ_N: 0}, within: 250us}
  - expect: {pin: {BZ: 0, BZ_N: 1}, within: 125us}
  - command: 0x7F  # TONE 2k, with every don't-care bit set
  - expect: {frequency: {BZ: 2048Hz}}
  - command: 0x08  # TONE OFF
  - expect: {pin: {BZ: 0, BZ_N: 0}, for: 10ms}
  - command: [TONE 4k, SYS DIS]
  - expect: {pin: {BZ: 0, BZ_N: 0}, for: 10ms}
