#include "render/draw/waves_plan.h"

#include "chips/outputs.h"
#include "render/draw/timeline_search.h"
#include "sim/text.h"

enum { USUAL_FRAME_HZ = 64, EDGES_AROUND_A_PULSE = 14 };

struct probe probe_at(const struct panel *panel, int seg, int com)
{
    struct probe probe = {seg, com, ""};
    const struct segment *segment = panel->is_grid ? NULL : panel_at(panel, seg, com, NULL);
    if (segment)
        text_append(probe.name, sizeof probe.name, "%s", segment->name);
    return probe;
}

static const struct segment *first_segment(const struct panel *panel, const struct segment_map *lit,
                                           bool on, int com)
{
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *segment = &panel->segments[i];
        if (segment_lit(segment, lit) == on && (com == NONE || segment->com == com))
            return segment;
    }
    return NULL;
}

int probes_default(const struct panel *panel, const struct segment_map *lit, struct probe probes[2])
{
    const struct segment *on = first_segment(panel, lit, true, NONE);
    const struct segment *off = on ? first_segment(panel, lit, false, on->com) : NULL;
    if (!off)
        off = first_segment(panel, lit, false, NONE);
    int count = 0;
    if (on)
        probes[count++] = probe_at(panel, on->seg, on->com);
    if (off)
        probes[count++] = probe_at(panel, off->seg, off->com);
    return count;
}

static struct time_span with_margin(int64_t from_ps, int64_t to_ps)
{
    int64_t margin_ps = max_i64((to_ps - from_ps) / 50, 10 * PS_PER_NS);
    return (struct time_span){from_ps - margin_ps, to_ps + margin_ps};
}

struct time_span span_of_frame(const struct recorded_frame *frame)
{
    return with_margin(frame->start_ps, frame->end_ps);
}

const struct timing_row *finding_timing_row(const struct finding *finding,
                                            const struct timing *timing)
{
    bool measured = finding->code == FINDING_TIMING || finding->code == FINDING_TIMING_TYPICAL;
    return measured && finding->variant < TIMING_ROWS ? &timing->rows[finding->variant] : NULL;
}

void findings_place_at_worst(struct findings *findings, const struct timing *timing)
{
    for (int i = 0; i < findings->count; i++) {
        const struct timing_row *row = finding_timing_row(&findings->items[i], timing);
        if (row)
            findings->items[i].first_ps = row->worst_at_ps;
    }
}

static int64_t edges_away(const struct timeline *timeline, int64_t time_ps, int direction)
{
    unsigned pins = INPUT_PINS & ~PIN_BIT(PIN_OSCI);
    for (int i = 0; i < EDGES_AROUND_A_PULSE; i++) {
        int64_t next_ps = timeline_step_edge(timeline, pins, time_ps, direction);
        if (next_ps == TIME_NEVER)
            break;
        time_ps = next_ps;
    }
    return time_ps;
}

struct time_span span_of_finding(const struct timeline *timeline, const struct finding *finding)
{
    int64_t time_ps = finding->first_ps;
    /* The I2C spike filter reports a little after the edge. */
    const struct recorded_frame *frame = timeline_frame_before(timeline, time_ps);
    if (!frame || time_ps > frame->end_ps + PS_PER_US)
        return with_margin(time_ps - PS_PER_S / USUAL_FRAME_HZ,
                           time_ps + PS_PER_S / USUAL_FRAME_HZ);
    if (finding->code != FINDING_TIMING && finding->code != FINDING_TIMING_TYPICAL &&
        finding->code != FINDING_TIMING_UNCERTAIN)
        return span_of_frame(frame);
    int64_t from_ps = max_i64(edges_away(timeline, time_ps, -1), frame->start_ps);
    int64_t to_ps = min_i64(edges_away(timeline, time_ps, 1), frame->end_ps);
    /* The time between two frames is measured from the end of the first. */
    if (time_ps >= frame->end_ps)
        to_ps = min_i64(edges_away(timeline, time_ps, 1), time_ps + (time_ps - from_ps));
    return with_margin(from_ps, to_ps);
}

int64_t lcd_frame_ps(const struct board *board)
{
    int64_t millihz = board_state(board).frame_millihz;
    return millihz ? PS_MILLIHZ / millihz : PS_PER_S / USUAL_FRAME_HZ;
}
