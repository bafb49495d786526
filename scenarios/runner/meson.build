runner_lib = static_library(
  'segsim-runner',
  files(
    'evidence.c',
    'expect.c',
    'expect_chip.c',
    'expect_findings.c',
    'expect_glass.c',
    'expect_picture.c',
    'expect_pins.c',
    'expect_state.c',
    'files.c',
    'golden.c',
    'run.c',
    'scenario.c',
    'step_bus.c',
    'step_command.c',
    'step_power.c',
    'step_ram.c',
    'step_replay.c',
    'step_wires.c',
    'steps.c',
    'tolerance.c',
    'values.c',
  ),
  c_args: '-D_DEFAULT_SOURCE', # for d_type
  dependencies: draw_dep,
)
runner_dep = declare_dependency(link_with: runner_lib, dependencies: draw_dep)
