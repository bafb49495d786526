suites += {
  'chips/batches': [],
  'chips/clocks': [],
  'chips/commands': [],
  'chips/diagnosis': [],
  'chips/i2c': [],
  'chips/lcd_drive': [],
  'chips/power': [],
  'chips/reference': [declare_dependency(sources: files('reference.c'))],
  'chips/timing': [],
  'chips/wire3': [],
}
