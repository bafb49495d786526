/* Crisp boxes and lettering on cairo, in points that may be several pixels each. */
#ifndef SEGSIM_RENDER_DRAW_PEN_H
#define SEGSIM_RENDER_DRAW_PEN_H

#include <cairo.h>

#include "sim/findings.h"

struct box {
    double x, y, w, h;
};

static inline bool box_has(struct box box, double x, double y)
{
    return x >= box.x && x < box.x + box.w && y >= box.y && y < box.y + box.h;
}

static inline struct box box_inset(struct box box, double x, double y)
{
    return (struct box){box.x + x, box.y + y, box.w - 2 * x, box.h - 2 * y};
}

/* These take a strip off one side of `rest`, and return it. */
struct box box_cut_top(struct box *rest, double size);
struct box box_cut_left(struct box *rest, double size);
struct box box_cut_right(struct box *rest, double size);

/* Colours are 0xRRGGBB. */
struct theme {
    uint32_t ground, panel, rule, text, dim, accent;
    uint32_t bus, output, com, seg, across;
    uint32_t command, address, write, read;
    uint32_t severity[SEVERITY_ERROR + 1];
};

extern const struct theme theme_dark, theme_light;

/* `share` of `over`, and the rest of `under`. */
uint32_t colour_mix(uint32_t under, uint32_t over, double share);

enum font { FONT_TINY, FONT_SMALL, FONT_TEXT, FONT_BOLD, FONT_MONO, FONT_TITLE, FONT_COUNT };
enum align { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

struct pen {
    cairo_t *cairo;
    const struct theme *theme;
    double scale; /* pixels in a point */
    cairo_scaled_font_t *fonts[FONT_COUNT];
};

/* Scales the context, which must outlive the pen. */
void pen_init(struct pen *pen, cairo_t *cairo, const struct theme *theme, double scale);
void pen_free(struct pen *pen);

void pen_colour(const struct pen *pen, uint32_t colour, double opacity);

/* Adds a rectangle, on whole pixels and at least one each way, to the path. */
void pen_rectangle(const struct pen *pen, struct box box);
void pen_fill(const struct pen *pen, struct box box, uint32_t colour);
void pen_tint(const struct pen *pen, struct box box, uint32_t colour, double opacity);
void pen_outline(const struct pen *pen, struct box box, uint32_t colour, double width);
void pen_rounded(const struct pen *pen, struct box box, double radius, uint32_t colour);

/* Until pen_unclip, draws only inside the box. */
void pen_clip(const struct pen *pen, struct box box);
void pen_unclip(const struct pen *pen);

/* Any bytes will do for text. */
double pen_width(const struct pen *pen, enum font font, const char *text);

/* One line, centred in the box's height; what does not fit ends in an ellipsis. Returns its width.
 */
double pen_text(const struct pen *pen, struct box box, enum font font, enum align align,
                uint32_t colour, const char *text);

/* Wraps at blanks and newlines, and ends in an ellipsis if the box is too low. Returns the height
 * taken. pen_wrapped_height gives that with no limit, and draws nothing. */
double pen_wrapped(const struct pen *pen, struct box box, enum font font, uint32_t colour,
                   const char *text);
double pen_wrapped_height(const struct pen *pen, double width, enum font font, const char *text);

#endif
