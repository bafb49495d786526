/* What only the glass can tell: unmapped-lit, unknown-glyph, low-contrast and ghosting. */
#ifndef SEGSIM_RENDER_GLASS_DIAGNOSIS_H
#define SEGSIM_RENDER_GLASS_DIAGNOSIS_H

#include "chips/board.h"
#include "render/glass/panel.h"

/* Adds them to what board_diagnose gave, and sorts. It judges the picture that is showing now, and
 * the drive as it last was, so it needs no observer. */
void panel_diagnose(const struct panel *panel, const struct board *board,
                    struct findings *findings);

#endif
