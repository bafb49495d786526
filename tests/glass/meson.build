suites += {
  'glass/text': [draw_dep],
}
