#include "render/window/actions.h"

#include "render/draw/timeline_search.h"
#include "render/window/pointer.h"
#include "render/window/workbench.h"

enum { VLCD_STEP_MV = 50, SCANS_IN_SIGHT = 3 };

/* clang-format off */
const struct binding bindings[] = {
    {MODE_RUN, NULL, "Play", {{0}}},
    {MODE_RUN, "Space", "Play or pause", {{' ', ACTION_PLAY}}},
    {MODE_RUN, "[  ]", "Slower, faster", {{'[', ACTION_SLOWER}, {']', ACTION_FASTER}}},
    {MODE_RUN, "←  →", "Step by bus frame",
        {{KEY_LEFT, ACTION_PREVIOUS_FRAME}, {KEY_RIGHT, ACTION_NEXT_FRAME}}},
    {MODE_RUN, ",  .", "Step by edge", {{',', ACTION_PREVIOUS_EDGE}, {'.', ACTION_NEXT_EDGE}}},
    {MODE_RUN, "Home  End", "Go to the start, the end",
        {{KEY_HOME, ACTION_START}, {KEY_END, ACTION_END}}},
    {MODE_RUN, "n  p", "Next, previous finding",
        {{'n', ACTION_NEXT_FINDING}, {'p', ACTION_PREVIOUS_FINDING}}},
    {MODE_RUN, "Drag the ruler", "Scrub", {{0}}},
    {MODE_RUN, "m", "Mute the buzzer", {{'m', ACTION_MUTE}}},

    {MODE_RUN, NULL, "Glass and RAM", {{0}}},
    {MODE_RUN, "Click", "Show a segment's waveforms", {{0}}},
    {MODE_RUN, "Shift-click", "Compare a second segment", {{0}}},
    {MODE_RUN, "j", "Jump to the segment's last change", {{'j', ACTION_LAST_CHANGE}}},

    {MODE_PANEL, NULL, "Glass and RAM", {{0}}},
    {MODE_PANEL, "Click", "Switch a segment or a bit", {{0}}},
    {MODE_PANEL, "Right-click", "Only show its waveforms", {{0}}},
    {MODE_PANEL, "Shift-click", "Compare a second segment", {{0}}},
    {MODE_PANEL, "t  Enter", "Type text; ↓ starts the next row",
        {{'t', ACTION_TYPE}, {KEY_ENTER, ACTION_TYPE}}},
    {MODE_PANEL, "←  →", "Walk one bit at a time",
        {{KEY_LEFT, ACTION_WALK_BACK}, {KEY_RIGHT, ACTION_WALK_ON}}},
    {MODE_PANEL, "1  0", "All on, all off", {{'1', ACTION_ALL_ON}, {'0', ACTION_ALL_OFF}}},
    {MODE_PANEL, "↓  ↑", "Lower, raise VLCD",
        {{KEY_DOWN, ACTION_VLCD_DOWN}, {KEY_UP, ACTION_VLCD_UP}}},

    {MODE_ANY, NULL, "Waveforms", {{0}}},
    {MODE_ANY, "Wheel  +  −", "Zoom",
        {{'+', ACTION_ZOOM_IN}, {'=', ACTION_ZOOM_IN}, {'-', ACTION_ZOOM_OUT}}},
    {MODE_ANY, "Drag  PgUp  PgDn", "Pan",
        {{KEY_PAGE_UP, ACTION_PAGE_BACK}, {KEY_PAGE_DOWN, ACTION_PAGE_ON}}},
    {MODE_RUN, "f", "Fit the whole run", {{'f', ACTION_ZOOM_ALL}}},
    {MODE_ANY, "l", "Zoom to the LCD scan", {{'l', ACTION_ZOOM_SCAN}}},
    {MODE_ANY, "z", "Zoom to the bus frame", {{'z', ACTION_ZOOM_FRAME}}},
    {MODE_ANY, "Right-drag  a  b", "Measure with two cursors",
        {{'a', ACTION_CURSOR_A}, {'b', ACTION_CURSOR_B}}},

    {MODE_ANY, NULL, "Window", {{0}}},
    {MODE_ANY, "Drop a file", "Open a capture, scenario or panel", {{0}}},
    {MODE_ANY, "r", "Read the file again", {{'r', ACTION_RELOAD}}},
    {MODE_ANY, "c", "Next chip or combination", {{'c', ACTION_NEXT_CHOICE}}},
    {MODE_ANY, "s", "Save a screenshot", {{'s', ACTION_SCREENSHOT}}},
    {MODE_ANY, "?  Esc", "These keys; close or clear", {{'?', ACTION_HELP}, {KEY_ESCAPE, ACTION_DISMISS}}},
    {MODE_ANY, "q", "Quit", {{'q', ACTION_QUIT}}},
    {0},
};
/* clang-format on */

static bool in_sight(const struct view *view, int64_t time_ps)
{
    return time_ps >= view->waves.span.from_ps && time_ps <= view->waves.span.to_ps;
}

/* The playhead goes to the frame's end, where its effect can be seen. */
static void go_to_frame(struct view *view, const struct recorded_frame *frame)
{
    struct time_span wanted = span_of_frame(frame);
    struct time_span span = view->waves.span;
    int64_t spare_ps = (span.to_ps - span.from_ps) - (wanted.to_ps - wanted.from_ps);
    if (spare_ps >= 0 && !(in_sight(view, frame->start_ps) && in_sight(view, frame->end_ps)))
        view_show(view, (struct time_span){wanted.from_ps - spare_ps / 2,
                                           wanted.to_ps + (spare_ps + 1) / 2});
    else if (spare_ps < 0)
        view_show(view, wanted);
    view_jump(view, frame->end_ps);
}

static void step_frame(struct view *view, int direction)
{
    const struct recorded_frame *frame =
        timeline_step_frame(view->document->timeline, view->waves.now_ps, direction);
    if (frame)
        go_to_frame(view, frame);
    else
        error_set(&view->message, "There is no %s frame.", direction > 0 ? "later" : "earlier");
}

static void step_edge(struct view *view, int direction)
{
    int64_t time_ps = timeline_step_edge(view->document->timeline, INPUT_PINS & ~PIN_BIT(PIN_OSCI),
                                         view->waves.now_ps, direction);
    if (time_ps != TIME_NEVER)
        view_jump(view, time_ps);
    else
        error_set(&view->message, "There is no %s edge on the bus.",
                  direction > 0 ? "later" : "earlier");
}

static void step_finding(struct view *view, int direction)
{
    struct remark remark;
    int count = 0;
    while (document_remark(view->document, count, &remark))
        count++;
    int from = view->remark != NONE ? view->remark : direction > 0 ? -1 : 0;
    for (int step = 1; step <= count; step++) {
        int index = (from + step * direction + count) % count;
        if (document_remark(view->document, index, &remark) && remark.time_ps != TIME_NEVER) {
            view_choose_remark(view, index);
            return;
        }
    }
    error_set(&view->message, "There is no finding to go to.");
}

static void go_to_last_change(struct view *view)
{
    const struct timeline *timeline = view->document->timeline;
    struct spot spot = view_spot(view);
    if (spot.seg == NONE)
        spot = (struct spot){view->probes[0].seg, view->probes[0].com, NULL};
    int address = part_address(&timeline->config.part, spot.seg, spot.com);
    /* From a change's own frame, the next jump goes to the change before. */
    const struct recorded_frame *frame = timeline_frame_before(timeline, view->waves.now_ps);
    int64_t until_ps =
        frame && frame->end_ps == view->waves.now_ps ? frame->start_ps : view->waves.now_ps;
    const struct ram_write *write =
        timeline_last_change(timeline, address, 1U << spot.com % 4, until_ps);
    if (!write)
        write = timeline_last_change(timeline, address, 1U << spot.com % 4, view->waves.now_ps);
    if (!write) {
        error_set(&view->message, "No frame has written that bit yet.");
        return;
    }
    frame = &timeline_frames(timeline)[write->frame_index];
    view_show(view, span_of_frame(frame));
    view_jump(view, frame->end_ps);
}

static void zoom_by_key(struct view *view, double factor)
{
    const struct waves *waves = &view->waves;
    bool pointed = view->pointer.inside && box_has(waves->plot, view->pointer.x, view->pointer.y);
    int64_t about_ps = pointed ? waves_time(waves, view->pointer.x)
                       : in_sight(view, waves->now_ps)
                           ? waves->now_ps
                           : waves_time(waves, waves->plot.x + waves->plot.w / 2);
    view_zoom(view, about_ps, factor);
}

static void zoom_to_scan(struct view *view)
{
    const struct timeline *timeline = view->document->timeline;
    int64_t length_ps = min_i64(lcd_frame_ps(&view->playhead.board), PS_PER_S) * SCANS_IN_SIGHT;
    int64_t from_ps =
        min_i64(view->waves.now_ps - length_ps / 3, timeline->span.to_ps - length_ps * 49 / 50);
    view_show(view, (struct time_span){from_ps, from_ps + length_ps});
    view->following = true;
}

static void zoom_to_frame(struct view *view)
{
    const struct timeline *timeline = view->document->timeline;
    const struct recorded_frame *frame = timeline_frame_before(timeline, view->waves.now_ps);
    if (!frame)
        frame = timeline_step_frame(timeline, view->waves.now_ps, 1);
    if (!frame) {
        error_set(&view->message, "The run has no bus frame.");
        return;
    }
    view_show(view, span_of_frame(frame));
    view->following = false;
    if (!view_is_workbench(view) && (view->playing || !in_sight(view, view->waves.now_ps)))
        view_jump(view, frame->end_ps);
}

static void place_cursor(struct view *view, int cursor)
{
    bool pointed =
        view->pointer.inside && box_has(view->waves.plot, view->pointer.x, view->pointer.y);
    view->cursors_ps[cursor] = pointed ? view_snapped_time(view) : view->waves.now_ps;
}

static void dismiss(struct view *view)
{
    if (view->help)
        view->help = false;
    else if (view->problem.message[0])
        view->problem.message[0] = '\0';
    else
        view->cursors_ps[0] = view->cursors_ps[1] = TIME_NEVER;
}

/* Where two actions are opposites, the one that goes forwards comes second. */
static int direction_of(enum action action, enum action forwards)
{
    return action == forwards ? 1 : -1;
}

static void act_on_time(struct view *view, enum action action)
{
    if (action == ACTION_PLAY)
        view_play(view, !view->playing);
    else if (action <= ACTION_END)
        view_jump(view, action == ACTION_END ? TIME_NEVER : INT64_MIN);
    else if (action <= ACTION_NEXT_FRAME)
        step_frame(view, direction_of(action, ACTION_NEXT_FRAME));
    else if (action <= ACTION_NEXT_EDGE)
        step_edge(view, direction_of(action, ACTION_NEXT_EDGE));
    else if (action <= ACTION_FASTER)
        view_change_speed(view, direction_of(action, ACTION_FASTER));
    else if (action <= ACTION_NEXT_FINDING)
        step_finding(view, direction_of(action, ACTION_NEXT_FINDING));
    else if (action == ACTION_LAST_CHANGE)
        go_to_last_change(view);
    else
        view->muted = !view->muted;
}

static void act_on_waves(struct view *view, enum action action)
{
    if (action <= ACTION_ZOOM_OUT)
        zoom_by_key(view, action == ACTION_ZOOM_IN ? 0.5 : 2);
    else if (action == ACTION_ZOOM_ALL)
        view_show(view, view_whole_span(view));
    else if (action == ACTION_ZOOM_SCAN && view_is_workbench(view))
        workbench_show_scan(view);
    else if (action == ACTION_ZOOM_SCAN)
        zoom_to_scan(view);
    else if (action == ACTION_ZOOM_FRAME)
        zoom_to_frame(view);
    else if (action <= ACTION_PAGE_ON)
        view_pan(view, view->waves.span, 0.8 * direction_of(action, ACTION_PAGE_ON));
    else
        place_cursor(view, action == ACTION_CURSOR_B);
}

static void act_on_panel(struct view *view, enum action action)
{
    if (action == ACTION_TYPE)
        workbench_start_typing(view);
    else if (action <= ACTION_WALK_ON)
        workbench_walk(view, direction_of(action, ACTION_WALK_ON));
    else if (action <= ACTION_ALL_OFF)
        workbench_fill(view, action == ACTION_ALL_ON);
    else
        workbench_set_vlcd(view, workbench_vlcd_mv(view) +
                                     VLCD_STEP_MV * direction_of(action, ACTION_VLCD_UP));
}

void view_act(struct view *view, enum action action)
{
    if (action == ACTION_NONE)
        return;
    if (action <= ACTION_MUTE)
        act_on_time(view, action);
    else if (action <= ACTION_CURSOR_B)
        act_on_waves(view, action);
    else if (action <= ACTION_VLCD_UP)
        act_on_panel(view, action);
    else if (action == ACTION_HELP)
        view->help = !view->help;
    else if (action == ACTION_DISMISS)
        dismiss(view);
    else
        view->wish = action;
}

void view_key(struct view *view, uint32_t key)
{
    view->message.message[0] = '\0';
    if (view->typing) {
        workbench_type(view, key);
        return;
    }
    if (key >= 'A' && key <= 'Z')
        key += 'a' - 'A';
    enum mode mode = view_is_workbench(view) ? MODE_PANEL : MODE_RUN;
    for (const struct binding *binding = bindings; binding->mode; binding++)
        for (size_t i = 0; i < COUNT_OF(binding->does); i++)
            if ((binding->mode & mode) && binding->does[i].key == key)
                view_act(view, binding->does[i].action);
}
