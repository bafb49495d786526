# 0x10 for RC's 0x18; and 0x52, as headers write BIAS's 0x29 when they count the ninth bit.
version: 1
name: a wrong code is given its nearest command
chip: vk1024b
steps:
  - command: [0x10, 0x52, SYS EN, LCD ON]
  - expect:
      finding:
        - {code: unknown-command, says: ["0x10", RC 256k (0x18)]}
        - {code: bias-not-set, says: ["0x52", "0x29", shifted]}
