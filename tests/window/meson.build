if have_window
  suites += {
    'window/audio': [window_dep],
    'window/files': [view_load_dep],
    'window/transport': [view_load_dep],
  }
  if find_program('Xvfb', required: false).found() and find_program('xdotool', required: false).found()
    suites += {'window/on_screen': [view_load_dep]}
  endif
  executable('bench_window', '../bench/window.c', '../../cli/view.c', dependencies: view_load_dep)
endif
