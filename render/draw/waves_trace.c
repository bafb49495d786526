#include "render/draw/waves_trace.h"

#include <math.h>
#include <stdlib.h>

#include "chips/outputs.h"

/* A column that needs more looks than this is summed up instead. */
enum { MOST_LOOKS = 4 };

static void cover(struct column *column, double value)
{
    if (value < column->low)
        column->low = (float)value;
    if (value > column->high)
        column->high = (float)value;
}

/* The part of a column that was recorded; false if there is none. An edge belongs to the column
 * whose `from_ps` is before it and whose `to_ps` is not. */
static bool recorded(const struct sweep *sweep, int index, struct time_span *span)
{
    span->from_ps = max_i64(sweep->starts_ps[index], sweep->timeline->span.from_ps);
    span->to_ps = min_i64(sweep->starts_ps[index + 1], sweep->timeline->span.to_ps);
    return span->from_ps <= span->to_ps;
}

static void trace_pin(const struct sweep *sweep, enum pin pin, struct column *columns)
{
    const struct list *edges = &sweep->timeline->edges[pin];
    size_t passed = edges_until(edges, sweep->starts_ps[0], 0);
    for (int i = 0; i < sweep->count; i++) {
        struct time_span span;
        if (!recorded(sweep, i, &span))
            continue;
        bool high = timeline_level(sweep->timeline, pin, passed);
        cover(&columns[i], high);
        if (edge_time(edges, passed) <= span.to_ps) {
            cover(&columns[i], !high);
            passed = edges_until(edges, span.to_ps, passed);
        }
    }
}

static void trace_output(const struct sweep *sweep, enum output output, struct column *columns)
{
    const struct timeline *timeline = sweep->timeline;
    const struct snapshot *snapshots = timeline_snapshots(timeline);
    size_t last = 0;
    for (int i = 0; i < sweep->count; i++) {
        struct time_span span;
        if (!recorded(sweep, i, &span))
            continue;
        size_t first = timeline_snapshot_at(timeline, span.from_ps, last);
        last = timeline_snapshot_at(timeline, span.to_ps, first);
        struct output_state state =
            timeline_output(timeline, &snapshots[first], output, span.from_ps);
        bool moves = state.next_ps <= (first == last ? span.to_ps : snapshots[first + 1].time_ps);
        if (first != last && !moves) {
            const struct snapshot *second = &snapshots[first + 1];
            const struct snapshot *final = &snapshots[last];
            moves = timeline_output(timeline, second, output, second->time_ps).high != state.high ||
                    final->moves[output] != second->moves[output] ||
                    timeline_output(timeline, final, output, final->time_ps).next_ps <= span.to_ps;
        }
        cover(&columns[i], state.high);
        cover(&columns[i], state.high != moves);
    }
}

static double lane_mv(const struct lane *lane, double com_mv, double seg_mv)
{
    return lane->kind == LANE_COM ? com_mv : lane->kind == LANE_SEG ? seg_mv : com_mv - seg_mv;
}

static void cover_levels(const struct sweep *sweep, const struct waves *waves, int index,
                         const struct lcd_levels *levels)
{
    for (int i = 0; i < waves->lane_count; i++) {
        const struct lane *lane = &waves->lanes[i];
        if (lane->kind >= LANE_COM)
            cover(&sweep_lane(sweep, i)[index],
                  lane_mv(lane, levels->com_mv[lane->probe.com], levels->seg_mv[lane->probe.seg]));
    }
}

/* Every level that a whole scan goes through. */
static void cover_scan(const struct sweep *sweep, const struct waves *waves, int index,
                       const struct board *board)
{
    struct picture picture = board_picture(board);
    int low_mv;
    int high_mv;
    board_lcd_rails(board, &low_mv, &high_mv);
    double step_mv = (double)(high_mv - low_mv) / LEVEL_STEPS;
    for (int i = 0; i < waves->lane_count; i++) {
        const struct lane *lane = &waves->lanes[i];
        unsigned cases = 0;
        for (int com = 0; lane->kind >= LANE_COM && com < picture.commons; com++)
            cases |= 1U << (2 * (com == lane->probe.com) +
                            segment_map_has(&picture.on, lane->probe.seg, com));
        for (int which = 0; which < 8; which++) {
            if (!(cases >> which % 4 & 1))
                continue;
            int com = lcd_com_level(picture.bias, which & 2, which & 4);
            int seg = lcd_seg_level(picture.bias, which & 1, which & 4);
            cover(&sweep_lane(sweep, i)[index],
                  lane_mv(lane, low_mv + step_mv * com, low_mv + step_mv * seg));
        }
    }
}

static bool scan_is_finer_than(const struct board *board, int64_t ps)
{
    const struct clock_source *source = &board->oscillator.source;
    if (!board->lcd.mode.on || (!source->millihz && board_picture(board).frozen))
        return false;
    double tick_ps = source->millihz
                         ? (double)PS_MILLIHZ * source->divider / (double)source->millihz
                         : (double)PS_PER_S / 32768;
    return tick_ps * board->lcd.mode.slot_ticks < 4.0 * (double)ps;
}

static void trace_lcd(struct sweep *sweep, const struct waves *waves, struct playhead *playhead)
{
    struct lcd_levels levels = {{0}, {0}};
    int64_t next_ps = INT64_MIN; /* until then, `levels` hold */
    int64_t point_ps = (int64_t)((double)(waves->span.to_ps - waves->span.from_ps) / waves->plot.w);
    for (int i = 0; i < sweep->count; i++) {
        struct time_span span;
        if (!recorded(sweep, i, &span))
            continue;
        if (next_ps > span.from_ps)
            cover_levels(sweep, waves, i, &levels);
        for (int looks = 0; next_ps <= span.to_ps && looks < MOST_LOOKS; looks++) {
            /* The last look is at the column's end, so that the next one starts from there. */
            int64_t time_ps = looks == MOST_LOOKS - 1 ? span.to_ps : max_i64(next_ps, span.from_ps);
            const struct board *board = playhead_seek_display(playhead, time_ps);
            if (scan_is_finer_than(board, point_ps)) {
                cover_scan(sweep, waves, i, board);
                sweep->scan_columns++;
                next_ps = INT64_MIN;
                break;
            }
            board_lcd_levels(board, &levels);
            cover_levels(sweep, waves, i, &levels);
            next_ps = playhead_next_level(playhead);
        }
    }
}

bool sweep_run(struct sweep *sweep, const struct waves *waves, int count, struct playhead *playhead)
{
    size_t total = (size_t)count * waves->lane_count;
    *sweep = (struct sweep){
        .timeline = waves->timeline,
        .count = count,
        .starts_ps = calloc((size_t)count + 1, sizeof *sweep->starts_ps),
        .columns = calloc(total + 1, sizeof *sweep->columns),
    };
    if (!sweep->starts_ps || !sweep->columns)
        return false;
    for (int i = 0; i <= count; i++)
        sweep->starts_ps[i] =
            waves->span.from_ps + scale_down(waves->span.to_ps - waves->span.from_ps, i, count);
    for (size_t i = 0; i < total; i++)
        sweep->columns[i] = (struct column){INFINITY, -INFINITY};
    bool any_lcd = false;
    for (int i = 0; i < waves->lane_count; i++) {
        const struct lane *lane = &waves->lanes[i];
        if (lane->kind == LANE_PIN)
            trace_pin(sweep, lane->signal, sweep_lane(sweep, i));
        else if (lane->kind == LANE_OUTPUT)
            trace_output(sweep, lane->signal, sweep_lane(sweep, i));
        any_lcd |= lane->kind >= LANE_COM;
    }
    if (any_lcd)
        trace_lcd(sweep, waves, playhead);
    return true;
}

void sweep_free(struct sweep *sweep)
{
    free(sweep->starts_ps);
    free(sweep->columns);
}
