#include "render/window/pointer.h"

#include <math.h>

#include "render/draw/timeline_search.h"
#include "render/window/workbench.h"

enum { REACH = 6, CLICK_SLOP = 3, SCROLL_STEP = 40 };

static bool over(const struct view *view, struct box box)
{
    return view->pointer.inside && box_has(box, view->pointer.x, view->pointer.y);
}

struct spot view_spot(const struct view *view)
{
    const struct document *document = view->document;
    const struct ram_grid *grid = &view->layout.grid;
    if (view->help || view->pointer.drag != DRAG_NONE)
        return (struct spot){NONE, NONE, NULL};
    if (over(view, view->layout.glass)) {
        const struct segment *segment =
            painter_hit(document->painter, view->pointer.x, view->pointer.y, REACH);
        if (segment)
            return (struct spot){segment->seg, segment->com, segment};
    }
    for (int i = 0; over(view, grid->box) && i < grid->segments * grid->commons; i++) {
        int seg = grid->first_seg + i / grid->commons;
        int com = i % grid->commons;
        if (over(view, ram_grid_cell(grid, seg, com)))
            return (struct spot){seg, com, panel_at(document->panel, seg, com, NULL)};
    }
    return (struct spot){NONE, NONE, NULL};
}

const struct lane *view_lane(const struct view *view)
{
    for (int i = 0; i < view->waves.lane_count; i++)
        if (over(view, view->waves.lanes[i].box))
            return &view->waves.lanes[i];
    return NULL;
}

/* The first time after `time_ps` at which a lane may move. */
static int64_t next_edge(struct view *view, const struct lane *lane, int64_t time_ps)
{
    const struct timeline *timeline = view->document->timeline;
    if (!lane || lane->kind <= LANE_PIN)
        return timeline_step_edge(
            timeline, lane && lane->kind == LANE_PIN ? PIN_BIT(lane->signal) : INPUT_PINS, time_ps,
            1);
    time_ps = playhead_seek_display(&view->roamer, time_ps)->now_ps;
    if (lane->kind != LANE_OUTPUT)
        return playhead_next_level(&view->roamer);
    const struct snapshot *snapshot = &timeline_snapshots(timeline)[view->roamer.snapshot];
    struct output_state state = timeline_output(timeline, snapshot, lane->signal, time_ps);
    bool last = view->roamer.snapshot + 1 == timeline->snapshots.count;
    return last ? state.next_ps : min_i64(state.next_ps, snapshot[1].time_ps);
}

int64_t view_snapped_time(struct view *view)
{
    const struct waves *waves = &view->waves;
    double x = view->pointer.x;
    for (int reach = 1; reach <= REACH; reach++) {
        int64_t edge_ps = next_edge(view, view_lane(view), waves_time(waves, x - reach));
        if (edge_ps <= waves_time(waves, x + reach))
            return edge_ps;
    }
    return waves_time(waves, x);
}

struct waves view_overview(const struct view *view)
{
    return (struct waves){
        .timeline = view->document->timeline,
        .span = view_whole_span(view),
        .plot = view->layout.overview,
    };
}

static void scrub(struct view *view, int64_t time_ps)
{
    view_jump(view, time_ps);
    view->settled = view->waves.now_ps == view->document->timeline->span.to_ps;
}

static void drag(struct view *view)
{
    struct pointer *pointer = &view->pointer;
    struct layout *layout = &view->layout;
    if (pointer->drag == DRAG_CLICK && fabs(pointer->x - pointer->press_x) > CLICK_SLOP)
        pointer->drag = DRAG_PAN;
    if (pointer->drag == DRAG_PAN) {
        view_pan(view, pointer->press_span, (pointer->press_x - pointer->x) / view->waves.plot.w);
    } else if (pointer->drag == DRAG_RULER) {
        scrub(view, waves_time(&view->waves, pointer->x));
    } else if (pointer->drag == DRAG_OVERVIEW) {
        struct waves overview = view_overview(view);
        scrub(view, waves_time(&overview, pointer->x));
    } else if (pointer->drag == DRAG_CURSOR) {
        view->cursors_ps[pointer->cursor] = view_snapped_time(view);
    } else if (pointer->drag == DRAG_DIVIDER) {
        double lowered = pointer->y - pointer->press_y - layout->toolbar.y;
        layout->waves_share =
            fmax((layout->waves.h - lowered) / (layout->waves.h + layout->glass.h), 0.01);
        view_arrange(view);
    } else if (pointer->drag == DRAG_VLCD) {
        double share =
            fmin(fmax((pointer->x - layout->vlcd_slider.x) / layout->vlcd_slider.w, 0), 1);
        workbench_set_vlcd(view, 10 * (int)ceil(share * view->document->board.config.vdd_mv / 10));
    }
}

void view_move(struct view *view, double x, double y)
{
    view->pointer.inside = true;
    view->pointer.x = x;
    view->pointer.y = y;
    drag(view);
}

static enum drag press_on_waves(struct view *view, enum press press)
{
    struct pointer *pointer = &view->pointer;
    if (press != PRESS_LEFT) {
        view->cursors_ps[0] = view_snapped_time(view);
        pointer->cursor = 1;
        return DRAG_CURSOR;
    }
    for (pointer->cursor = CURSORS - 1; pointer->cursor >= 0; pointer->cursor--) {
        int64_t time_ps = view->cursors_ps[pointer->cursor];
        if (time_ps != TIME_NEVER && fabs(waves_x(&view->waves, time_ps) - pointer->x) <= REACH)
            return DRAG_CURSOR;
    }
    bool ruler = pointer->y < view->waves.plot.y + WAVES_RULER && !view_is_workbench(view);
    return ruler ? DRAG_RULER : DRAG_CLICK;
}

static void press_on_spot(struct view *view, struct spot spot, enum press press)
{
    view_probe(view, spot, press == PRESS_SHIFT_LEFT);
    if (view_is_workbench(view) && press == PRESS_LEFT)
        workbench_toggle(view, spot);
}

static void press_on_remarks(struct view *view)
{
    for (int i = 0; i < MOST_REMARKS; i++)
        if (over(view, view->remark_boxes[i]))
            view_choose_remark(view, i);
}

void view_press(struct view *view, enum press press)
{
    struct pointer *pointer = &view->pointer;
    const struct layout *layout = &view->layout;
    const struct button *button = layout_button_at(layout, pointer->x, pointer->y);
    struct spot spot = view_spot(view);
    view->message.message[0] = '\0';
    view->typing = false;
    pointer->press_x = pointer->x;
    pointer->press_y = pointer->y - layout->toolbar.y;
    pointer->press_span = view->waves.span;
    if (view->help)
        view->help = false;
    else if (button)
        view_act(view, button->action);
    else if (spot.seg != NONE)
        press_on_spot(view, spot, press);
    else if (over(view, layout->remarks))
        press_on_remarks(view);
    else if (over(view, layout->text))
        view_act(view, ACTION_TYPE);
    else if (over(view, view->waves.plot))
        pointer->drag = press_on_waves(view, press);
    else if (over(view, layout->overview))
        pointer->drag = DRAG_OVERVIEW;
    else if (view_is_workbench(view) && over(view, box_inset(layout->vlcd_slider, -REACH, 0)))
        pointer->drag = DRAG_VLCD;
    else if (over(view, layout->toolbar))
        pointer->drag = DRAG_DIVIDER;
    drag(view);
}

void view_release(struct view *view)
{
    if (view->pointer.drag == DRAG_CLICK && !view_is_workbench(view))
        view_jump(view, view_snapped_time(view));
    view->pointer.drag = DRAG_NONE;
}

void view_wheel(struct view *view, double right, double up)
{
    if (view->help || view->pointer.drag != DRAG_NONE)
        return;
    if (over(view, view->layout.remarks))
        view->remark_scroll -= up * SCROLL_STEP;
    if (!over(view, view->layout.waves))
        return;
    if (fabs(right) > fabs(up))
        view_pan(view, view->waves.span, right / 10);
    else
        view_zoom(view, waves_time(&view->waves, view->pointer.x),
                  pow(1.4, -fmax(fmin(up, 20), -20)));
}
