/* librsvg, loaded when the first drawing needs it. Linked in the usual way, it and the
 * libraries behind it would nearly double the time of every short run that draws nothing. */
#ifndef SEGSIM_RENDER_DRAW_SVG_LIBRARY_H
#define SEGSIM_RENDER_DRAW_SVG_LIBRARY_H

#include <librsvg/rsvg.h>

#include "sim/error.h"

#define SVG_FUNCTIONS(X)                                                                           \
    X(rsvg_handle_new_from_data)                                                                   \
    X(rsvg_handle_set_dpi)                                                                         \
    X(rsvg_handle_get_intrinsic_dimensions)                                                        \
    X(rsvg_handle_get_intrinsic_size_in_pixels)                                                    \
    X(rsvg_handle_get_geometry_for_layer)                                                          \
    X(rsvg_handle_render_layer)                                                                    \
    X(rsvg_handle_render_document)                                                                 \
    X(g_ascii_dtostr)                                                                              \
    X(g_clear_error)                                                                               \
    X(g_object_unref)

#define SVG_POINTER(name) __typeof__(name) *(name);

struct svg_library {
    SVG_FUNCTIONS(SVG_POINTER)
};

/* NULL if it is not installed. Any thread may call it. */
const struct svg_library *svg_library(struct error *error);

#endif
