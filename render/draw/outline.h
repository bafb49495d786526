/* The outlines of a digit's strokes: upright, with (0, 0) at the digit's top left. */
#ifndef SEGSIM_RENDER_DRAW_OUTLINE_H
#define SEGSIM_RENDER_DRAW_OUTLINE_H

#include "sim/base.h"

enum { DIGIT_HEIGHT = 100, OUTLINE_MOST_POINTS = 16 };

struct point {
    double x, y;
};

/* A convex polygon. */
struct outline {
    int count;
    struct point points[OUTLINE_MOST_POINTS];
};

double digit_width(int style);

/* `strokes` is what one segment covers; see render/glass/font.h. */
struct outline stroke_outline(int style, unsigned strokes);

#endif
