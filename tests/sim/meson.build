suites += {
  'sim/findings': [],
  'sim/out_file': [],
  'sim/quantity': [],
  'sim/queue': [],
  'sim/text': [],
}
