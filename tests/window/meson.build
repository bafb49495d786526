if have_window
  rig_dep = declare_dependency(
    sources: files('print_error.c'),
    link_args: ['-Wl,--wrap=print_error', '-Wl,--exclude-libs,ALL'],
    dependencies: view_load_dep,
  )
  suites += {
    'window/audio': [window_dep],
    'window/files': [rig_dep],
    'window/transport': [rig_dep],
  }
  if find_program('Xvfb', required: false).found() and find_program('xdotool', required: false).found()
    suites += {'window/on_screen': [rig_dep]}
  endif
  executable('bench_window', '../bench/window.c', '../../cli/view.c', dependencies: view_load_dep)
endif
