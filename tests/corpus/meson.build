# Real captures, which are not part of the project. Without them these tests are skipped.
suites += {
  'corpus/formats': [captures_dep],
  'corpus/lcd': [],
}
