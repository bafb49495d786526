/* An SDL window that shows a canvas, pixel for pixel. */
#ifndef SEGSIM_RENDER_WINDOW_SCREEN_H
#define SEGSIM_RENDER_WINDOW_SCREEN_H

#include <SDL.h>

#include "render/window/window.h"

/* All zeros is closed. */
struct screen {
    SDL_Window *window;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    int width_pixels, height_pixels;
    double zoom;  /* SDL's units in a point: over 1 where SDL does not scale by itself */
    double scale; /* pixels in a point */
};

bool screen_open(struct screen *screen, const struct window_options *options, struct error *error);
void screen_close(struct screen *screen);

/* Brings the canvas and the view to the window's size. */
bool screen_fit(struct screen *screen, struct canvas *canvas, struct view *view,
                struct error *error);

void screen_show(struct screen *screen, const struct canvas *canvas, const char *title);

#endif
