# At 1/4 duty a segment sees 0.577 (on) or 0.333 (off) of VLCD with 1/3 bias;
# with 1/2 bias, 0.661 or 0.433.
version: 1
name: the bias sets the levels on the pins and the voltage on the glass
chip: vk1024b
vdd: 3
steps:
  - write: {address: 19, data: "100000"}
  - command: [BIAS 1/3 4 COM, SYS EN, LCD ON]
  - expect: {pin: {COM0: 0V, COM1: 2V, SEG19: 3V, SEG20: 1V}}
  - expect: {pin: {COM0: 3V, COM1: 1V, SEG19: 0V, SEG20: 2V}, within: 2ms}
  - wait: 20ms
  - expect: {rms: {SEG19.COM0: 1.732V, SEG20.COM0: 1V}}
  - command: BIAS 1/2 4 COM
  - expect: {rms: {SEG19.COM0: 1.984V, SEG20.COM0: 1.299V}}
