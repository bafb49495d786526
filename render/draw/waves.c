/* The lanes: their order, their labels and their traces. */
#include <math.h>

#include "chips/outputs.h"
#include "render/draw/waves_trace.h"
#include "sim/text.h"

enum { LEVEL_LABELS = 46, LABEL_PITCH = 10 };

static const double lane_heights[] = {
    [LANE_FRAMES] = 24, [LANE_FIELDS] = 24, [LANE_PIN] = 24,     [LANE_OUTPUT] = 24,
    [LANE_COM] = 62,    [LANE_SEG] = 62,    [LANE_ACROSS] = 100,
};

static void add_lane(struct waves *waves, struct lane lane)
{
    for (int i = 0; i < waves->lane_count; i++) {
        const struct lane *old = &waves->lanes[i];
        if (old->kind == lane.kind && old->signal == lane.signal)
            return;
    }
    if (waves->lane_count < MOST_LANES)
        waves->lanes[waves->lane_count++] = lane;
}

void waves_add_bus(struct waves *waves)
{
    const struct timeline *timeline = waves->timeline;
    unsigned always = part_pins(&timeline->config.part) &
                      ~(PIN_BIT(PIN_RD) | PIN_BIT(PIN_OSCI) | PIN_BIT(PIN_VDD));
    add_lane(waves, (struct lane){.kind = LANE_FRAMES});
    add_lane(waves, (struct lane){.kind = LANE_FIELDS});
    for (int pin = 0; pin < INPUT_PIN_COUNT; pin++)
        if ((always & PIN_BIT(pin)) || timeline->edges[pin].count > 0)
            add_lane(waves, (struct lane){.kind = LANE_PIN, .signal = pin});
}

void waves_add_outputs(struct waves *waves)
{
    if (part_has(&waves->timeline->config.part, PART_TIME_BASE))
        add_lane(waves, (struct lane){.kind = LANE_OUTPUT, .signal = OUTPUT_IRQ});
    if (part_has(&waves->timeline->config.part, PART_BUZZER))
        add_lane(waves, (struct lane){.kind = LANE_OUTPUT, .signal = OUTPUT_BZ});
}

void waves_add_probes(struct waves *waves, const struct probe *probes, int count)
{
    for (int kind = LANE_COM; kind <= LANE_ACROSS; kind++) {
        for (const struct probe *probe = probes; probe < probes + count; probe++) {
            int signal = (kind != LANE_SEG ? probe->com : 0) +
                         (kind != LANE_COM ? probe->seg * MOST_COMMONS : 0);
            add_lane(waves, (struct lane){.kind = kind, .signal = signal, .probe = *probe});
        }
    }
}

double waves_height(const struct waves *waves)
{
    double height = WAVES_RULER;
    for (int i = 0; i < waves->lane_count; i++)
        height += lane_heights[waves->lanes[i].kind];
    return height;
}

void waves_arrange(struct waves *waves, struct box area)
{
    waves->area = waves->plot = area;
    box_cut_left(&waves->plot, WAVES_GUTTER);
    double digital = 0;
    for (int i = 0; i < waves->lane_count; i++)
        digital += waves->lanes[i].kind < LANE_COM ? lane_heights[waves->lanes[i].kind] : 0;
    double analog = waves_height(waves) - WAVES_RULER - digital;
    struct box rest = waves->plot;
    box_cut_top(&rest, WAVES_RULER);
    /* Lettering sets the height of a digital lane, so the analog ones give and take more. */
    double digital_share = fmin(fmax(rest.h / (digital + analog), 0.75), 1.25);
    double analog_share = analog > 0 ? fmax(rest.h - digital * digital_share, 0) / analog : 0;
    for (int i = 0; i < waves->lane_count; i++) {
        struct lane *lane = &waves->lanes[i];
        double share = lane->kind < LANE_COM ? digital_share : analog_share;
        lane->box = box_cut_top(&rest, floor(lane_heights[lane->kind] * share));
    }
}

double waves_x(const struct waves *waves, int64_t time_ps)
{
    double share = (double)((wide_int)time_ps - waves->span.from_ps) /
                   (double)(waves->span.to_ps - waves->span.from_ps);
    return waves->plot.x + waves->plot.w * fmin(fmax(share, -0.5), 1.5);
}

int64_t waves_time(const struct waves *waves, double x)
{
    double share = fmin(fmax((x - waves->plot.x) / waves->plot.w, 0), 1);
    return waves->span.from_ps +
           (int64_t)(share * (double)(waves->span.to_ps - waves->span.from_ps));
}

/* How values map to heights. */
struct axis {
    struct box box;
    double low, high;
};

static double axis_y(const struct axis *axis, double value)
{
    return axis->box.y + (axis->box.h - 1) * (axis->high - value) / (axis->high - axis->low);
}

static bool same_column(struct column a, struct column b)
{
    return a.low == b.low && a.high == b.high;
}

/* Edges too close to tell apart merge into a paler band. */
static void draw_trace(const struct pen *pen, const struct axis *axis, const struct column *columns,
                       int count, uint32_t colour)
{
    double pitch = axis->box.w / count;
    double band_share = axis->high > 1 ? 0.24 : 0.45;
    for (int bands = 1; bands >= 0; bands--) {
        for (int first = 0, end = 0; first < count; first = end) {
            struct column column = columns[first];
            while (end < count && same_column(columns[end], column))
                end++;
            if (column.low > column.high)
                continue;
            double top = axis_y(axis, column.high);
            struct box run = {axis->box.x + first * pitch, top, fmax((end - first) * pitch, 1),
                              axis_y(axis, column.low) - top + 1};
            bool band = column.low != column.high && run.w > 3;
            if (band == bands) {
                pen_rectangle(pen, run);
            } else if (band) {
                pen_rectangle(pen, (struct box){run.x, run.y, run.w, 1});
                pen_rectangle(pen, (struct box){run.x, run.y + run.h - 1, run.w, 1});
            }
        }
        pen_colour(pen, bands ? colour_mix(pen->theme->ground, colour, band_share) : colour, 1);
        cairo_fill(pen->cairo);
    }
}

static uint32_t lane_colour(const struct theme *theme, enum lane_kind kind)
{
    const uint32_t colours[] = {theme->dim, theme->dim, theme->bus,   theme->output,
                                theme->com, theme->seg, theme->across};
    return colours[kind];
}

static struct short_text lane_name(const struct lane *lane)
{
    struct short_text name = {""};
    if (lane->kind <= LANE_FIELDS)
        text_append(name.s, sizeof name.s, lane->kind == LANE_FRAMES ? "Frames" : "Fields");
    else if (lane->kind <= LANE_OUTPUT)
        text_append(name.s, sizeof name.s, "%s",
                    pin_label(lane->signal + (lane->kind == LANE_OUTPUT ? PIN_IRQ : 0)));
    if (lane->kind == LANE_COM || lane->kind == LANE_ACROSS)
        text_append(name.s, sizeof name.s, "COM%d", lane->probe.com);
    if (lane->kind >= LANE_SEG)
        text_append(name.s, sizeof name.s, "%sSEG%d", name.s[0] ? " − " : "", lane->probe.seg);
    return name;
}

static void draw_name(const struct pen *pen, const struct lane *lane, struct box box,
                      const struct picture *picture)
{
    const struct theme *theme = pen->theme;
    int rows = lane->kind != LANE_ACROSS ? 1 : lane->probe.name[0] && box.h >= 48 ? 3 : 2;
    box = box_inset(box, 0, (box.h - 16 * rows) / 2);
    pen_text(pen, box_cut_top(&box, 16), lane->kind <= LANE_FIELDS ? FONT_TEXT : FONT_BOLD,
             ALIGN_LEFT, lane_colour(theme, lane->kind), lane_name(lane).s);
    if (rows == 3)
        pen_text(pen, box_cut_top(&box, 16), FONT_SMALL, ALIGN_LEFT, theme->text, lane->probe.name);
    if (rows > 1) {
        double rms_mv = picture_rms_mv(picture, lane->probe.seg, lane->probe.com);
        bool on = segment_map_has(&picture->on, lane->probe.seg, lane->probe.com);
        pen_text(pen, box, FONT_SMALL, ALIGN_LEFT, theme->dim,
                 decimal_text(llround(rms_mv), 1000, 2, on ? " V RMS, on" : " V RMS, off").s);
    }
}

/* Rules each level, and labels those for which there is room: the outermost first. */
static void draw_levels(const struct pen *pen, const struct axis *axis, const struct lane *lane,
                        int low_mv, int vop_mv, int bias)
{
    const int pin_steps[] = {0, bias, 2, 1, 3};
    const int across_steps[] = {bias, -bias, 1, -1, 0, bias - 2, 2 - bias};
    bool across = lane->kind == LANE_ACROSS;
    double labelled_y[COUNT_OF(across_steps)];
    size_t labelled = 0;
    for (size_t i = 0; i < (across ? COUNT_OF(across_steps) : COUNT_OF(pin_steps)); i++) {
        int step = across ? across_steps[i] : pin_steps[i];
        if (step > bias)
            continue;
        double mv = (across ? 0 : low_mv) + (double)vop_mv * step / bias;
        double y = axis_y(axis, mv);
        pen_fill(pen, (struct box){axis->box.x, y, axis->box.w, 1},
                 colour_mix(pen->theme->ground, pen->theme->rule, 0.55));
        bool room = true;
        for (size_t k = 0; k < labelled; k++)
            room &= fabs(labelled_y[k] - y) >= LABEL_PITCH - 0.5;
        if (!room)
            continue;
        labelled_y[labelled++] = y;
        pen_text(pen, (struct box){axis->box.x - LEVEL_LABELS - 4, y, LEVEL_LABELS, 1}, FONT_TINY,
                 ALIGN_RIGHT, pen->theme->dim, decimal_text(llround(mv), 1000, 2, " V").s);
    }
}

static struct axis analog_axis(const struct pen *pen, const struct lane *lane,
                               const struct column *columns, int count, const struct board *board)
{
    int low_mv;
    int high_mv;
    board_lcd_rails(board, &low_mv, &high_mv);
    bool across = lane->kind == LANE_ACROSS;
    struct axis axis = {box_inset(lane->box, 0, 7), across ? low_mv - high_mv : low_mv,
                        across ? high_mv - low_mv : high_mv};
    for (int i = 0; i < count; i++) {
        axis.low = columns[i].low < axis.low ? columns[i].low : axis.low;
        axis.high = columns[i].high > axis.high ? columns[i].high : axis.high;
    }
    axis.high = fmax(axis.high, axis.low + 1);
    draw_levels(pen, &axis, lane, low_mv, high_mv - low_mv, board->lcd.mode.bias);
    return axis;
}

static void draw_lane(const struct waves *waves, const struct pen *pen, const struct sweep *sweep,
                      int index, const struct board *board)
{
    const struct lane *lane = &waves->lanes[index];
    const struct column *columns = sweep_lane(sweep, index);
    struct picture picture = board_coming_picture(board);
    pen_fill(pen, (struct box){waves->area.x, lane->box.y, waves->area.w, 1}, pen->theme->rule);
    draw_name(
        pen, lane,
        (struct box){waves->area.x + 12, lane->box.y, WAVES_GUTTER - LEVEL_LABELS - 8, lane->box.h},
        &picture);
    struct axis axis = {box_inset(lane->box, 0, lane->box.h > 20 ? 5 : 3), 0, 1};
    if (lane->kind >= LANE_COM)
        axis = analog_axis(pen, lane, columns, sweep->count, board);
    pen_clip(pen, lane->box);
    if (lane->kind == LANE_FRAMES)
        waves_draw_frames(waves, pen, box_inset(lane->box, 0, 3));
    else if (lane->kind == LANE_FIELDS)
        waves_draw_fields(waves, pen, box_inset(lane->box, 0, 3));
    else
        draw_trace(pen, &axis, columns, sweep->count, lane_colour(pen->theme, lane->kind));
    if (lane->kind == LANE_PIN && (lane->signal == PIN_DATA || lane->signal == PIN_SDA))
        waves_draw_bits(waves, pen, lane->box);
    if (lane->kind == LANE_COM && sweep->scan_columns > sweep->count / 2)
        pen_text(pen, lane->box, FONT_SMALL, ALIGN_CENTRE, pen->theme->dim,
                 "The scan is too fine for this time scale: the bands show each voltage's range");
    pen_unclip(pen);
}

bool waves_draw(const struct waves *waves, const struct pen *pen, struct playhead *playhead)
{
    struct sweep sweep;
    bool traced =
        sweep_run(&sweep, waves, (int)fmax(round(waves->plot.w * pen->scale), 1), playhead);
    if (traced) {
        const struct board *board = playhead_seek_display(playhead, waves->now_ps);
        struct box gutter = {waves->area.x, waves->area.y, WAVES_GUTTER, waves->area.h};
        pen_fill(pen, gutter, pen->theme->panel);
        pen_fill(pen, waves->plot, pen->theme->ground);
        waves_draw_ruler(waves, pen);
        for (int i = 0; i < waves->lane_count; i++)
            draw_lane(waves, pen, &sweep, i, board);
    }
    sweep_free(&sweep);
    return traced;
}
