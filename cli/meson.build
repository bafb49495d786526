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
    'print_ram.c',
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

command_sources = files(
  'check.c',
  'chips.c',
  'commands.c',
  'convert.c',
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
  'view.c',
  'view_launch.c',
)
commands_dep = declare_dependency(
  link_with: static_library('segsim-commands', command_sources, dependencies: cli_dep),
  dependencies: cli_dep,
)
main_sources = files('main.c')
man_page_sources = files('man_page.c')

if have_window
  # The demo's glass is an example panel, built in as C strings.
  demo_panel = configuration_data()
  foreach name, suffix : {'YAML': 'panel.yaml', 'CSV': 'csv', 'SVG': 'svg'}
    text = import('fs').read('../scenarios/examples/panels/energy-meter.' + suffix)
    text = text.replace('\\', '\\\\').replace('"', '\\"').replace('?', '\\?')
    demo_panel.set('DEMO_PANEL_' + name, '"' + text.replace('\r', '').replace('\n', '\\n') + '"')
  endforeach
  view_load_lib = static_library(
    'segsim-view-load',
    files('view_demo.c', 'view_load.c', 'view_scenario.c'),
    configure_file(output: 'demo_panel.h', configuration: demo_panel),
    c_args: '-Wno-overlength-strings',
    dependencies: [cli_dep, view_dep],
  )
  view_load_dep = declare_dependency(link_with: view_load_lib, dependencies: [cli_dep, view_dep])
  view_sources = files('view.c', 'view_main.c')
endif
