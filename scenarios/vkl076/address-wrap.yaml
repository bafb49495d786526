# Assumed: the family's RAM has 36 cells, so the address wraps from 0x23 to 0.
version: 1
name: a long write comes round to the first pin
chip: vkl076
steps:
  - write: {address: 0x1F, data: "00000 000000000 F1"}  # to 0x23; to 0x08; on from 0x09
  - expect: {ram: "F1-", finding: undocumented}
