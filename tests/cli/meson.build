suites += {
  'cli/convert': [captures_dep],
  'cli/panel': [draw_dep, cc.find_library('dl', required: false)],
  'cli/preview': [],
}
