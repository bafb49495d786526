# Write mode, bit by bit: the ID 101, the address from A5 down, then the data from D0 up.
version: 1
name: the address goes high bit first and the data low bit first
chip: [vk0192, vk0256, vk1024b]
steps:
  - bits: 101 010100 1000 0011 1101
  - expect: {ram: {address: 19, data: "-1CB-"}}
