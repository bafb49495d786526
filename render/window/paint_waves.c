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

static void paint_cursors(const struct pen *pen, const struct view *view)
{
    const struct waves *waves = &view->waves;
    const struct theme *theme = pen->theme;
    const int64_t *times_ps = view->cursors_ps;
    struct box tag = {0, waves->plot.y + 3, 16, 17};
    double x[CURSORS] = {waves_x(waves, times_ps[0]), waves_x(waves, times_ps[1])};
    bool both = times_ps[0] != TIME_NEVER && times_ps[1] != TIME_NEVER;
    int later = both && times_ps[1] >= times_ps[0];
    if (both && x[later] >= waves->plot.x && x[!later] <= waves->plot.x + waves->plot.w) {
        double left = fmax(x[!later], waves->plot.x);
        double right = fmin(x[later], waves->plot.x + waves->plot.w);
        struct words words = describe_interval(times_ps[later] - times_ps[!later]);
        struct box label = {left, tag.y, right - left, tag.h};
        double width = pen_width(pen, FONT_SMALL, words.s) + 14;
        pen_tint(pen, (struct box){left, tag.y, right - left, waves->plot.h}, theme->accent, 0.09);
        if (width > label.w) {
            bool room = right + tag.w + width < waves->plot.x + waves->plot.w;
            label = (struct box){room ? right + tag.w : left - tag.w - width, tag.y, width, tag.h};
        }
        pen_fill(pen, label, colour_mix(theme->ground, theme->accent, 0.3));
        pen_text(pen, label, FONT_SMALL, ALIGN_CENTRE, theme->text, words.s);
    }
    for (int i = 0; i < CURSORS; i++) {
        if (times_ps[i] == TIME_NEVER)
            continue;
        tag.x = both && i != later ? x[i] - tag.w + 1 : x[i];
        pen_fill(pen, (struct box){x[i], tag.y, 1, waves->plot.h}, theme->accent);
        pen_fill(pen, tag, theme->accent);
        pen_text(pen, tag, FONT_SMALL, ALIGN_CENTRE, theme->ground, i ? "B" : "A");
    }
}

void paint_waves(const struct pen *pen, struct view *view)
{
    if (!waves_draw(&view->waves, pen, &view->roamer))
        error_set(&view->message, "There is not enough memory to draw the waveforms.");
    pen_clip(pen, view->waves.plot);
    if (!view_is_workbench(view))
        paint_playhead(pen, &view->waves);
    paint_cursors(pen, view);
    waves_draw_findings(&view->waves, pen);
    pen_unclip(pen);
    if (!view_is_workbench(view))
        paint_overview(pen, view);
}
