# A target is fuzz_NAME.c, with its first inputs in seeds/NAME/. `./dev fuzz` links it with
# libFuzzer; any other build links it with a main() that runs those inputs as a test.
fuzz_targets = [
  'capture',
  'panel_file',
  'pin_table',
  'pins',
  'quantity',
  'scenario',
  'session',
]

fuzzing = get_option('c_args').contains('-fsanitize=fuzzer-no-link')
fuzz_lib = static_library(
  'test-fuzz',
  files('fuzz.c', 'exercise.c') + (fuzzing ? [] : files('run_seeds.c')),
  dependencies: core_dep,
)
foreach name : fuzz_targets
  program = executable(
    'fuzz_' + name,
    'fuzz_' + name + '.c',
    link_with: fuzz_lib,
    link_args: fuzzing ? ['-fsanitize=fuzzer'] : [],
    dependencies: runner_dep,
  )
  if not fuzzing
    seeds = meson.current_source_dir() / 'seeds' / name
    test(name, tap, args: [program, seeds], suite: 'fuzz', env: test_env, protocol: 'tap')
  endif
endforeach
