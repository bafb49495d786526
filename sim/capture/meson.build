core_sources += files(
  'channel_names.c',
  'digits.c',
  'feed.c',
  'formats.c',
  'mapping.c',
  'out_file.c',
  'reader.c',
  'source.c',
  'vcd.c',
  'vcd_header.c',
  'vcd_writer.c',
  'wav_writer.c',
)
core_deps += [jansson_dep, zip_dep]
