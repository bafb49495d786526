# Section 10.2: VDD from 2.5 V to 5.5 V, and VLCD at most VDD - 2.4 V.
version: 1
name: the supply and VLCD have operating ranges
chip: vkl076
vdd: 2.5
steps:
  - power: {vdd: 5.5V, vlcd: 3.1V}
  - expect: {no-finding: supply-range}
  - power: {vlcd: 3.2V}
  - expect: {finding: {code: supply-range, says: VLCD is 3.2 V}}
  - power: {vlcd: 0V, vdd: 2.4V}
  - expect: {finding: {code: supply-range, says: VDD is 2.4 V}}
  - power: 5.6V
  - expect: {finding: {code: supply-range, says: VDD is 5.6 V}}
