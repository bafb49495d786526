# Section 7.2: SEGn is address 2n for COM0 to COM3, and 2n + 1 for COM4 to COM7.
version: 1
name: 48 addresses map to 24 SEG by 8 COM
chip: vk0192
steps:
  - write: {fill: 0}
  - command: [SYS EN, LCD ON]
  - write: {address: 0, data: "12"}
  - write: {address: 46, data: "48"}
  - expect:
      lit: [SEG0.COM0, SEG0.COM5, SEG23.COM2, SEG23.COM7]
      dark: others
      no-finding: address-no-pin
  - write: {address: 48, data: "F"}
  - expect: {finding: address-no-pin}
