# The datasheet gives no bias or duty after reset. Assumed: 1/2 bias and 2 COM.
version: 1
name: LCD ON without BIAS is reported
chip: vk1024b
steps:
  - command: [SYS EN, LCD ON]
  - expect: {state: {bias: 1/2, duty: 1/2}, finding: bias-not-set}
