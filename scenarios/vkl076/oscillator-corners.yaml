# Section 10.3, whose figures are whole hertz.
version: 1
name: each frame rate may be 30 % off either way
chip: vkl076
osc: min
steps:
  - command: [DISPLAY ON, 80Hz]
  - expect: {frequency: {COM0: 56Hz +- 1Hz}}
  - command: 53Hz
  - expect: {frequency: {COM0: 37Hz +- 1Hz}}
  - power: {osc: max}
  - expect: {frequency: {COM0: 69Hz +- 1Hz}}
  - command: 80Hz
  - expect: {frequency: {COM0: 104Hz +- 1Hz}}
