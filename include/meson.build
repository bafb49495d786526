# libsegsim is always shared, so that its internal names cannot clash with the firmware's own.
public_include = include_directories('.')
install_headers('segsim/board.h', 'segsim/glass.h', 'segsim/segsim.h', subdir: 'segsim')

exports = meson.current_source_dir() / 'segsim/libsegsim.map'
libsegsim = shared_library(
  'segsim',
  api_sources,
  dependencies: draw_dep,
  include_directories: public_include,
  link_args: cc.get_supported_link_arguments('-Wl,--version-script=' + exports),
  link_depends: exports,
  version: meson.project_version(),
  install: true,
)
segsim_dep = declare_dependency(link_with: libsegsim, include_directories: public_include)
meson.override_dependency('segsim', segsim_dep)

import('pkgconfig').generate(
  name: 'segsim',
  description: 'Cycle-accurate simulator of Vinka segment-LCD drivers',
  libraries: ['-L${libdir}', '-lsegsim'],
  install_dir: get_option('libdir') / 'pkgconfig',
)
