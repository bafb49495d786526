support_deps = [core_dep, cmocka_dep, jansson_dep]
support_lib = static_library(
  'test-support',
  files(
    'files.c',
    'rig.c',
    'run.c',
  ),
  dependencies: support_deps,
)
support_dep = declare_dependency(link_with: support_lib, dependencies: support_deps)
