# Section 7.5.
version: 1
name: after power-on the display is off and every output is at VDD
chip: vkl076
vdd: 5
steps:
  - expect:
      state: {oscillator: false, display: false, duty: 1/4, bias: 1/3}
      pin: {COM0: 5V, COM3: 5V, SEG9: 5V, SEG27: 5V}
      for: 1s
  - command: 0xC8
  - expect: {state: {oscillator: true, frame_hz: 80, blink_hz: 0, inversion: line, power_mode: NP}}
