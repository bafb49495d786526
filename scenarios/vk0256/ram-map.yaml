# Section 7.2: SEGn is address 2n for COM0 to COM3, and 2n + 1 for COM4 to COM7.
version: 1
name: 64 addresses map to 32 SEG by 8 COM
chip: vk0256
steps:
  - write: {fill: 0}
  - command: [SYS EN, LCD ON]
  - write: {address: 2, data: "81"}
  - write: {address: 62, data: "24"}
  - expect: {lit: [SEG1.COM3, SEG1.COM4, SEG31.COM1, SEG31.COM6], dark: others}
  # Assumed: the address wraps at its six bits.
  - write: {address: 63, data: "01"}
  - expect: {lit: [SEG0.COM0], finding: undocumented}
