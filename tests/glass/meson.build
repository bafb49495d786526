suites += {
  'glass/diagnosis': [draw_dep],
  'glass/optics': [draw_dep],
  'glass/panel_file': [draw_dep],
  'glass/pin_table': [draw_dep],
  'glass/text': [draw_dep],
  'glass/yaml_tree': [],
}
