/* The bars at the top, the middle and the bottom, and their buttons. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "render/window/describe.h"
#include "render/window/paint.h"
#include "render/window/workbench.h"
#include "sim/text.h"

static void add_triangle(cairo_t *cairo, double x, double y, double width, double half_height)
{
    cairo_move_to(cairo, x, y - half_height);
    cairo_line_to(cairo, x + width, y);
    cairo_line_to(cairo, x, y + half_height);
    cairo_close_path(cairo);
}

static void paint_symbol(const struct pen *pen, const struct view *view,
                         const struct button *button)
{
    cairo_t *cairo = pen->cairo;
    enum action action = button->action;
    cairo_save(cairo);
    cairo_translate(cairo, round(button->box.x + button->box.w / 2),
                    round(button->box.y + button->box.h / 2));
    if (action == ACTION_START || action == ACTION_PREVIOUS_FRAME || action == ACTION_PREVIOUS_EDGE)
        cairo_scale(cairo, -1, 1);
    if (action == ACTION_PLAY && view->playing) {
        cairo_rectangle(cairo, -5, -6, 4, 12);
        cairo_rectangle(cairo, 1, -6, 4, 12);
    } else if (action == ACTION_PLAY) {
        add_triangle(cairo, -4, 0, 11, 7);
    } else if (action == ACTION_START || action == ACTION_END) {
        add_triangle(cairo, -5, 0, 8, 5);
        cairo_rectangle(cairo, 3, -5, 2, 10);
    } else if (action == ACTION_PREVIOUS_FRAME || action == ACTION_NEXT_FRAME) {
        add_triangle(cairo, -6, 0, 6, 5);
        add_triangle(cairo, 0, 0, 6, 5);
    } else {
        add_triangle(cairo, -2, 0, 6, 4);
    }
    pen_colour(pen, action == ACTION_PLAY ? pen->theme->ground : pen->theme->text, 1);
    cairo_fill(cairo);
    cairo_restore(cairo);
}

static void paint_button(const struct pen *pen, const struct view *view,
                         const struct button *button)
{
    const struct theme *theme = pen->theme;
    bool lit = button->action == ACTION_PLAY || (button->action == ACTION_MUTE && view->muted);
    bool pointed = view->pointer.inside && box_has(button->box, view->pointer.x, view->pointer.y);
    pen_rounded(pen, button->box, 4,
                colour_mix(lit ? theme->accent : theme->rule, theme->text, pointed ? 0.18 : 0));
    if (button->label)
        pen_text(pen, button->box, FONT_TEXT, ALIGN_CENTRE, lit ? theme->ground : theme->text,
                 button->label);
    else
        paint_symbol(pen, view, button);
}

static void paint_title(const struct pen *pen, const struct view *view)
{
    const struct document *document = view->document;
    const struct timeline *timeline = document->timeline;
    struct box rest = view->layout.title;
    struct box name = {rest.x, rest.y, rest.w * 0.6, rest.h};
    box_cut_left(
        &rest, pen_text(pen, name, FONT_TITLE, ALIGN_LEFT, pen->theme->text, document->name) + 16);
    struct words about = {""};
    int64_t frames = document->board.history.frames;
    text_append(about.s, sizeof about.s, "%s", timeline->config.part.name);
    if (view_is_workbench(view))
        text_append(about.s, sizeof about.s, "  ·  %d segment%s", document->panel->segment_count,
                    plural(document->panel->segment_count));
    else
        text_append(about.s, sizeof about.s, "  ·  %s  ·  %" PRId64 " frame%s",
                    duration_text(timeline->span.to_ps - timeline->span.from_ps).s, frames,
                    plural(frames));
    if (!view_is_workbench(view) && !document->panel->is_grid)
        text_append(about.s, sizeof about.s, "  ·  %s", document->panel->name);
    pen_text(pen, rest, FONT_TEXT, ALIGN_LEFT, pen->theme->dim, about.s);
}

/* Every digit keeps its place while the time runs. */
static void paint_clock(const struct pen *pen, const struct view *view)
{
    int64_t ns = view->waves.now_ps / PS_PER_NS;
    struct short_text text = {""};
    const char *sign = ns < 0 ? "-" : "";
    ns = max_i64(ns, -ns);
    text_append(text.s, sizeof text.s, "%s%" PRId64 ".%03d %03d %03d s", sign, ns / 1000000000,
                (int)(ns / 1000000 % 1000), (int)(ns / 1000 % 1000), (int)(ns % 1000));
    pen_text(pen, view->layout.clock, FONT_MONO, ALIGN_LEFT, pen->theme->text, text.s);
    pen_text(pen, view->layout.speed_label, FONT_TEXT, ALIGN_LEFT, pen->theme->dim, "Speed");
    pen_text(pen, view->layout.speed, FONT_TEXT, ALIGN_CENTRE,
             view->speed ? pen->theme->accent : pen->theme->dim, describe_speed(view).s);
}

static void paint_text_box(const struct pen *pen, const struct view *view)
{
    const struct theme *theme = pen->theme;
    struct box box = view->layout.text;
    pen_rounded(pen, box, 4, view->typing ? theme->accent : theme->rule);
    pen_rounded(pen, box_inset(box, 1, 1), 3, theme->ground);
    box = box_inset(box, 8, 0);
    if (!view->text[0] && !view->typing) {
        pen_text(pen, box, FONT_TEXT, ALIGN_LEFT, theme->dim, "Type text  (T)");
        return;
    }
    struct words shown = {""};
    for (const char *at = view->text; *at; at++)
        text_append(shown.s, sizeof shown.s, "%.*s", *at == '\n' ? (int)strlen("↓") : 1,
                    *at == '\n' ? "↓" : at);
    const char *tail = shown.s;
    while (pen_width(pen, FONT_MONO, tail) > box.w || (*tail & 0xC0) == 0x80)
        tail++;
    double width = pen_text(pen, box, FONT_MONO, ALIGN_LEFT, theme->text, tail);
    if (view->typing)
        pen_fill(pen, (struct box){box.x + width + 1, box.y + 6, 1, box.h - 12}, theme->accent);
}

static void paint_vlcd(const struct pen *pen, const struct view *view)
{
    int mv = workbench_vlcd_mv(view);
    struct short_text label = {""};
    text_append(label.s, sizeof label.s, "VLCD %s", decimal_text(mv, 1000, 2, " V").s);
    pen_text(pen, view->layout.vlcd, FONT_TEXT, ALIGN_LEFT, pen->theme->text, label.s);
    struct box track = box_inset(view->layout.vlcd_slider, 0, view->layout.vlcd_slider.h / 2 - 2);
    pen_rounded(pen, track, 2, pen->theme->rule);
    track.w *= fmin(mv / fmax(view->document->board.config.vdd_mv, 1), 1);
    pen_rounded(pen, track, 2, pen->theme->accent);
    pen_rounded(pen, (struct box){track.x + track.w - 7, track.y - 5, 14, 14}, 7, pen->theme->text);
}

static void paint_status(const struct pen *pen, const struct view *view)
{
    struct box rest = box_inset(view->layout.status, PADDING, 0);
    const int64_t *cursors_ps = view->cursors_ps;
    if (cursors_ps[0] != TIME_NEVER && cursors_ps[1] != TIME_NEVER) {
        struct words words = {""};
        text_append(
            words.s, sizeof words.s, "A %s    B %s    apart %s", time_text(cursors_ps[0]).s,
            time_text(cursors_ps[1]).s,
            describe_interval(max_i64(cursors_ps[1] - cursors_ps[0], cursors_ps[0] - cursors_ps[1]))
                .s);
        box_cut_right(&rest,
                      pen_text(pen, rest, FONT_SMALL, ALIGN_RIGHT, pen->theme->text, words.s) + 24);
    }
    pen_text(pen, rest, FONT_SMALL, ALIGN_LEFT,
             view->message.message[0] ? pen->theme->accent : pen->theme->dim,
             describe_status(view).s);
}

void paint_controls(const struct pen *pen, const struct view *view)
{
    const struct layout *layout = &view->layout;
    const struct box bars[] = {layout->top_bar, layout->toolbar, layout->status};
    for (size_t i = 0; i < COUNT_OF(bars); i++) {
        pen_fill(pen, bars[i], pen->theme->panel);
        pen_fill(pen, (struct box){0, bars[i].y + (i == 0 ? bars[i].h - 1 : 0), bars[i].w, 1},
                 pen->theme->rule);
    }
    paint_title(pen, view);
    pen_text(pen, layout->zoom_label, FONT_TEXT, ALIGN_LEFT, pen->theme->dim, "Zoom");
    for (int i = 0; i < layout->button_count; i++)
        paint_button(pen, view, &layout->buttons[i]);
    if (view_is_workbench(view)) {
        paint_text_box(pen, view);
        paint_vlcd(pen, view);
    } else {
        paint_clock(pen, view);
    }
    paint_status(pen, view);
}
