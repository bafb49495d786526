/* Pictures of the glass that are the same on every machine, and comparing them. */
#ifndef SEGSIM_SCENARIOS_RUNNER_GOLDEN_H
#define SEGSIM_SCENARIOS_RUNNER_GOLDEN_H

#include "render/draw/picture.h"

/* The drive as it is, with the segments of board_lit: no waiting for the scan. */
struct picture picture_selected(const struct board *board);

/* Flat colours, at the darkness where each segment settles. */
bool golden_draw(struct image *image, const struct panel *panel, const struct picture *picture,
                 struct error *error);

/* Sets the bits of the segments that differ, and returns whether any pixel does. Only pixels well
 * inside a segment count, so edges may be smoothed in any way. Both must be of one size. */
bool golden_differs(const struct image *actual, const struct image *golden,
                    const struct panel *panel, struct segment_map *segments);

/* Turns `actual` into a pale copy of itself, red where only it is dark and blue where only
 * `golden` is. */
void golden_mark_difference(struct image *actual, const struct image *golden);

#endif
