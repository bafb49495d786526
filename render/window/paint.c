/* The canvas, and what lies over the rest: the look-up, an error, the keys. */
#include "render/window/paint.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "render/window/describe.h"
#include "render/window/pointer.h"
#include "sim/text.h"

enum {
    LINE = 17,
    HELP_ROW = 25,
    HELP_HEADING = 36,
    HELP_KEYS = 160,
    HELP_COLUMN = 420,
    CARD_PADDING = 28
};

void canvas_forget_glass(struct canvas *canvas)
{
    cairo_surface_destroy(canvas->glass);
    canvas->glass = NULL;
}

void canvas_free(struct canvas *canvas)
{
    canvas_forget_glass(canvas);
    pen_free(&canvas->pen);
    cairo_destroy(canvas->cairo);
    cairo_surface_destroy(canvas->surface);
    canvas->cairo = NULL;
    canvas->surface = NULL;
}

bool canvas_resize(struct canvas *canvas, int width_pixels, int height_pixels, double scale)
{
    canvas_free(canvas);
    canvas->surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width_pixels, height_pixels);
    canvas->cairo = cairo_create(canvas->surface);
    pen_init(&canvas->pen, canvas->cairo, &theme_dark, scale);
    return cairo_status(canvas->cairo) == CAIRO_STATUS_SUCCESS;
}

static void paint_card(const struct pen *pen, struct box box, uint32_t border)
{
    pen_rounded(pen, box, 7, border);
    pen_rounded(pen, box_inset(box, 1, 1), 6, pen->theme->panel);
}

/* Beside the glass if there is room, else under it. */
static struct box clear_of_the_glass(const struct view *view, struct box card)
{
    struct box area = view->layout.glass;
    double beside =
        (area.w - (area.h - GLASS_MARGINS) * painter_aspect(view->document->painter)) / 2;
    if (beside < card.w + 2 * PADDING || area.h < card.h) {
        card.y = area.y + area.h - 18;
        return card;
    }
    card.x = view->pointer.x < area.w / 2 ? beside - PADDING - card.w : area.w - beside + PADDING;
    card.y = fmax(fmin(view->pointer.y - card.h / 2, area.y + area.h - card.h), area.y);
    return card;
}

static void paint_look_up(const struct pen *pen, const struct view *view)
{
    struct spot spot = view_spot(view);
    if (spot.seg == NONE)
        return;
    struct words words = describe_spot(view, spot);
    const char *lines[8];
    int count = 0;
    double width = 0;
    char *rest = NULL;
    for (char *line = strtok_r(words.s, "\n", &rest); line && count < (int)COUNT_OF(lines);
         line = strtok_r(NULL, "\n", &rest)) {
        width = fmax(width, pen_width(pen, count ? FONT_TEXT : FONT_BOLD, line));
        lines[count++] = line;
    }
    struct box card = {view->pointer.x + 18, view->pointer.y + 20,
                       fmin(ceil(width), 420) + 2 * PADDING, count * LINE + 16};
    if (box_has(view->layout.glass, view->pointer.x, view->pointer.y))
        card = clear_of_the_glass(view, card);
    card.x = fmin(card.x, view->layout.top_bar.w - card.w - 8);
    paint_card(pen, card, pen->theme->dim);
    card = box_inset(card, PADDING, 8);
    for (int i = 0; i < count; i++)
        pen_text(pen, box_cut_top(&card, LINE), i ? FONT_TEXT : FONT_BOLD, ALIGN_LEFT,
                 i ? pen->theme->text : pen->theme->accent, lines[i]);
}

static void paint_problem(const struct pen *pen, const struct view *view)
{
    uint32_t red = pen->theme->severity[SEVERITY_ERROR];
    struct box card = box_inset(view->layout.glass, PADDING, PADDING);
    double height = pen_wrapped_height(pen, card.w - 2 * PADDING, FONT_TEXT, view->problem.message);
    card.h = height + 2 * PADDING + 22;
    paint_card(pen, card, red);
    card = box_inset(card, PADDING, PADDING);
    struct box heading = box_cut_top(&card, 18);
    pen_text(pen, heading, FONT_BOLD, ALIGN_LEFT, red, "Error");
    pen_text(pen, heading, FONT_SMALL, ALIGN_RIGHT, pen->theme->dim,
             "The window keeps what it had. Esc hides this.");
    box_cut_top(&card, 4);
    pen_wrapped(pen, card, FONT_TEXT, pen->theme->text, view->problem.message);
}

/* Two blanks part one key from the next. */
static void paint_key_caps(const struct pen *pen, struct box box, const char *keys)
{
    while (*keys) {
        const char *gap = strstr(keys, "  ");
        int length = (int)(gap ? (size_t)(gap - keys) : strlen(keys));
        struct short_text name = {""};
        text_append(name.s, sizeof name.s, "%.*s", length, keys);
        name.s[0] = (char)toupper((unsigned char)name.s[0]);
        struct box cap =
            box_inset(box_cut_left(&box, fmax(pen_width(pen, FONT_TEXT, name.s) + 16, 26)), 2, 2);
        pen_rounded(pen, cap, 4, pen->theme->rule);
        pen_text(pen, cap, FONT_TEXT, ALIGN_CENTRE, pen->theme->text, name.s);
        keys += length + (gap ? 2 : 0);
    }
}

/* Two sections go in each column. Returns the height; with no pen, only measures. */
static double list_keys(const struct pen *pen, enum mode mode, struct box box)
{
    struct box columns[] = {box_cut_left(&box, HELP_COLUMN), box};
    int first_sections = mode == MODE_RUN ? 2 : 1;
    int sections = 0;
    for (const struct binding *binding = bindings; binding->mode; binding++) {
        if (!(binding->mode & mode))
            continue;
        sections += !binding->keys;
        struct box row = box_cut_top(&columns[sections > first_sections],
                                     binding->keys ? HELP_ROW : HELP_HEADING);
        if (pen && binding->keys) {
            paint_key_caps(pen, box_cut_left(&row, HELP_KEYS), binding->keys);
            pen_text(pen, row, FONT_TEXT, ALIGN_LEFT, pen->theme->text, binding->help);
        } else if (pen) {
            box_cut_top(&row, HELP_HEADING - HELP_ROW);
            pen_text(pen, row, FONT_BOLD, ALIGN_LEFT, pen->theme->accent, binding->help);
        }
    }
    return fmax(columns[0].y, columns[1].y) - box.y;
}

static void paint_help(const struct pen *pen, const struct view *view)
{
    const struct layout *layout = &view->layout;
    enum mode mode = view_is_workbench(view) ? MODE_PANEL : MODE_RUN;
    struct box card = {0, 0, 2 * HELP_COLUMN + CARD_PADDING, 0};
    card.h = list_keys(NULL, mode, card) + 2 * CARD_PADDING + 20;
    card.x = round((layout->width - card.w) / 2);
    card.y = round((layout->height - card.h) / 2);
    pen_tint(pen, (struct box){0, 0, layout->width, layout->height}, 0, 0.6);
    paint_card(pen, card, pen->theme->rule);
    card = box_inset(card, CARD_PADDING, CARD_PADDING);
    pen_text(pen, box_cut_top(&card, 20), FONT_TITLE, ALIGN_LEFT, pen->theme->text,
             "Keys and mouse");
    list_keys(pen, mode, card);
}

void paint_view(struct canvas *canvas, struct view *view)
{
    const struct pen *pen = &canvas->pen;
    paint_glass(canvas, view);
    paint_controls(pen, view);
    paint_waves(pen, view);
    paint_side(pen, view);
    if (view->problem.message[0])
        paint_problem(pen, view);
    paint_look_up(pen, view);
    if (view->help)
        paint_help(pen, view);
    cairo_surface_flush(canvas->surface);
}

void paint_loading(struct canvas *canvas, const struct view *view, const char *name,
                   double fraction)
{
    const struct pen *pen = &canvas->pen;
    const struct theme *theme = pen->theme;
    struct box all = {0, 0, view->layout.width, view->layout.height};
    struct box rest = box_inset(all, (all.w - 480) / 2, (all.h - 90) / 2);
    struct words words = {""};
    pen_fill(pen, all, theme->ground);
    text_append(words.s, sizeof words.s, "Opening %s", name);
    pen_text(pen, box_cut_top(&rest, 40), FONT_TITLE, ALIGN_LEFT, theme->text, words.s);
    struct box bar = box_cut_top(&rest, 8);
    pen_rounded(pen, bar, 4, theme->rule);
    pen_text(pen, rest, FONT_TEXT, ALIGN_RIGHT, theme->dim, "Esc cancels");
    if (fraction >= 0) {
        bar.w = fmax(bar.w * fmin(fraction, 1), 8);
        pen_rounded(pen, bar, 4, theme->accent);
        pen_text(pen, rest, FONT_TEXT, ALIGN_LEFT, theme->dim,
                 decimal_text(lround(100 * fraction), 1, 0, " %").s);
    }
    cairo_surface_flush(canvas->surface);
}
