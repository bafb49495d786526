# Shared with the corpus suite.
captures_dep = declare_dependency(
  link_with: static_library('test-captures', 'captures.c', dependencies: support_dep),
)

suites += {
  'capture/analog': [captures_dep],
  'capture/csv': [captures_dep],
  'capture/feed': [captures_dep],
  'capture/i2c_log': [captures_dep],
  'capture/mapping': [captures_dep],
  'capture/oscilloscopes': [captures_dep],
  'capture/saleae': [captures_dep],
  'capture/sampled': [captures_dep],
  'capture/vcd': [captures_dep],
}
