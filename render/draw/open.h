/* The one call with which a front end gets its glass. It works without the `draw` feature. */
#ifndef SEGSIM_RENDER_DRAW_OPEN_H
#define SEGSIM_RENDER_DRAW_OPEN_H

#include "render/glass/panel.h"

/* Loads a pin table, a panel file or artwork, and fits it to the part. With no `path` it is the
 * part's grid; with no `part`, panel_default_part chooses. NULL on failure. Show the panel's notes,
 * copy its `visible` to the board, and free it with panel_free. */
struct panel *panel_open(const char *path, const struct part *part, struct error *error);

#endif
