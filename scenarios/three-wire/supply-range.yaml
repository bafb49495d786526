# DC characteristics: VDD from 2.4 V to 5.2 V.
version: 1
name: the supply has an operating range
chip: [vk0192, vk0256, vk0384, vk1024b]
vdd: 2.4
steps:
  - power: 5.2V
  - expect: {no-finding: supply-range}
  - power: 5.3V
  - expect: {finding: {code: supply-range, says: VDD is 5.3 V}}
  - power: 2.3V
  - expect: {finding: {code: supply-range, says: VDD is 2.3 V}}
  - power: {vdd: 3V, vlcd: 3.3V}
  - expect: {finding: {code: supply-range, says: VLCD is 3.3 V}}
