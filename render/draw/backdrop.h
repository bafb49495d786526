/* The bezel, and the glass with nothing on it. */
#ifndef SEGSIM_RENDER_DRAW_BACKDROP_H
#define SEGSIM_RENDER_DRAW_BACKDROP_H

#include <cairo.h>

#include "render/glass/panel.h"

/* Fills (0, 0) to (width, height), and leaves the context clipped to the bezel's window. */
void backdrop_paint(cairo_t *cairo, struct panel_colours colours, int width, int height, int bezel,
                    bool plain);

/* The shade that the bezel casts, and the light on the glass: they lie over what is printed. */
void backdrop_light(cairo_t *cairo, int width, int height, int bezel);

void set_source_colour(cairo_t *cairo, uint32_t colour, double alpha);

#endif
