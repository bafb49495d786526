# Digits 2 to 4 of this glass have F G E D at one address and A B C at the next, from bit 0 up.
version: 1
name: a font with its bits the wrong way round is recognised
chip: vk1024b
panel: ../examples/panels/kitchen-timer.panel.yaml
steps:
  - command: [BIAS 1/3 4 COM, SYS EN, LCD ON]
  - write: {address: 19, data: "E3 A7 36"}
  - expect: {text: "234"}
  - write: {address: 19, data: "7C 5E C6"}
  - expect: {finding: {code: unknown-glyph, says: [each nibble reversed, "234"]}}
