version: 1
name: a VK0256 driver on a VK0384 is one address bit short
chip: vk0384
steps:
  - bits: 101 000011 1111 0000  # meant: F0 to address 3
  - expect:
      ram: {address: 3, data: "----7"}
      finding: {code: partial-frame, says: address width}
