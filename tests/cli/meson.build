suites += {
  'cli/convert': [captures_dep],
}
