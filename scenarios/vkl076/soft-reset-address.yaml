version: 1
name: a soft reset restores the address, and the transfer goes on
chip: vkl076
steps:
  - i2c: [0x7C, 0x93, 0x6A, 0x84]  # address 0x13; soft reset, and data follows
  - expect: {ram: "12"}
