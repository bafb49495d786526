suites += {
  'draw/timeline': [draw_dep],
}
