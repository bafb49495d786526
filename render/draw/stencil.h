/* What stencil.c and masks.c share. */
#ifndef SEGSIM_RENDER_DRAW_STENCIL_H
#define SEGSIM_RENDER_DRAW_STENCIL_H

#include "render/draw/artwork.h"
#include "render/draw/masks.h"
#include "render/draw/svg_library.h"

#define SHAPE_ID "segsim-shape-%d"

struct stencil {
    const struct svg_library *svg;
    RsvgHandle *whole, *printed;
    double aspect;
    int count;
    int segments[ARTWORK_MOST_SHAPES]; /* of the shape with each SHAPE_ID */
};

#endif
