suites += {
  'cli/check': [],
  'cli/run': [xml_dep],
  'cli/run_failure': [],
  'cli/convert': [captures_dep],
  'cli/help': [],
  'cli/panel': [draw_dep, cc.find_library('dl', required: false)],
  'cli/preview': [],
  'cli/view': [],
  'cli/replay': [],
}
if have_draw
  suites += {'cli/pictures': [draw_dep], 'cli/waves': [draw_dep]}
endif
