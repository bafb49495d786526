# Section 7.2: the address has seven bits, A6 to A0.
version: 1
name: 96 addresses map to 48 SEG by 8 COM
chip: vk0384
steps:
  - write: {fill: 0}
  - command: [SYS EN, LCD ON]
  - bits: 101 0000000 1000 0100
  - bits: 101 1011110 0010 0001  # address 94
  - expect:
      lit: [SEG0.COM0, SEG0.COM5, SEG47.COM2, SEG47.COM7]
      dark: others
      no-finding: [address-no-pin, partial-frame]
  - write: {address: 96, data: "F"}
  - expect: {finding: address-no-pin}
