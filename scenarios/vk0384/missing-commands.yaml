# Section 9 has RC 32k, but no external clock, no time base and no TONE ON.
version: 1
name: commands of the larger parts do nothing
chip: vk0384
steps:
  - command: [SYS EN, LCD ON, 0x18]  # RC 32k
  - expect: {no-finding: [harmless-command, unknown-command]}
  - command: [0x1C, 0x09]  # EXT and TONE ON elsewhere
  - expect:
      state: {frame_hz: 64}
      frequency: {BZ: 0}
      finding: [harmless-command, unknown-command]
