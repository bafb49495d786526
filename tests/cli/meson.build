suites += {
  'cli/convert': [captures_dep],
  'cli/panel': [draw_dep, cc.find_library('dl', required: false)],
  'cli/preview': [],
}
if have_draw
  suites += {'cli/pictures': [draw_dep]}
endif
