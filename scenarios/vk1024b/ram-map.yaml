# Section 3.2: the address is the SEG number, and the pins are SEG19 to SEG24.
version: 1
name: addresses 19 to 24 map to 6 SEG by 4 COM
chip: vk1024b
steps:
  - command: [BIAS 1/3 4 COM, SYS EN, LCD ON]
  - write: {address: 19, data: "120048"}
  - expect:
      lit: [SEG19.COM0, SEG20.COM1, SEG23.COM2, SEG24.COM3]
      dark: others
      no-finding: any
  - write: {address: 18, data: "F"}
  - write: {address: 25, data: "F"}
  - expect: {ram: "120048", finding: {code: address-no-pin, count: 2}}
