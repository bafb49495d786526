/* Mistakes between a panel's artwork and its wiring. Needs no graphics library. */
#ifndef SEGSIM_RENDER_DRAW_ARTWORK_LINT_H
#define SEGSIM_RENDER_DRAW_ARTWORK_LINT_H

#include "render/glass/lint.h"

/* Shapes with no wire, and wires with no shape. Does nothing for a panel without artwork. */
bool artwork_lint(const struct panel *panel, struct problems *problems, struct error *error);

#endif
