/* The window: SDL's events go to the view, and the canvas to the screen. */
#ifndef SEGSIM_RENDER_WINDOW_WINDOW_H
#define SEGSIM_RENDER_WINDOW_WINDOW_H

#include "render/window/app.h"

struct window_options {
    int width, height; /* in points; 0 for a size that suits the screen */
    double scale;      /* pixels in a point; 0 to ask the desktop */
    bool muted;
    int64_t at_ps; /* where to pause at first, or TIME_NEVER */
};

/* Returns when the user quits. Fails if there is no display or the first request cannot be opened.
 */
bool window_run(const struct window_options *options, struct loader loader,
                const struct request *request, struct error *error);

#endif
