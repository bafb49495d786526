# Command mode, bit by bit: the ID 100, then 8 bits and a don't-care for each command.
version: 1
name: commands follow each other without a new ID
chip: [vk0192, vk0256, vk0384, vk1024b]
steps:
  - bits: 100 0000-0001-0 0000-0011-1  # SYS EN, LCD ON
  - expect: {state: {display: true, frames: 1}}
  # A command acts on its ninth clock, without waiting for /CS to rise.
  - pin: {CS: 0}
  - bits: 100 0000-0010  # LCD OFF, so far
  - expect: {state: {display: true}}
  - bits: 0
  - expect: {state: {display: false}, no-finding: partial-frame}
