/* The waveforms, with the overview above them and the playhead and cursors over them. */
#include <math.h>

#include "render/window/describe.h"
#include "render/window/paint.h"
#include "render/window/pointer.h"

static void paint_traffic(const struct pen *pen, const struct waves *overview, struct box row)
{
    const struct list *list = &overview->timeline->frames;
    const struct recorded_frame *frames = list->items;
    size_t ended = 0;
    int first = NONE;
    for (int x = 0; x <= (int)row.w; x++) {
        ended = LIST_UNTIL(list, struct recorded_frame, end_ps, waves_time(overview, row.x + x) - 1,
                           ended);
        bool busy = x < (int)row.w && ended < list->count &&
                    frames[ended].start_ps < waves_time(overview, row.x + x + 1);
        if (!busy && first != NONE)
            pen_rectangle(pen, (struct box){row.x + first, row.y, x - first, row.h});
        first = !busy ? NONE : first == NONE ? x : first;
    }
    pen_colour(pen, colour_mix(pen->theme->ground, pen->theme->dim, 0.5), 1);
    cairo_fill(pen->cairo);
}

static void paint_overview(const struct pen *pen, const struct view *view)
{
    const struct theme *theme = pen->theme;
    const struct findings *findings = &view->document->findings;
    struct waves overview = view_overview(view);
    struct box box = overview.plot;
    pen_fill(pen, (struct box){0, box.y, box.x + box.w, box.h}, theme->panel);
    pen_text(pen, (struct box){PADDING, box.y, WAVES_GUTTER, box.h - 2}, FONT_TEXT, ALIGN_LEFT,
             theme->dim, "Whole run");
    box.h -= 2;
    pen_fill(pen, box, theme->ground);
    paint_traffic(pen, &overview, box_inset(box, 0, 6));
    double left = waves_x(&overview, view->waves.span.from_ps);
    struct box seen = {fmin(left, box.x + box.w - 3), box.y,
                       fmax(waves_x(&overview, view->waves.span.to_ps) - left, 3), box.h};
    pen_tint(pen, seen, theme->accent, 0.12);
    pen_outline(pen, seen, colour_mix(theme->ground, theme->accent, 0.6), 1);
    for (int i = findings->count - 1; i >= 0; i--) {
        double x = waves_x(&overview, findings->items[i].first_ps);
        if (x >= box.x && x < box.x + box.w)
            pen_fill(pen, (struct box){x - 1, box.y + 3, 3, box.h - 6},
                     theme->severity[finding_severity(findings->items[i].code)]);
    }
    pen_fill(pen, (struct box){waves_x(&overview, view->waves.now_ps), box.y, 1, box.h},
             theme->text);
}

static void paint_playhead(const struct pen *pen, const struct waves *waves)
{
    double x = round(waves_x(waves, waves->now_ps));
    double top = waves->plot.y + WAVES_RULER - 18;
    pen_fill(pen, (struct box){x, top, 1, waves->plot.y + waves->plot.h - top}, pen->theme->text);
    cairo_move_to(pen->cairo, x - 4.5, top - 4);
    cairo_line_to(pen->cairo, x + 5.5, top - 4);
    cairo_line_to(pen->cairo, x + 0.5, top + 3);
    cairo_fill(pen->cairo);
}

/* The cursors' lettering on the ruler. A box of no width is not shown. */
struct tags {
    struct box names[CURSORS], interval, between;
    struct words words;
};

static struct tags place_tags(const struct pen *pen, const struct view *view)
{
    const struct box plot = view->waves.plot;
    const int64_t *times_ps = view->cursors_ps;
    struct box tag = {0, plot.y + 3, 16, 17};
    double x[CURSORS] = {waves_x(&view->waves, times_ps[0]), waves_x(&view->waves, times_ps[1])};
    bool both = times_ps[0] != TIME_NEVER && times_ps[1] != TIME_NEVER;
    int later = both && times_ps[1] >= times_ps[0];
    struct tags tags = {.words = {""}};
    for (int i = 0; i < CURSORS; i++)
        if (times_ps[i] != TIME_NEVER)
            tags.names[i] =
                (struct box){both && i != later ? x[i] - tag.w + 1 : x[i], tag.y, tag.w, tag.h};
    if (!both || x[later] < plot.x || x[!later] > plot.x + plot.w)
        return tags;
    double left = fmax(x[!later], plot.x);
    double right = fmin(x[later], plot.x + plot.w);
    tags.words = describe_interval(times_ps[later] - times_ps[!later]);
    tags.between = (struct box){left, tag.y, right - left, plot.h};
    tags.interval = (struct box){left, tag.y, right - left, tag.h};
    double width = pen_width(pen, FONT_SMALL, tags.words.s) + 14;
    if (width > right - left) {
        tags.interval.x =
            right + tag.w + width < plot.x + plot.w ? right + tag.w : left - tag.w - width;
        tags.interval.w = width;
    }
    return tags;
}

static void paint_cursors(const struct pen *pen, const struct view *view, const struct tags *tags)
{
    const struct theme *theme = pen->theme;
    if (tags->interval.w > 0) {
        pen_tint(pen, tags->between, theme->accent, 0.09);
        pen_fill(pen, tags->interval, colour_mix(theme->ground, theme->accent, 0.3));
        pen_text(pen, tags->interval, FONT_SMALL, ALIGN_CENTRE, theme->text, tags->words.s);
    }
    for (int i = 0; i < CURSORS; i++) {
        struct box name = tags->names[i];
        if (name.w == 0)
            continue;
        pen_fill(
            pen,
            (struct box){waves_x(&view->waves, view->cursors_ps[i]), name.y, 1, view->waves.plot.h},
            theme->accent);
        pen_fill(pen, name, theme->accent);
        pen_text(pen, name, FONT_SMALL, ALIGN_CENTRE, theme->ground, i ? "B" : "A");
    }
}

void paint_waves(const struct pen *pen, struct view *view)
{
    struct tags tags = place_tags(pen, view);
    view->waves.covered[0] = tags.names[0];
    view->waves.covered[1] = tags.names[1];
    view->waves.covered[2] = tags.interval;
    if (!waves_draw(&view->waves, pen, &view->roamer))
        error_set(&view->message, "There is not enough memory to draw the waveforms.");
    pen_clip(pen, view->waves.plot);
    if (!view_is_workbench(view))
        paint_playhead(pen, &view->waves);
    paint_cursors(pen, view, &tags);
    waves_draw_findings(&view->waves, pen);
    pen_unclip(pen);
    if (!view_is_workbench(view))
        paint_overview(pen, view);
}
