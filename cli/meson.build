# What the subcommands, and the programs, share.
cli_deps = [core_dep, draw_dep, runner_dep, dependency('threads'), jansson_dep, xml_dep]
cli_lib = static_library(
  'segsim-cli',
  files(
    'args.c',
    'capture_job.c',
    'chip_options.c',
    'frame_log.c',
    'help.c',
    'json.c',
    'junit.c',
    'pictures.c',
    'print_findings.c',
    'print_panel.c',
    'recordings.c',
    'report_json.c',
    'report_junit.c',
    'report_state.c',
    'report_text.c',
    'report_timing.c',
    'session.c',
    'terminal.c',
    'waves.c',
  ),
  dependencies: cli_deps,
)
cli_dep = declare_dependency(link_with: cli_lib, dependencies: cli_deps)

cli_sources = files(
  'check.c',
  'chips.c',
  'convert.c',
  'main.c',
  'panel.c',
  'panel_header.c',
  'preview.c',
  'preview_bus.c',
  'preview_report.c',
  'replay.c',
  'run.c',
  'run_failure.c',
  'run_jobs.c',
  'run_output.c',
)
