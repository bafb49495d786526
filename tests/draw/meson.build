suites += {
  'draw/timeline': [draw_dep],
}
suites += {'draw/artwork': [draw_dep]}
if have_draw
  suites += {'draw/painter': [draw_dep], 'draw/waves': [draw_dep]}
endif
