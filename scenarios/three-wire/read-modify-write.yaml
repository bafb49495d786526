version: 1
name: read-modify-write stays on a cell until it is written
chip: [vk0192, vk0256]
steps:
  - write: {address: 10, data: "1234"}
  - modify: {address: 10, expect: "123", data: "ABC"}
  - expect: {ram: {address: 10, data: "ABC4"}}
  - modify: {address: 12, set: "11", clear: "80"}
  - expect: {ram: {address: 10, data: "AB55"}, no-finding: contention}
