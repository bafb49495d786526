# Hardware SPI sends whole bytes: 4 spare bits after a command, and 7 after data.
version: 1
name: SPI padding writes a nibble that nobody asked for
chip: vk0256
steps:
  - bits: 100 0000-0001-0 0000
  - expect: {state: {oscillator: true}, finding: {code: partial-frame, says: no harm}}
  - write: {address: 0, data: "FFF"}
  - bits: 101 000000 1000 0100 0000000
  - expect:
      ram: "120"
      finding: {code: partial-frame, says: [wrote a whole nibble, address 2]}
