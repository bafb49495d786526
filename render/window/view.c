/* Time in the view: the playhead, the zoom and the glass's fade. */
#include "render/window/view.h"

#include <math.h>
#include <string.h>

#include "chips/outputs.h"
#include "render/draw/timeline_search.h"
#include "sim/text.h"

#define OPTICS_SAMPLE_PS (4 * PS_PER_MS)
#define FOLLOW_SHARE 0.7 /* where the playhead stays while the traces scroll under it */

static const double speeds[] = {1e-6, 1e-5, 1e-4, 1e-3, 2e-3, 0.01, 0.1, 0.25, 1, 4, 10, 100, 1000};
enum { REAL_TIME = 8 };

void view_init(struct view *view)
{
    memset(view, 0, sizeof *view);
    view->layout.width = 1280;
    view->layout.height = 800;
}

void view_arrange(struct view *view)
{
    if (!view->document)
        return;
    view->waves.lane_count = 0;
    waves_add_bus(&view->waves);
    if (!view_is_workbench(view))
        waves_add_outputs(&view->waves);
    waves_add_probes(&view->waves, view->probes, view->probe_count);
    layout_arrange(&view->layout, &view->document->panel->part, view_is_workbench(view),
                   painter_aspect(view->document->painter), waves_height(&view->waves));
    waves_arrange(&view->waves, view->layout.waves);
}

void view_resize(struct view *view, double width, double height)
{
    view->layout.width = width;
    view->layout.height = height;
    view_arrange(view);
}

/* Of those that are lit at the end, the one whose nibble changes most has most to show. */
static void probe_a_lit_segment(struct view *view)
{
    const struct panel *panel = view->document->panel;
    struct segment_map lit = board_lit(&view->document->board);
    view->probe_count = probes_default(panel, &lit, view->probes) > 0;
    size_t most = 1;
    for (const struct segment *segment = panel->segments;
         segment < panel->segments + panel->segment_count; segment++) {
        size_t changes = view->document->timeline
                             ->changes[part_address(&panel->part, segment->seg, segment->com)]
                             .count;
        if (segment_lit(segment, &lit) && changes > most) {
            most = changes;
            view->probes[0] = probe_at(panel, segment->seg, segment->com);
        }
    }
}

static void keep_probes(struct view *view)
{
    const struct panel *panel = view->document->panel;
    for (int i = 0; i < view->probe_count; i++) {
        struct probe *probe = &view->probes[i];
        if (probe->com >= panel->part.commons || !(ram_full_row(&panel->part) >> probe->seg & 1)) {
            probe_a_lit_segment(view);
            return;
        }
        *probe = probe_at(panel, probe->seg, probe->com);
    }
}

/* A capture often waits long for its first frame, which would leave the traffic a sliver. */
static struct time_span first_span(const struct view *view)
{
    const struct timeline *timeline = view->document->timeline;
    struct recorded_frame traffic = {.start_ps = timeline->span.from_ps,
                                     .end_ps = timeline->span.to_ps};
    if (timeline->frames.count > 0)
        traffic.start_ps = timeline_frames(timeline)[0].start_ps;
    bool late =
        traffic.end_ps - traffic.start_ps < (timeline->span.to_ps - timeline->span.from_ps) / 4;
    return late ? span_of_frame(&traffic) : view_whole_span(view);
}

void view_open(struct view *view, struct document *document, bool keep_place)
{
    view->document = document;
    view->waves.timeline = document->timeline;
    view->waves.findings = document->kind == DOCUMENT_PANEL ? NULL : &document->findings;
    view->optics_ps = TIME_NEVER;
    view->pointer.drag = DRAG_NONE;
    view->remark = NONE;
    view->problem.message[0] = '\0';
    memset(view->remark_boxes, 0, sizeof view->remark_boxes);
    playhead_init(&view->playhead, document->timeline);
    playhead_init(&view->roamer, document->timeline);
    if (keep_place) {
        keep_probes(view);
    } else {
        probe_a_lit_segment(view);
        view->waves.span = first_span(view);
        view->waves.now_ps = document->timeline->span.to_ps;
        view->cursors_ps[0] = view->cursors_ps[1] = TIME_NEVER;
        view->playing = view->typing = false;
        view->settled = true;
        view->speed = 0;
        view->remark_scroll = 0;
        view->text[0] = '\0';
        view->walked = NONE;
    }
    view_arrange(view);
    view_show(view, view->waves.span);
    view_seek(view, view->waves.now_ps);
}

void view_seek(struct view *view, int64_t time_ps)
{
    view->waves.now_ps = playhead_seek(&view->playhead, time_ps)->now_ps;
}

static int64_t length_of(struct time_span span)
{
    return span.to_ps - span.from_ps;
}

struct time_span view_whole_span(const struct view *view)
{
    struct time_span run = view->document->timeline->span;
    int64_t margin_ps = max_i64(length_of(run) / 100, LEAST_SPAN_PS);
    return (struct time_span){run.from_ps - margin_ps, run.to_ps + margin_ps};
}

static void show_from(struct view *view, wide_int from_ps, double length_ps)
{
    struct time_span whole = view_whole_span(view);
    int64_t kept_ps = length_ps >= (double)length_of(whole)
                          ? length_of(whole)
                          : max_i64(llround(length_ps), LEAST_SPAN_PS);
    int64_t last_ps = whole.to_ps - kept_ps;
    int64_t start_ps = from_ps < whole.from_ps ? whole.from_ps
                       : from_ps > last_ps     ? last_ps
                                               : (int64_t)from_ps;
    view->waves.span = (struct time_span){start_ps, start_ps + kept_ps};
}

void view_show(struct view *view, struct time_span span)
{
    show_from(view, span.from_ps, (double)length_of(span));
}

void view_pan(struct view *view, struct time_span from, double spans)
{
    double length_ps = (double)length_of(from);
    show_from(view, from.from_ps + (wide_int)(spans * length_ps), length_ps);
    view->following = false;
}

static bool playhead_in_sight(const struct view *view)
{
    const struct waves *waves = &view->waves;
    return waves->now_ps >= waves->span.from_ps && waves->now_ps <= waves->span.to_ps;
}

void view_zoom(struct view *view, int64_t about_ps, double factor)
{
    struct time_span span = view->waves.span;
    factor = fmax(factor, (double)LEAST_SPAN_PS / (double)length_of(span));
    factor = fmin(factor, 2 * (double)length_of(view_whole_span(view)) / (double)length_of(span));
    show_from(view, about_ps - (wide_int)((double)(about_ps - span.from_ps) * factor),
              (double)length_of(span) * factor);
    view->following = playhead_in_sight(view);
}

static void put_playhead_at(struct view *view, double share)
{
    double length_ps = (double)length_of(view->waves.span);
    show_from(view, view->waves.now_ps - (wide_int)(share * length_ps), length_ps);
}

void view_jump(struct view *view, int64_t time_ps)
{
    view->playing = false;
    view->settled = true;
    view_seek(view, time_ps);
    if (!playhead_in_sight(view))
        put_playhead_at(view, 0.5);
}

void view_play(struct view *view, bool playing)
{
    struct time_span run = view->document->timeline->span;
    if (playing && view->waves.now_ps >= run.to_ps)
        view_seek(view, run.from_ps);
    view->playing = view->following = playing;
    view->settled &= !playing;
}

void view_change_speed(struct view *view, int steps)
{
    view->speed = (int)max_i64(-REAL_TIME,
                               min_i64(view->speed + steps, (int)COUNT_OF(speeds) - 1 - REAL_TIME));
}

double view_speed(const struct view *view)
{
    return speeds[REAL_TIME + view->speed];
}

void view_tick(struct view *view, double seconds)
{
    if (!view->playing)
        return;
    const struct waves *waves = &view->waves;
    int64_t end_ps = view->document->timeline->span.to_ps;
    double step_ps = seconds * view_speed(view) * (double)PS_PER_S;
    view->playing = step_ps < (double)(end_ps - waves->now_ps);
    view->settled = !view->playing;
    view_seek(view, view->playing ? waves->now_ps + (int64_t)step_ps : end_ps);
    if (!view->following)
        return;
    if (waves->now_ps < waves->span.from_ps)
        put_playhead_at(view, 0.1);
    else if ((double)(waves->now_ps - waves->span.from_ps) >
             FOLLOW_SHARE * (double)length_of(waves->span))
        put_playhead_at(view, FOLLOW_SHARE);
}

void view_choose_remark(struct view *view, int index)
{
    struct remark remark;
    if (!document_remark(view->document, index, &remark))
        return;
    view->remark = index;
    view->reveal_remark = true;
    if (remark.time_ps == TIME_NEVER)
        return;
    if (remark.finding)
        view_show(view, span_of_finding(view->document->timeline, remark.finding));
    view_jump(view, remark.time_ps);
    const struct timing_row *row =
        remark.finding ? finding_timing_row(remark.finding, &view->document->board.timing) : NULL;
    if (row && !row->parameter->is_maximum) {
        view->cursors_ps[0] = row->worst_at_ps;
        view->cursors_ps[1] = row->worst_at_ps + row->worst_ps;
    }
}

void view_probe(struct view *view, struct spot spot, bool beside)
{
    const struct probe *first = &view->probes[0];
    beside &= view->probe_count > 0 && (first->seg != spot.seg || first->com != spot.com);
    struct probe *probe = &view->probes[beside];
    *probe = (struct probe){spot.seg, spot.com, ""};
    if (spot.segment && !view->document->panel->is_grid)
        text_append(probe->name, sizeof probe->name, "%s", spot.segment->name);
    view->probe_count = 1 + beside;
    view_arrange(view);
}

/* The picture is sampled at fixed times, so it comes out the same however the playhead got here. */
static void feed_optics(struct view *view)
{
    int64_t now_ps = view->waves.now_ps;
    int64_t start_ps = view->document->timeline->span.from_ps;
    if (view->optics_ps > now_ps || view->optics_ps < now_ps - OPTICS_MEMORY_PS) {
        int64_t forgotten_ps = max_i64(now_ps - OPTICS_MEMORY_PS - start_ps, 0);
        view->optics_ps = start_ps + forgotten_ps - forgotten_ps % OPTICS_SAMPLE_PS;
        optics_init(&view->optics, view->document->panel->rating,
                    playhead_seek_display(&view->roamer, view->optics_ps));
    }
    while (view->optics_ps + OPTICS_SAMPLE_PS <= now_ps) {
        struct picture before =
            board_picture(playhead_seek_display(&view->roamer, view->optics_ps));
        view->optics_ps += OPTICS_SAMPLE_PS;
        struct picture after = board_picture(playhead_seek_display(&view->roamer, view->optics_ps));
        if (!picture_equal(&before, &after))
            optics_change(&view->optics, view->optics_ps, &after);
    }
}

void view_darkness(struct view *view, struct darkness *darkness)
{
    if (view->settled) {
        struct picture picture = board_coming_picture(&view->playhead.board);
        darkness_settled(view->document->panel->rating, &picture, darkness);
    } else {
        feed_optics(view);
        optics_darkness(&view->optics, view->waves.now_ps, darkness);
    }
}

int64_t view_tone_millihz(const struct view *view)
{
    bool audible = view->document && view->playing && !view->muted;
    return audible ? board_state(&view->playhead.board).tone_millihz : 0;
}
