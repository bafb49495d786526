/* What the mouse does to a view. Places are in points. */
#ifndef SEGSIM_RENDER_WINDOW_POINTER_H
#define SEGSIM_RENDER_WINDOW_POINTER_H

#include "render/window/view.h"

enum press { PRESS_LEFT, PRESS_SHIFT_LEFT, PRESS_RIGHT };

void view_move(struct view *view, double x, double y);

/* These act where the pointer last moved to. */
void view_press(struct view *view, enum press press);
void view_release(struct view *view);
void view_wheel(struct view *view, double right, double up);

/* The segment or RAM bit under the pointer. The glass answers once it has been painted. */
struct spot view_spot(const struct view *view);

/* NULL if the pointer is on none. */
const struct lane *view_lane(const struct view *view);

/* The time under the pointer, or that of an edge of its lane close by. */
int64_t view_snapped_time(struct view *view);

/* The overview as waveforms with no lanes, for its time axis. */
struct waves view_overview(const struct view *view);

#endif
