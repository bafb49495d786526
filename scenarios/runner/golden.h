/* Pictures of the glass that are the same on every machine, and comparing them. */
#ifndef SEGSIM_SCENARIOS_RUNNER_GOLDEN_H
#define SEGSIM_SCENARIOS_RUNNER_GOLDEN_H

#include "render/draw/picture.h"

/* The drive as it is, with the segments of board_lit: no waiting for the scan. */
struct picture picture_selected(const struct board *board);

/* Flat colours, at the darkness where each segment settles. */
bool golden_draw(struct image *image, const struct panel *panel, const struct picture *picture,
                 struct error *error);

/* Sets the bits of the segments in which `actual`, a drawing of `picture`, differs from a golden of
 * the same size. Edges may be smoothed in any way. */
bool golden_compare(const struct image *actual, const struct image *golden,
                    const struct panel *panel, const struct picture *picture,
                    struct segment_map *segments, struct error *error);

/* Turns `actual` into a pale copy of itself: red where only it is lit, and blue where only
 * `golden` is. */
void golden_mark_difference(struct image *actual, const struct image *golden,
                            const struct panel *panel);

#endif
