/* An image that a glass is painted on again and again. */
#ifndef SEGSIM_RENDER_DRAW_CANVAS_H
#define SEGSIM_RENDER_DRAW_CANVAS_H

#include "render/draw/painter.h"
#include "render/draw/picture.h"

struct canvas {
    struct painter *painter;
    struct image image;
};

/* The caller closes the canvas either way. */
bool canvas_open(struct canvas *canvas, const struct panel *panel, struct picture_options options,
                 struct error *error);
bool canvas_paint(struct canvas *canvas, const struct darkness *darkness, struct error *error);
void canvas_close(struct canvas *canvas);

#endif
