# What the subcommands, and the programs, share.
cli_deps = [core_dep, draw_dep, runner_dep, dependency('threads'), jansson_dep, xml_dep]
cli_lib = static_library(
  'segsim-cli',
  files(
    'args.c',
    'chip_options.c',
    'help.c',
    'json.c',
    'junit.c',
    'pictures.c',
    'print_findings.c',
    'print_panel.c',
    'terminal.c',
    'waves.c',
  ),
  dependencies: cli_deps,
)
cli_dep = declare_dependency(link_with: cli_lib, dependencies: cli_deps)

cli_sources = files(
  'chips.c',
  'convert.c',
  'main.c',
  'panel.c',
  'panel_header.c',
  'preview.c',
  'run.c',
  'run_failure.c',
  'run_jobs.c',
  'run_output.c',
  'preview_bus.c',
  'preview_report.c',
)
