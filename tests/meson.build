tap = find_program('support/tap')
test_env = {
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions="@0@/leaks.supp"'.format(meson.current_source_dir()),
  'SEGSIM': segsim.full_path(),
  'SEGSIM_SOURCE': meson.project_source_root(),
  'SEGSIM_BUILD': meson.project_build_root(),
  'SEGSIM_SHARED': meson.project_source_root() / '..' / 'shared',
}

subdir('support')

# Each folder adds {'folder/name': [extra dependencies]} for its folder/test_name.c.
suites = {}
subdir('sim')
subdir('capture')
subdir('chips')
subdir('glass')
subdir('draw')
subdir('window')
subdir('scenarios')
subdir('cli')
subdir('api')
subdir('avr')
subdir('docs')
subdir('corpus')
subdir('fuzz')
subdir('bench')

foreach path, extra : suites
  folder = path.split('/')[0]
  name = path.split('/')[1]
  program = executable(
    'test_@0@_@1@'.format(folder, name),
    folder / 'test_' + name + '.c',
    dependencies: [support_dep, extra],
  )
  test(
    name,
    tap,
    args: program,
    suite: folder,
    env: test_env,
    depends: programs,
    protocol: 'tap',
    timeout: 900,
  )
endforeach
