/* The drawing that a pin table alone gives, as SVG artwork. Needs no graphics library. */
#ifndef SEGSIM_RENDER_DRAW_AUTO_ART_H
#define SEGSIM_RENDER_DRAW_AUTO_ART_H

#include "render/glass/panel.h"

/* Each shape carries its name and its chip pins, so the file works beside the table or alone. The
 * caller frees the text. NULL if memory runs out. */
char *auto_art(const struct panel *panel);

#endif
