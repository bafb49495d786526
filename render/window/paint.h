/* Paints a view with cairo. It needs no display. */
#ifndef SEGSIM_RENDER_WINDOW_PAINT_H
#define SEGSIM_RENDER_WINDOW_PAINT_H

#include "render/window/view.h"

/* The pixels of a window. All zeros is one with no size yet. */
struct canvas {
    cairo_surface_t *surface;
    cairo_t *cairo;
    struct pen pen;

    /* The glass is painted again only when it looks different. */
    cairo_surface_t *glass;
    struct darkness glass_darkness;
};

/* False if memory runs out. */
bool canvas_resize(struct canvas *canvas, int width_pixels, int height_pixels, double scale);
void canvas_free(struct canvas *canvas);

/* Call it when the view has another panel. */
void canvas_forget_glass(struct canvas *canvas);

void paint_view(struct canvas *canvas, struct view *view);

/* `fraction` is negative if it is not known. */
void paint_loading(struct canvas *canvas, const struct view *view, const char *name,
                   double fraction);

/* The parts of paint_view. */
void paint_glass(struct canvas *canvas, struct view *view);
void paint_controls(const struct pen *pen, const struct view *view);
void paint_side(const struct pen *pen, struct view *view);
void paint_ram(const struct pen *pen, const struct view *view);
void paint_waves(const struct pen *pen, struct view *view);

/* The title of a section at the side, with a note at its right. */
void paint_heading(const struct pen *pen, struct box box, const char *title, const char *note);

/* The COM line that is being driven, if the scan is slow enough to follow; else NONE. */
int scanned_com(const struct view *view);

#endif
