/* The light comes from above, a little to the left. */
#include "render/draw/backdrop.h"

#include <math.h>

#define WHITE 0xFFFFFF
#define BLACK 0x000000

static double channel(uint32_t colour, int shift)
{
    return (colour >> shift & 0xFF) / 255.0;
}

void set_source_colour(cairo_t *cairo, uint32_t colour, double alpha)
{
    cairo_set_source_rgba(cairo, channel(colour, 16), channel(colour, 8), channel(colour, 0),
                          alpha);
}

/* Lightens the top of the clip and darkens its bottom. */
static void shade(cairo_t *cairo, int height, double light, double dark)
{
    cairo_pattern_t *ramp = cairo_pattern_create_linear(0, 0, 0, height);
    cairo_pattern_add_color_stop_rgba(ramp, 0, 1, 1, 1, light);
    cairo_pattern_add_color_stop_rgba(ramp, 0.5, 1, 1, 1, 0);
    cairo_pattern_add_color_stop_rgba(ramp, 0.5, 0, 0, 0, 0);
    cairo_pattern_add_color_stop_rgba(ramp, 1, 0, 0, 0, dark);
    cairo_set_source(cairo, ramp);
    cairo_paint(cairo);
    cairo_pattern_destroy(ramp);
}

/* The bezel's window, grown by `grow` on each side and moved down by `drop`. */
static void trace_window(cairo_t *cairo, int width, int height, int bezel, double grow, double drop)
{
    double radius = fmax(0.1, 0.55 * bezel + grow), inset = bezel - grow + radius;
    cairo_new_sub_path(cairo);
    cairo_arc(cairo, width - inset, inset + drop, radius, -M_PI_2, 0);
    cairo_arc(cairo, width - inset, height - inset + drop, radius, 0, M_PI_2);
    cairo_arc(cairo, inset, height - inset + drop, radius, M_PI_2, M_PI);
    cairo_arc(cairo, inset, inset + drop, radius, M_PI, 3 * M_PI_2);
    cairo_close_path(cairo);
}

void backdrop_paint(cairo_t *cairo, struct panel_colours colours, int width, int height, int bezel,
                    bool plain)
{
    set_source_colour(cairo, colours.bezel, 1);
    cairo_paint(cairo);
    if (!plain) {
        shade(cairo, height, 0.08, 0.16);
        /* The chamfer around the window catches the light on its lower edge. */
        trace_window(cairo, width, height, bezel, 0.2 * bezel, 0.07 * bezel);
        set_source_colour(cairo, WHITE, 0.16);
        cairo_fill(cairo);
        trace_window(cairo, width, height, bezel, 0.2 * bezel, 0);
        set_source_colour(cairo, colours.bezel, 1);
        cairo_fill_preserve(cairo);
        set_source_colour(cairo, BLACK, 0.45);
        cairo_fill(cairo);
    }
    trace_window(cairo, width, height, bezel, 0, 0);
    cairo_clip(cairo);
    set_source_colour(cairo, colours.background, 1);
    cairo_paint(cairo);
}

void backdrop_light(cairo_t *cairo, int width, int height, int bezel)
{
    enum { STEPS = 12 };
    shade(cairo, height, 0.13, 0.07);
    cairo_set_fill_rule(cairo, CAIRO_FILL_RULE_EVEN_ODD);
    for (int step = 0; step < STEPS; step++) {
        double depth = pow((step + 1.0) / STEPS, 1.7) * bezel;
        cairo_rectangle(cairo, 0, 0, width, height);
        trace_window(cairo, width, height, bezel, -0.45 * depth, 0.35 * depth);
        set_source_colour(cairo, BLACK, 0.028);
        cairo_fill(cairo);
    }
}
