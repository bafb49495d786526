# Section 7.2 names a MODIFY-WRITE, but the part has no /RD.
version: 1
name: modify-write is a plain write
chip: vk0384
steps:
  - write: {address: 70, data: "123"}
  - modify: {address: 71, data: "E"}
  - expect: {ram: {address: 70, data: "1E3"}}
