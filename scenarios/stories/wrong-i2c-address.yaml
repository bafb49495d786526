# 0x7C went to an API that takes seven bits, and shifted it again.
version: 1
name: the wrong form of the I2C address gets no answer
chip: vkl076
steps:
  - i2c: {address: 0x7C, write: [0xEA, 0xC8], ack: false}
  - expect: {finding: {code: wrong-address, says: ["0x7C", pass 0x3E]}}
