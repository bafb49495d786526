#include "render/draw/pen.h"

#include <math.h>
#include <string.h>

#include "sim/text.h"

/* clang-format off */
const struct theme theme_dark = {
    .ground = 0x12151A, .panel = 0x1B2027, .rule = 0x2C333D,
    .text = 0xE2E7EE, .dim = 0x94A0AF, .accent = 0x5CB3FF,
    .bus = 0x6FDC8C, .output = 0xE8C468, .com = 0x6CB8FF, .seg = 0xF59E6B, .across = 0xCF9DFF,
    .command = 0xB594F6, .address = 0xE8C468, .write = 0x4FC7C0, .read = 0x6CB8FF,
    .severity = {0x8FB4D9, 0xF2B441, 0xFF6B6B},
};

const struct theme theme_light = {
    .ground = 0xFFFFFF, .panel = 0xF4F6F8, .rule = 0xDDE2E8,
    .text = 0x1B2027, .dim = 0x5C6775, .accent = 0x0B6BCB,
    .bus = 0x17803D, .output = 0x9A6A00, .com = 0x0B6BCB, .seg = 0xC2510F, .across = 0x7B3FC4,
    .command = 0x7B3FC4, .address = 0xB07D00, .write = 0x0E8A84, .read = 0x0B6BCB,
    .severity = {0x4A6F96, 0xB07400, 0xD12F2F},
};

static const struct {
    const char *family;
    double size;
    bool bold;
} faces[FONT_COUNT] = {
    [FONT_TINY]  = {"DejaVu Sans",       9, false},
    [FONT_SMALL] = {"DejaVu Sans",      11, false},
    [FONT_TEXT]  = {"DejaVu Sans",      12, false},
    [FONT_BOLD]  = {"DejaVu Sans",      12, true},
    [FONT_MONO]  = {"DejaVu Sans Mono", 12, false},
    [FONT_TITLE] = {"DejaVu Sans",      15, true},
};
/* clang-format on */

enum { LINE_BYTES = 400 };

struct box box_cut_top(struct box *rest, double size)
{
    struct box strip = {rest->x, rest->y, rest->w, size};
    rest->y += size;
    rest->h -= size;
    return strip;
}

struct box box_cut_left(struct box *rest, double size)
{
    struct box strip = {rest->x, rest->y, size, rest->h};
    rest->x += size;
    rest->w -= size;
    return strip;
}

struct box box_cut_right(struct box *rest, double size)
{
    rest->w -= size;
    return (struct box){rest->x + rest->w, rest->y, size, rest->h};
}

uint32_t colour_mix(uint32_t under, uint32_t over, double share)
{
    uint32_t mixed = 0;
    for (int shift = 0; shift < 24; shift += 8)
        mixed |=
            (uint32_t)lround((under >> shift & 0xFF) * (1 - share) + (over >> shift & 0xFF) * share)
            << shift;
    return mixed;
}

void pen_init(struct pen *pen, cairo_t *cairo, const struct theme *theme, double scale)
{
    *pen = (struct pen){.cairo = cairo, .theme = theme, .scale = scale};
    cairo_scale(cairo, scale, scale);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
    cairo_set_font_options(cairo, options);
    cairo_font_options_destroy(options);
    for (int font = 0; font < FONT_COUNT; font++) {
        cairo_select_font_face(cairo, faces[font].family, CAIRO_FONT_SLANT_NORMAL,
                               faces[font].bold ? CAIRO_FONT_WEIGHT_BOLD
                                                : CAIRO_FONT_WEIGHT_NORMAL);
        cairo_set_font_size(cairo, faces[font].size);
        pen->fonts[font] = cairo_scaled_font_reference(cairo_get_scaled_font(cairo));
    }
}

void pen_free(struct pen *pen)
{
    for (int font = 0; font < FONT_COUNT; font++)
        cairo_scaled_font_destroy(pen->fonts[font]);
    *pen = (struct pen){0};
}

void pen_colour(const struct pen *pen, uint32_t colour, double opacity)
{
    cairo_set_source_rgba(pen->cairo, (colour >> 16 & 0xFF) / 255.0, (colour >> 8 & 0xFF) / 255.0,
                          (colour & 0xFF) / 255.0, opacity);
}

static double snap(const struct pen *pen, double points)
{
    return floor(points * pen->scale + 0.5) / pen->scale;
}

void pen_rectangle(const struct pen *pen, struct box box)
{
    double x = snap(pen, box.x);
    double y = snap(pen, box.y);
    cairo_rectangle(pen->cairo, x, y, fmax(snap(pen, box.x + box.w) - x, 1 / pen->scale),
                    fmax(snap(pen, box.y + box.h) - y, 1 / pen->scale));
}

void pen_tint(const struct pen *pen, struct box box, uint32_t colour, double opacity)
{
    pen_colour(pen, colour, opacity);
    pen_rectangle(pen, box);
    cairo_fill(pen->cairo);
}

void pen_fill(const struct pen *pen, struct box box, uint32_t colour)
{
    pen_tint(pen, box, colour, 1);
}

void pen_outline(const struct pen *pen, struct box box, uint32_t colour, double width)
{
    pen_colour(pen, colour, 1);
    pen_rectangle(pen, (struct box){box.x, box.y, box.w, width});
    pen_rectangle(pen, (struct box){box.x, box.y + box.h - width, box.w, width});
    pen_rectangle(pen, (struct box){box.x, box.y, width, box.h});
    pen_rectangle(pen, (struct box){box.x + box.w - width, box.y, width, box.h});
    cairo_fill(pen->cairo);
}

void pen_rounded(const struct pen *pen, struct box box, double radius, uint32_t colour)
{
    radius = fmin(radius, fmin(box.w, box.h) / 2);
    double left = snap(pen, box.x) + radius;
    double top = snap(pen, box.y) + radius;
    double right = snap(pen, box.x + box.w) - radius;
    double bottom = snap(pen, box.y + box.h) - radius;
    cairo_new_path(pen->cairo);
    cairo_arc(pen->cairo, right, top, radius, -M_PI_2, 0);
    cairo_arc(pen->cairo, right, bottom, radius, 0, M_PI_2);
    cairo_arc(pen->cairo, left, bottom, radius, M_PI_2, M_PI);
    cairo_arc(pen->cairo, left, top, radius, M_PI, 3 * M_PI_2);
    pen_colour(pen, colour, 1);
    cairo_fill(pen->cairo);
}

void pen_clip(const struct pen *pen, struct box box)
{
    cairo_save(pen->cairo);
    pen_rectangle(pen, box);
    cairo_clip(pen->cairo);
}

void pen_unclip(const struct pen *pen)
{
    cairo_restore(pen->cairo);
}

/* Text as glyphs, one for each character. */
struct line {
    char text[LINE_BYTES];
    size_t ends[LINE_BYTES]; /* the bytes of the caller's text up to and including each glyph */
    cairo_glyph_t glyphs[LINE_BYTES];
    int count; /* glyphs[count] stands where the text ends */
};

/* cairo draws nothing more once it has been given text that it does not like. */
static void shape(const struct pen *pen, enum font font, const char *text, struct line *line)
{
    size_t size = 0;
    int characters = 0;
    for (size_t at = 0; text[at] && size < LINE_BYTES - 6;) {
        uint32_t code = 0;
        int bytes = text_decode(text + at, &code);
        bool fit = bytes && code >= ' ' && (code & 0xFFFE) != 0xFFFE && code - 0xFDD0 >= 32;
        memcpy(line->text + size, fit ? text + at : code == '\n' ? " " : "?", fit ? bytes : 1);
        size += fit ? bytes : 1;
        at += bytes ? bytes : 1;
        line->ends[characters++] = at;
    }
    line->text[size++] = ' ';
    cairo_glyph_t *glyphs = line->glyphs;
    int count = LINE_BYTES;
    line->glyphs[0] = (cairo_glyph_t){0};
    bool shaped =
        cairo_scaled_font_text_to_glyphs(pen->fonts[font], 0, 0, line->text, (int)size, &glyphs,
                                         &count, NULL, NULL, NULL) == CAIRO_STATUS_SUCCESS;
    line->count = shaped && count == characters + 1 ? characters : 0;
}

static int glyphs_within(const struct line *line, double width)
{
    int count = line->count;
    while (count > 0 && line->glyphs[count].x > width)
        count--;
    return count;
}

double pen_width(const struct pen *pen, enum font font, const char *text)
{
    struct line line;
    shape(pen, font, text, &line);
    return line.glyphs[line.count].x;
}

static double show(const struct pen *pen, struct box box, enum font font, enum align align,
                   struct line *line, bool cut)
{
    if (cut || line->glyphs[line->count].x > box.w) {
        struct line dots;
        shape(pen, font, "…", &dots);
        line->count = glyphs_within(line, box.w - dots.glyphs[1].x);
        if (line->count == 0)
            return 0;
        line->glyphs[line->count].index = dots.glyphs[0].index;
        line->glyphs[line->count + 1].x = line->glyphs[line->count].x + dots.glyphs[1].x;
        line->count++;
    }
    double width = line->glyphs[line->count].x;
    double x = snap(pen, box.x + (box.w - width) * align / 2);
    double y = snap(pen, box.y + box.h / 2 + faces[font].size * 0.36);
    for (int i = 0; i < line->count; i++) {
        line->glyphs[i].x += x;
        line->glyphs[i].y = y;
    }
    cairo_set_scaled_font(pen->cairo, pen->fonts[font]);
    cairo_show_glyphs(pen->cairo, line->glyphs, line->count);
    return width;
}

double pen_text(const struct pen *pen, struct box box, enum font font, enum align align,
                uint32_t colour, const char *text)
{
    struct line line;
    shape(pen, font, text, &line);
    pen_colour(pen, colour, 1);
    return show(pen, box, font, align, &line, false);
}

/* Shortens the line to what fits, and returns the text that is left. */
static const char *break_line(const char *text, struct line *line, double width)
{
    int fits = glyphs_within(line, width);
    int blank = 0;
    for (int i = 0; i < line->count && i <= fits; i++) {
        char last = text[line->ends[i] - 1];
        blank = last == ' ' || last == '\n' ? i + 1 : blank;
        if (last == '\n')
            break;
    }
    bool newline = blank && text[line->ends[blank - 1] - 1] == '\n';
    if (blank && (newline || fits < line->count)) {
        line->count = blank - 1;
        return text + line->ends[blank - 1];
    }
    if (line->count == 0)
        return "";
    line->count = fits ? fits : 1;
    return text + line->ends[line->count - 1];
}

static double wrap(const struct pen *pen, struct box box, enum font font, const char *text,
                   bool draw)
{
    double pitch = round(faces[font].size * 1.4);
    struct box rest = box;
    while (*text && rest.h >= pitch) {
        struct line line;
        shape(pen, font, text, &line);
        text = break_line(text, &line, box.w);
        struct box row = box_cut_top(&rest, pitch);
        if (draw)
            show(pen, row, font, ALIGN_LEFT, &line, *text && rest.h < pitch);
    }
    return rest.y - box.y;
}

double pen_wrapped(const struct pen *pen, struct box box, enum font font, uint32_t colour,
                   const char *text)
{
    pen_colour(pen, colour, 1);
    return wrap(pen, box, font, text, true);
}

double pen_wrapped_height(const struct pen *pen, double width, enum font font, const char *text)
{
    return wrap(pen, (struct box){0, 0, width, 1e6}, font, text, false);
}
