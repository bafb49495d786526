/* The time axis, and the findings' flags under it. */
#include <math.h>

#include "render/draw/waves_trace.h"
#include "sim/text.h"

enum { LEAST_TICK_PITCH = 90, LABEL_ROW = 22, MOST_DIGITS = 100000 };

/* 1, 2 or 5 times a power of ten. */
static int64_t tick_step_ps(const struct waves *waves)
{
    double least_ps = (double)(waves->span.to_ps - waves->span.from_ps) *
                      fmin(LEAST_TICK_PITCH / waves->plot.w, 0.2);
    int64_t decade = 1;
    while ((double)decade * 5 < least_ps)
        decade *= 10;
    return (double)decade >= least_ps       ? decade
           : (double)decade * 2 >= least_ps ? decade * 2
                                            : decade * 5;
}

static int64_t round_down(int64_t value, int64_t step)
{
    return value - ((value % step) + step) % step;
}

/* Exact, and in the unit that suits `size_ps`, so that a ruler's labels are alike. */
static struct short_text tick_text(int64_t ps, int64_t size_ps)
{
    if (size_ps >= PS_PER_S)
        return decimal_text(ps, PS_PER_S, 12, " s");
    if (size_ps >= PS_PER_MS)
        return decimal_text(ps, PS_PER_MS, 9, " ms");
    return size_ps >= PS_PER_US ? decimal_text(ps, PS_PER_US, 6, " us")
                                : decimal_text(ps, PS_PER_NS, 3, " ns");
}

static bool overlaps_any(struct box box, const struct box *others, int count)
{
    for (int i = 0; i < count; i++)
        if (others[i].w > 0 && box.x < others[i].x + others[i].w + 2 &&
            others[i].x < box.x + box.w + 2)
            return true;
    return false;
}

void waves_draw_ruler(const struct waves *waves, const struct pen *pen)
{
    const struct theme *theme = pen->theme;
    struct time_span span = waves->span;
    int64_t step_ps = tick_step_ps(waves);
    /* Far into a run, the leading digits are said once, and the labels count on from there. */
    int64_t base_ps = 0;
    if (max_i64(span.to_ps, -span.from_ps) / step_ps > MOST_DIGITS) {
        int64_t round_ps = 1;
        while (round_ps < 10 * step_ps)
            round_ps *= 1000;
        base_ps = round_down(span.from_ps, round_ps);
    }
    int64_t size_ps = max_i64(span.to_ps - base_ps, base_ps - span.from_ps);
    pen_fill(pen, (struct box){waves->plot.x, waves->plot.y, waves->plot.w, LABEL_ROW},
             theme->panel);
    if (base_ps)
        pen_text(pen, (struct box){waves->area.x, waves->area.y, WAVES_GUTTER - 8, LABEL_ROW},
                 FONT_SMALL, ALIGN_RIGHT, theme->text,
                 tick_text(base_ps, max_i64(base_ps, -base_ps)).s);
    int64_t first_ps = -round_down(-span.from_ps, step_ps);
    for (int64_t i = 0; first_ps <= span.to_ps && i <= (span.to_ps - first_ps) / step_ps; i++) {
        int64_t tick_ps = first_ps + i * step_ps;
        double x = fmin(waves_x(waves, tick_ps), waves->plot.x + waves->plot.w - 1);
        pen_fill(pen, (struct box){x, waves->plot.y + LABEL_ROW, 1, waves->plot.h - LABEL_ROW},
                 colour_mix(theme->ground, theme->rule, 0.55));
        pen_fill(pen, (struct box){x, waves->plot.y + 6, 1, LABEL_ROW - 6},
                 colour_mix(theme->panel, theme->dim, 0.5));
        struct short_text label = {""};
        text_append(label.s, sizeof label.s, "%s%s", base_ps ? "+" : "",
                    tick_text(tick_ps - base_ps, size_ps).s);
        struct box room = {x + 5, waves->plot.y, waves->plot.x + waves->plot.w - x - 5, LABEL_ROW};
        struct box taken = {room.x, room.y, pen_width(pen, FONT_SMALL, label.s), room.h};
        if (taken.w <= room.w && !overlaps_any(taken, waves->covered, COUNT_OF(waves->covered)))
            pen_text(pen, room, FONT_SMALL, ALIGN_LEFT, theme->dim, label.s);
    }
}

/* Findings come worst first, so where flags would overlap the worst keeps its own. */
void waves_draw_findings(const struct waves *waves, const struct pen *pen)
{
    struct box flags[FINDINGS_CAPACITY];
    const struct finding *flagged[FINDINGS_CAPACITY];
    int count = 0;
    double right = waves->plot.x + waves->plot.w;
    for (int i = 0; waves->findings && i < waves->findings->count; i++) {
        const struct finding *finding = &waves->findings->items[i];
        if (finding->first_ps < waves->span.from_ps || finding->first_ps > waves->span.to_ps)
            continue;
        double x = fmin(waves_x(waves, finding->first_ps), right - 1);
        double width = pen_width(pen, FONT_TINY, finding_code_name(finding->code)) + 10;
        struct box flag = {x + width > right ? x + 1 - width : x, waves->plot.y + LABEL_ROW + 2,
                           width, WAVES_RULER - LABEL_ROW - 4};
        pen_colour(pen, pen->theme->severity[finding_severity(finding->code)], 0.8);
        for (int y = (int)flag.y; y + 4 <= waves->plot.y + waves->plot.h; y += 8)
            pen_rectangle(pen, (struct box){x, y, 1, 4});
        cairo_fill(pen->cairo);
        if (!overlaps_any(flag, flags, count)) {
            flagged[count] = finding;
            flags[count++] = flag;
        }
    }
    for (int i = 0; i < count; i++) {
        pen_fill(pen, flags[i], pen->theme->severity[finding_severity(flagged[i]->code)]);
        pen_text(pen, flags[i], FONT_TINY, ALIGN_CENTRE, pen->theme->ground,
                 finding_code_name(flagged[i]->code));
    }
}
