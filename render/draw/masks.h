/* Artwork through librsvg: what is printed on the glass, and a mask for each segment's shape. */
#ifndef SEGSIM_RENDER_DRAW_MASKS_H
#define SEGSIM_RENDER_DRAW_MASKS_H

#include <cairo.h>

#include "render/glass/panel.h"

struct stencil;

/* From the panel's artwork, or else its automatic drawing. `plain` drops the lettering. */
struct stencil *stencil_new(const struct panel *panel, bool plain, struct error *error);
void stencil_free(struct stencil *stencil);

double stencil_aspect(const struct stencil *stencil);

/* Everything that is not a segment, filling (0, 0) to (width, height). */
void stencil_print(const struct stencil *stencil, cairo_t *cairo, int width, int height);

struct mask {
    int segment;
    int x, y;
    cairo_surface_t *ink;    /* A8 */
    cairo_surface_t *shadow; /* the same, blurred; NULL if no blur was asked for */
};

struct masks {
    int count;
    struct mask *items;
};

/* For the artwork at this size in pixels. A shape that draws nothing gets no mask. */
bool masks_cut(struct masks *masks, const struct stencil *stencil, int width, int height, int blur);
void masks_free(struct masks *masks);

/* From 0 to 255, at a pixel of the artwork. */
int mask_at(const struct mask *mask, int x, int y);

#endif
