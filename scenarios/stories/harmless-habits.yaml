version: 1
name: the habits of working 3-wire firmware are no errors
chip: vk0192
fail-on: warning
steps:
  - pin: {CS: 0, WR: 0, DATA: 0, RD: 0}  # the port is set up; /RD stays low for good
  - wait: 1ms
  - pin: {CS: 1}  # so that was an empty /CS pulse, and /WR idles low
  - write: {fill: 1}  # before SYS EN
  - write: {address: 48, data: "0000"}  # a clear loop runs past the end
  - bits: 100 0000-0001-1 0000-0011-0  # the don't-care bit either way
  - expect: {lit: [SEG0.COM0]}
