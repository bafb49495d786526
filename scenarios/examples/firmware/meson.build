# A firmware project's tests. segsim comes from pkg-config, or else from subprojects/segsim.
project('lcd-drivers', 'c', default_options: ['c_std=c11', 'warning_level=2'])

foreach chip : ['vk1024b', 'vkl076']
  test(
    chip,
    executable(
      'test_' + chip,
      'drivers/test_' + chip + '.c',
      'drivers' / chip + '.c',
      c_args: '-DPANEL_PATH="@0@/three-digit.csv"'.format(meson.current_source_dir()),
      dependencies: [dependency('segsim', allow_fallback: true), dependency('cmocka')],
    ),
  )
endforeach
