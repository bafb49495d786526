core_sources += files(
  'error.c',
  'findings.c',
  'names.c',
  'pins.c',
  'quantity.c',
  'text.c',
)
subdir('capture')
