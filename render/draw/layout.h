/* Where the automatic drawing puts each digit and icon. A digit is DIGIT_HEIGHT units tall. */
#ifndef SEGSIM_RENDER_DRAW_LAYOUT_H
#define SEGSIM_RENDER_DRAW_LAYOUT_H

#include "render/draw/outline.h"
#include "render/glass/panel.h"

#define SLANT 0.105 /* six degrees */

enum { ICON_HEIGHT = 21, ICON_FONT_SIZE = 12, GRID_CELL = 20, GRID_PITCH = 24 };

struct layout {
    double width, height;
    struct point digits[PANEL_MOST_DIGITS];  /* the top left, before the slant about the foot */
    struct point icons[PANEL_MOST_SEGMENTS]; /* likewise, by segment; on the grid, every cell */
};

void layout_panel(const struct panel *panel, struct layout *layout);

double icon_width(const char *name);

/* The middle of a digit's point or colon, from the digit's left. */
double point_x(const struct digit *digit);
double colon_x(const struct digit *digit);

#endif
