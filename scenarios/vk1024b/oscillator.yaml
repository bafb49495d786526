# Section 6.3 prints 256 kHz and no corners; 192 and 320 kHz are the HT1621's.
version: 1
name: the frame rate follows the 256 kHz oscillator
chip: vk1024b
steps:
  - command: [0x18, BIAS 1/3 4 COM, SYS EN, LCD ON]  # 0x18 is RC 256k
  - expect: {state: {clock_hz: 262144, frame_hz: 64}, no-finding: unknown-command}
  - power: {osc: min}
  - expect: {frequency: {COM0: 48Hz}}
  - power: {osc: max}
  - expect: {frequency: {COM0: 80Hz}}
