sdl_dep = dependency(
  'sdl2',
  version: '>=2.0.18',
  include_type: 'system',
  required: get_option('window').require(have_draw, error_message: 'the window needs the draw feature'),
)
have_window = sdl_dep.found()
config.set10('HAVE_WINDOW', have_window)
if not have_window
  subdir_done()
endif

# The view's state, input and painting know no SDL, so tests and benchmarks need no display.
view_lib = static_library(
  'segsim-view-state',
  files(
    'actions.c',
    'app.c',
    'describe.c',
    'document.c',
    'layout.c',
    'paint.c',
    'paint_controls.c',
    'paint_glass.c',
    'paint_ram.c',
    'paint_side.c',
    'paint_waves.c',
    'pointer.c',
    'view.c',
    'workbench.c',
  ),
  dependencies: draw_dep,
)
view_dep = declare_dependency(link_with: view_lib, dependencies: draw_dep)

window_lib = static_library(
  'segsim-window',
  files('audio.c', 'screen.c', 'window.c'),
  dependencies: [view_dep, sdl_dep],
)
window_dep = declare_dependency(link_with: window_lib, dependencies: [view_dep, sdl_dep])
