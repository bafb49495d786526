# draw_dep always exists. Without the feature it reads artwork's wiring but makes no pictures.
cairo_dep = dependency('cairo', include_type: 'system', required: get_option('draw'))
rsvg_dep = dependency('librsvg-2.0', version: '>=2.52', include_type: 'system', required: get_option('draw'))
gif_dep = cc.find_library('gif', has_headers: 'gif_lib.h', required: get_option('draw'))
have_draw = cairo_dep.found() and rsvg_dep.found() and gif_dep.found()
config.set10('HAVE_DRAW', have_draw)

draw_sources = files(
  'artwork.c',
  'artwork_lint.c',
  'auto_art.c',
  'layout.c',
  'open.c',
  'outline.c',
)
draw_deps = [core_dep, xml_dep]
if have_draw
  draw_deps += [
    cairo_dep,
    gif_dep,
    rsvg_dep.partial_dependency(compile_args: true), # see svg_library.h
    cc.find_library('dl', required: false),
  ]
  draw_sources += files(
    'backdrop.c',
    'film.c',
    'image.c',
    'masks.c',
    'painter.c',
    'palette.c',
    'stencil.c',
    'svg_library.c',
  )
else
  draw_sources += files('no_draw.c')
endif

# The recorded timeline, and the waveforms that are drawn from it.
draw_sources += files(
  'timeline.c',
  'timeline_list.c',
  'timeline_search.c',
  'timeline_seek.c',
  'waves_plan.c',
)
if have_draw
  draw_sources += files(
    'pen.c',
    'waves.c',
    'waves_decode.c',
    'waves_file.c',
    'waves_ruler.c',
    'waves_trace.c',
  )
endif

draw_lib = static_library('segsim-draw', draw_sources, dependencies: draw_deps)
draw_dep = declare_dependency(link_with: draw_lib, dependencies: draw_deps)
api_sources += files('api_glass.c')
