suites += {'api/library': [segsim_dep]}

foreach chip : ['vk1024b', 'vkl076']
  firmware = meson.project_source_root() / 'scenarios/examples/firmware'
  program = executable(
    'test_driver_' + chip,
    firmware / 'drivers/test_' + chip + '.c',
    firmware / 'drivers' / chip + '.c',
    c_args: '-DPANEL_PATH="@0@/three-digit.csv"'.format(firmware),
    dependencies: [segsim_dep, cmocka_dep],
  )
  test('driver_' + chip, tap, args: program, suite: 'api', env: test_env, protocol: 'tap')
endforeach
