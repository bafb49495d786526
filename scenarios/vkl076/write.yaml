# Sections 7.2 and 8.2. The first data bit on the wire, bit 7 of an I2C byte, is COM0.
version: 1
name: each data byte fills two addresses, COM0 first
chip: vkl076
steps:
  - write: {fill: 0}
  - command: DISPLAY ON
  - i2c: [0x7C, 0xBC, 0xF0, 0x0B, 0x84, 0x21]  # control, no blinking, address 0x0B, data
  - expect:
      lit: [SEG11.COM0, SEG12.COM1, SEG13.COM2, SEG14.COM3]
      dark: others
      ram: {address: 0x0B, data: "1248"}
