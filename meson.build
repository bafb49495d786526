project(
  'segsim',
  'c',
  version: '0.1.0',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  '-D_FILE_OFFSET_BITS=64',
  cc.get_supported_arguments(
    '-Wcast-qual',
    '-Wconversion',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wno-format-truncation', # messages are cut to their buffers on purpose
    '-Wno-sign-conversion',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  ),
  language: 'c',
)

config = configuration_data()
config.set_quoted('SEGSIM_VERSION', meson.project_version())

m_dep = cc.find_library('m', required: false)
jansson_dep = dependency('jansson', include_type: 'system')
xml_dep = dependency('libxml-2.0', include_type: 'system')
yaml_dep = dependency('yaml-0.1', include_type: 'system')
zip_dep = dependency('libzip', include_type: 'system')

# Each folder adds its files, and the libraries that they need, to the core.
root_include = include_directories('.')
core_sources = []
core_deps = [m_dep]
subdir('sim')
subdir('chips')
subdir('render')

core_lib = static_library(
  'segsim-core',
  core_sources,
  dependencies: core_deps,
  include_directories: root_include,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core_dep = declare_dependency(
  link_with: core_lib,
  dependencies: core_deps,
  include_directories: root_include,
)

subdir('render/draw')
subdir('render/window')
subdir('scenarios/runner')
subdir('cli')
subdir('include')
configure_file(output: 'config.h', configuration: config)

segsim = executable('segsim', main_sources, dependencies: commands_dep, install: true)
programs = [segsim]
if have_window
  segsim_view = executable(
    'segsim-view',
    view_sources,
    dependencies: [view_load_dep, window_dep],
    install: true,
  )
  programs += segsim_view
endif

meson.override_find_program('segsim', segsim)
subdir('cli/avr')
if have_avr
  programs += executable(
    'segsim-avr',
    avr_sources,
    dependencies: [cli_dep, simavr_dep, elf_dep],
    install: true,
  )
endif

subdir('docs')

cmocka_dep = dependency(
  'cmocka',
  include_type: 'system',
  required: get_option('tests').disable_auto_if(meson.is_subproject()),
)
if cmocka_dep.found()
  subdir('tests')
endif
