suites += {
  'scenarios/errors': [runner_dep],
  'scenarios/expect': [runner_dep],
  'scenarios/library': [runner_dep],
  'scenarios/steps': [runner_dep],
}
if have_draw
  suites += {'scenarios/golden': [runner_dep]}
endif
if find_program('jsonschema', required: false).found()
  suites += {'scenarios/schema': [runner_dep]}
endif

test(
  'run-library',
  segsim,
  args: ['run', '--tap', meson.project_source_root() / 'scenarios'],
  suite: 'scenarios',
  protocol: 'tap',
  timeout: 300,
)
