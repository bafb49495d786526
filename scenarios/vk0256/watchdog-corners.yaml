# Section 11.3: at 3 V the RC runs at 22 to 40 kHz, so "4 s" is anything from 3.2 s to 5.82 s.
version: 1
name: the watchdog's time follows the RC oscillator's corners
chip: vk0256
vdd: 3
osc: max
steps:
  - command: [SYS EN, F1, WDT EN, IRQ EN, CLR WDT]
  - expect: {pin: {IRQ: 1}, for: 3.19s}
  - expect: {pin: {IRQ: 0}, within: 20ms}
  - power: {osc: min}
  - command: CLR WDT
  - expect: {pin: {IRQ: 1}, for: 5.81s}
  - expect: {pin: {IRQ: 0}, within: 20ms}
