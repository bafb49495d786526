/* What stencil.c and masks.c share. */
#ifndef SEGSIM_RENDER_DRAW_STENCIL_H
#define SEGSIM_RENDER_DRAW_STENCIL_H

#include <librsvg/rsvg.h>

#include "render/draw/artwork.h"
#include "render/draw/masks.h"

#define SHAPE_ID "segsim-shape-%d"

struct stencil {
    RsvgHandle *whole, *printed;
    double aspect;
    int count;
    int segments[ARTWORK_MOST_SHAPES]; /* of the shape with each SHAPE_ID */
};

#endif
