core_sources += files(
  'error.c',
  'findings.c',
  'host/host.c',
  'host/i2c_master.c',
  'host/wire3_master.c',
  'names.c',
  'pins.c',
  'quantity.c',
  'queue.c',
  'text.c',
  'timing.c',
)
subdir('capture')
