core_sources += files(
  'out_file.c',
)
core_deps += [jansson_dep, zip_dep]
