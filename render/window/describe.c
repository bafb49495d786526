#include "render/window/describe.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "chips/diagnosis.h"
#include "chips/outputs.h"
#include "render/draw/timeline_search.h"
#include "render/glass/crystal.h"
#include "render/window/pointer.h"
#include "sim/text.h"

#define SAY(words, ...) text_append((words).s, sizeof(words).s, __VA_ARGS__)
#define FACT(fact, ...) text_append((fact)->value, sizeof(fact)->value, __VA_ARGS__)

struct words describe_title(const struct view *view)
{
    struct words title = {"segsim"};
    if (!view->document)
        return title;
    const struct probe *probe = &view->probes[view->probe_count - 1];
    SAY(title, " - %s - ", view->document->name);
    if (view->problem.message[0]) {
        SAY(title, "error");
    } else if (view_is_workbench(view)) {
        struct segment_map lit = board_lit(&view->document->board);
        int count = 0;
        for (int i = 0; i < view->document->panel->segment_count; i++)
            count += segment_lit(&view->document->panel->segments[i], &lit);
        SAY(title, "%d of %d lit", count, view->document->panel->segment_count);
    } else if (view->playing) {
        SAY(title, "playing");
    } else {
        SAY(title, "paused at %s", time_text(view->waves.now_ps).s);
    }
    if (probe->name[0])
        SAY(title, " - %s", probe->name);
    else
        SAY(title, " - SEG%d.COM%d", probe->seg, probe->com);
    text_clean(title.s);
    return title;
}

static void say_last_change(struct words *words, const struct view *view, int address, int bit)
{
    const struct timeline *timeline = view->document->timeline;
    const struct board *board = &view->playhead.board;
    const struct ram_write *write =
        timeline_last_change(timeline, address, 1U << bit, board->now_ps);
    if (!board->ram.written[address] || !write) {
        SAY(*words, "\nNever written: its value is unknown");
        return;
    }
    SAY(*words, "\n%s by frame %" PRId64, write->value >> bit & 1 ? "Set" : "Cleared",
        timeline_frames(timeline)[write->frame_index].number);
    if (!view_is_workbench(view))
        SAY(*words, " at %s  (J)", time_text(write->time_ps).s);
}

struct words describe_spot(const struct view *view, struct spot spot)
{
    const struct panel *panel = view->document->panel;
    const struct board *board = &view->playhead.board;
    int address = part_address(&panel->part, spot.seg, spot.com);
    struct words words = {""};
    SAY(words, "%s", spot.segment ? spot.segment->name : "Not on this glass");
    int others = 0;
    for (const struct segment *other = NULL; (other = panel_at(panel, spot.seg, spot.com, other));)
        if (other != spot.segment && others++ < 3)
            SAY(words, "%s%s", others > 1 ? ", " : ", with ", other->name);
    struct picture picture = board_coming_picture(board);
    struct darkness darkness;
    darkness_settled(panel->rating, &picture, &darkness);
    SAY(words, "\nSEG%d, COM%d\nAddress %s, bit %d\n%s, %.0f %% contrast", spot.seg, spot.com,
        part_address_text(&panel->part, address).s, spot.com % 4,
        decimal_text(llround(picture_rms_mv(&picture, spot.seg, spot.com)), 1000, 2, " V RMS").s,
        100 * (double)darkness.at[spot.com][spot.seg]);
    say_last_change(&words, view, address, spot.com % 4);
    return words;
}

struct words describe_blank(const struct view *view)
{
    const struct board *board = &view->playhead.board;
    struct words words = {""};
    struct explanation why = board_why_blank(board);
    if (!why.s[0])
        return words;
    struct picture picture = board_coming_picture(board);
    uint64_t junk = 0;
    for (int com = 0; picture.driven && com < picture.commons; com++)
        junk |= picture.on.rows[com] & board->visible.rows[com];
    bool early = !board->history.ever_driven && view->document->board.history.ever_driven;
    if (junk)
        SAY(words, "All that shows is junk, from RAM that was never written");
    else
        SAY(words, "Nothing is lit: %s",
            early ? "the display has not been switched on yet" : why.s);
    return words;
}

struct short_text describe_speed(const struct view *view)
{
    struct short_text text = {""};
    double speed = view_speed(view);
    if (view->speed == 0)
        SAY(text, "real time");
    else
        SAY(text, "%s%.0f ×", speed < 1 ? "1/" : "", fmax(speed, 1 / speed));
    return text;
}

struct words describe_interval(int64_t ps)
{
    struct words words = {""};
    SAY(words, "%s", duration_text(ps).s);
    if (ps > 0 && ps <= 10 * PS_PER_S)
        SAY(words, "  (%s)", frequency_text((PS_MILLIHZ + ps / 2) / ps).s);
    return words;
}

static void say_pulse(struct words *words, const struct timeline *timeline, enum pin pin,
                      int64_t time_ps)
{
    const struct list *edges = &timeline->edges[pin];
    size_t passed = edges_until(edges, time_ps, 0);
    SAY(*words, "%s is %s", pin_label(pin), timeline_level(timeline, pin, passed) ? "high" : "low");
    if (passed == 0 || passed == edges->count)
        return;
    int64_t start_ps = edge_time(edges, passed - 1);
    SAY(*words, " for %s", duration_text(edge_time(edges, passed) - start_ps).s);
    if (passed + 1 < edges->count)
        SAY(*words, "; the period is %s",
            describe_interval(edge_time(edges, passed + 1) - start_ps).s);
}

static void say_frame(struct words *words, const struct timeline *timeline,
                      const struct recorded_frame *frame)
{
    if (frame->number)
        SAY(*words, "Frame %" PRId64, frame->number);
    else
        SAY(*words, "Not for this chip");
    SAY(*words, ", %s long: %s", duration_text(frame->end_ps - frame->start_ps).s,
        timeline_frame_text(timeline, frame).s);
}

static bool say_lane(struct words *words, const struct view *view)
{
    const struct timeline *timeline = view->document->timeline;
    const struct lane *lane = view_lane(view);
    if (!lane || lane->kind > LANE_PIN)
        return false;
    int64_t time_ps = waves_time(&view->waves, view->pointer.x);
    const struct recorded_frame *frame =
        timeline_frame_before(timeline, waves_time(&view->waves, view->pointer.x + 2));
    if (lane->kind == LANE_PIN)
        say_pulse(words, timeline, lane->signal, time_ps);
    else if (frame)
        say_frame(words, timeline, frame);
    return words->s[0];
}

struct words describe_status(const struct view *view)
{
    const struct pointer *pointer = &view->pointer;
    const struct timeline *timeline = view->document->timeline;
    const struct button *button =
        pointer->inside ? layout_button_at(&view->layout, pointer->x, pointer->y) : NULL;
    const struct recorded_frame *frame = timeline_frame_before(timeline, view->waves.now_ps);
    struct words words = {""};
    if (view->message.message[0])
        SAY(words, "%s", view->message.message);
    else if (view->typing)
        SAY(words, "Type what the digits should show%s; Enter ends it.",
            view->document->panel->row_count > 1 ? "; ↓ starts the next row" : "");
    else if (button)
        SAY(words, "%s", button->hint);
    else if (say_lane(&words, view))
        return words;
    else if (frame && !view->playing && !view_is_workbench(view) &&
             frame->end_ps >= view->waves.now_ps)
        say_frame(&words, timeline, frame);
    else if (view_is_workbench(view))
        SAY(words,
            "Click a segment or a RAM bit to switch it. The panel reloads when you save its file.");
    else
        SAY(words,
            "Point at a segment to look it up; click for its waveforms. On the traces: wheel to "
            "zoom, drag to pan, right-drag to measure.");
    return words;
}

static void describe_clock(const struct board *board, const struct chip_state *state,
                           struct fact *fact)
{
    static const char *const sources[] = {"RC", "crystal", "OSCI"};
    fact->label = "Clock";
    if (state->clock_millihz)
        FACT(fact, "%s, %s", sources[board->registers.clock],
             frequency_text(state->clock_millihz).s);
    else
        FACT(fact, "%s", board->oscillator.source.kind == CLOCK_PIN ? "none on OSCI" : "stopped");
}

static void describe_display(const struct board *board, const struct chip_state *state,
                             struct fact *fact)
{
    const struct lcd_mode *mode = &board->lcd.mode;
    fact->label = "Display";
    FACT(fact, "%s, 1/%d duty, 1/%d bias", state->display ? "on" : "off", mode->commons,
         mode->bias);
    if (state->frame_millihz)
        FACT(fact, ", %s", frequency_text(state->frame_millihz).s);
}

static void describe_extras(const struct board *board, const struct chip_state *state,
                            struct fact *fact)
{
    const struct part *part = &board->config.part;
    const struct time_base *base = &state->time_base;
    if (part->bus == BUS_I2C) {
        fact->label = "Mode";
        FACT(fact, "%s, %s inversion", vkl_power_mode_name(board->registers.control),
             board->lcd.mode.frame_inversion ? "frame" : "line");
        if (state->blink_millihz)
            FACT(fact, ", blink %s", frequency_text(state->blink_millihz).s);
    } else if (part_has(part, PART_TIME_BASE)) {
        fact->label = "/IRQ";
        FACT(fact, "%s", base->irq_enabled ? "" : "masked, ");
        if (base->source == IRQ_FROM_TIMER)
            FACT(fact, "timer at %s", frequency_text(state->time_base_millihz).s);
        else
            FACT(fact, "%s",
                 base->source != IRQ_FROM_WDT ? "timer off"
                 : base->flag                 ? "watchdog timed out"
                                              : "watchdog running");
    }
}

int describe_chip(const struct view *view, struct fact facts[MOST_FACTS])
{
    const struct board *board = &view->playhead.board;
    struct chip_state state = board_state(board);
    struct picture picture = board_picture(board);
    for (int i = 0; i < MOST_FACTS; i++)
        facts[i] = (struct fact){0};
    struct fact *fact = facts;
    describe_display(board, &state, fact++);
    describe_clock(board, &state, fact++);
    fact->label = "Supply";
    if (state.powered)
        FACT(fact, "%s; %s for the glass", voltage_text(board->config.vdd_mv).s,
             voltage_text(picture.vop_mv).s);
    else
        FACT(fact, "off");
    (++fact)->label = "Current";
    FACT(fact, "%s", current_text(state.power.current.typical_na).s);
    if (view_is_workbench(view)) {
        struct contrast contrast = contrast_of(view->document->panel->rating, &picture);
        (++fact)->label = "Lit";
        FACT(fact, "%s, %.0f %% contrast",
             decimal_text(llround(contrast.on_mv), 1000, 2, " V RMS").s, 100 * contrast.on);
        (++fact)->label = "Unlit";
        FACT(fact, "%s, %.0f %% contrast",
             decimal_text(llround(contrast.off_mv), 1000, 2, " V RMS").s, 100 * contrast.off);
        return MOST_FACTS;
    }
    FACT(fact, "; %s on average",
         current_text(power_average(&state.power, POWER_STATES).typical_na).s);
    describe_extras(board, &state, ++fact);
    fact += fact->label != NULL;
    if (part_has(&board->config.part, PART_BUZZER)) {
        fact->label = "Buzzer";
        FACT(fact, "%s", state.tone_millihz ? frequency_text(state.tone_millihz).s : "off");
        fact++;
    }
    return (int)(fact - facts);
}
