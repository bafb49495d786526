# Section 4: BIAS is 0010-abXc. Section 6.3: a COM slot is 1024 clocks of 256 kHz.
version: 1
name: BIAS chooses the bias, the duty and so the frame rate
chip: vk1024b
steps:
  - command: [SYS EN, LCD ON, 0x20]
  - expect: {state: {bias: 1/2, duty: 1/2}, frequency: {COM1: 128Hz, COM2: 0}}
  - command: 0x24
  - expect: {state: {bias: 1/2, duty: 1/3}, frequency: {COM2: 85.3Hz, COM3: 0}}
  - command: 0x28
  - expect: {state: {bias: 1/2, duty: 1/4}, frequency: {COM3: 64Hz}}
  - command: 0x21
  - expect: {state: {bias: 1/3, duty: 1/2}}
  - command: 0x25
  - expect: {state: {bias: 1/3, duty: 1/3}}
  - command: 0x29
  - expect: {state: {bias: 1/3, duty: 1/4}, no-finding: [bias-not-set, unknown-command]}
  - command: 0x2C  # ab = 11 is not in the table
  - expect: {state: {bias: 1/3, duty: 1/4}, finding: unknown-command}
