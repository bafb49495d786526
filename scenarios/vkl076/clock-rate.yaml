# Section 10.3 (fSCL).
version: 1
name: SCL may run at 400 kHz and no faster
chip: vkl076
steps:
  - bus: {clock: 400kHz}
  - command: DISPLAY ON
  - expect: {no-finding: timing}
  - bus: {clock: 401kHz}
  - command: DISPLAY OFF
  - expect: {finding: {code: timing, says: fSCL}}
