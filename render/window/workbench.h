/* A panel alone. Every edit goes over the bus to a simulated chip, as firmware would send it, so
 * the RAM, the frames and the voltages are the model's. */
#ifndef SEGSIM_RENDER_WINDOW_WORKBENCH_H
#define SEGSIM_RENDER_WINDOW_WORKBENCH_H

#include "render/window/view.h"

/* Brings the RAM to a picture, writing from the first address that differs to the last. */
void workbench_send(struct board *board, const struct segment_map *map);

/* For a document that has its panel: starts a chip, and lights every segment. */
bool workbench_start(struct document *document, const struct board_config *config,
                     struct error *error);

/* After the panel was read again: lights the segments of the same names, at the same VLCD. */
void workbench_carry_over(struct view *view, const struct document *old);

void workbench_toggle(struct view *view, struct spot spot);
void workbench_fill(struct view *view, bool on);
void workbench_walk(struct view *view, int direction);
void workbench_start_typing(struct view *view);
void workbench_type(struct view *view, uint32_t key);

int workbench_vlcd_mv(const struct view *view);
void workbench_set_vlcd(struct view *view, int mv);

/* Zooms to the last edit and the scans after it. */
void workbench_show_scan(struct view *view);

#endif
