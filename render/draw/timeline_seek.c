/* The chip at any moment: the snapshot before it, the few writes since, and the model's clocks. */
#include "chips/buzzer.h"
#include "render/draw/timeline.h"

/* The index of the first rising edge at or after `index`; every second edge after it rises too. */
static size_t first_osci_rise(const struct timeline *timeline, size_t index)
{
    return index + timeline_level(timeline, PIN_OSCI, index);
}

void timeline_clocks(const struct timeline *timeline, const struct snapshot *snapshot,
                     int64_t time_ps, struct oscillator *oscillator,
                     struct external_clock *external)
{
    *oscillator = snapshot->oscillator;
    *external = snapshot->external;
    if (oscillator->source.kind != CLOCK_PIN)
        return;
    const struct list *edges = &timeline->edges[PIN_OSCI];
    size_t first = first_osci_rise(timeline, snapshot->osci_edges);
    size_t end = edges_until(edges, time_ps, first);
    if (end <= first)
        return;
    size_t rises = (end - first + 1) / 2;
    oscillator->eighths += (int64_t)rises * (8 / oscillator->source.divider);
    external->edges += (int64_t)rises;
    external->last_edge_ps = edge_time(edges, first + 2 * (rises - 1));
}

static int64_t tick_at(const struct timeline *timeline, const struct snapshot *snapshot,
                       int64_t time_ps)
{
    struct oscillator oscillator;
    struct external_clock external;
    timeline_clocks(timeline, snapshot, time_ps, &oscillator, &external);
    return oscillator_ticks(&oscillator, time_ps);
}

/* Unlike a running board, a recording knows when OSCI will move. */
static int64_t time_of_tick(const struct timeline *timeline, const struct snapshot *snapshot,
                            int64_t tick)
{
    const struct oscillator *oscillator = &snapshot->oscillator;
    if (oscillator->source.kind != CLOCK_PIN || tick == TIME_NEVER)
        return oscillator_time_of(oscillator, tick);
    int64_t step = 8 / oscillator->source.divider;
    size_t rises = (size_t)((tick * 8 - oscillator->eighths + step - 1) / step);
    return edge_time(&timeline->edges[PIN_OSCI],
                     first_osci_rise(timeline, snapshot->osci_edges) + 2 * (rises - 1));
}

struct output_state timeline_output(const struct timeline *timeline,
                                    const struct snapshot *snapshot, enum output output,
                                    int64_t time_ps)
{
    if (output == OUTPUT_BZ ? !snapshot->tone_ticks : !snapshot->time_base.irq_enabled)
        return (struct output_state){output == OUTPUT_IRQ, TIME_NEVER};
    int64_t tick = tick_at(timeline, snapshot, time_ps);
    if (output == OUTPUT_BZ)
        return (struct output_state){
            buzzer_levels(snapshot->tone_ticks, tick) == PIN_BIT(PIN_BZ),
            time_of_tick(timeline, snapshot, buzzer_next_edge(snapshot->tone_ticks, tick)),
        };
    struct time_base base = time_base_at(&snapshot->time_base, tick);
    return (struct output_state){!time_base_pulls_irq(&base),
                                 time_of_tick(timeline, snapshot, time_base_next_irq_edge(&base))};
}

size_t timeline_snapshot_at(const struct timeline *timeline, int64_t time_ps, size_t near)
{
    size_t count = LIST_UNTIL(&timeline->snapshots, struct snapshot, time_ps, time_ps, near);
    return count ? count - 1 : 0;
}

static void restore(struct playhead *playhead, size_t index)
{
    const struct snapshot *snapshot = &timeline_snapshots(playhead->timeline)[index];
    struct board *board = &playhead->board;
    playhead->snapshot = index;
    playhead->writes = snapshot->writes;
    board->config.vdd_mv = snapshot->vdd_mv;
    board->config.vlcd_mv = snapshot->vlcd_mv;
    board->supply.on = snapshot->powered;
    board->supply.switched_ps = snapshot->switched_ps;
    board->history.ever_driven = snapshot->ever_driven;
    board->history.since_reset = snapshot->since_reset;
    board->history.changed_ps = snapshot->display_changed_ps;
    board->registers = snapshot->registers;
    board->ram = snapshot->ram;
    board->time_base = snapshot->time_base;
    board->lcd = snapshot->lcd;
    board->power = snapshot->power;
}

void playhead_init(struct playhead *playhead, const struct timeline *timeline)
{
    playhead->timeline = timeline;
    board_init(&playhead->board, &timeline->config);
    restore(playhead, 0);
    playhead_seek(playhead, timeline->span.from_ps);
}

/* As the RAM port does it: the scan latches what it has passed before a cell changes. */
static void replay_writes(struct playhead *playhead, const struct snapshot *snapshot,
                          int64_t time_ps)
{
    const struct timeline *timeline = playhead->timeline;
    const struct ram_write *writes = timeline->writes.items;
    struct board *board = &playhead->board;
    int64_t next_slot_ps = INT64_MIN;
    for (; playhead->writes < timeline->writes.count; playhead->writes++) {
        const struct ram_write *write = &writes[playhead->writes];
        if (write->time_ps > time_ps)
            break;
        if (!write->changed)
            continue;
        if (write->time_ps >= next_slot_ps) {
            int64_t tick = tick_at(timeline, snapshot, write->time_ps);
            lcd_catch_up(&board->lcd, &board->ram, &board->config.part, tick);
            next_slot_ps = time_of_tick(timeline, snapshot, lcd_next_slot(&board->lcd, tick));
        }
        board->ram.cells[write->address] = write->value;
        board->ram.written[write->address] = true;
        board->lcd.stale |= 0xFU << part_com_of(&board->config.part, write->address, 0);
    }
}

const struct board *playhead_seek_display(struct playhead *playhead, int64_t time_ps)
{
    const struct timeline *timeline = playhead->timeline;
    struct board *board = &playhead->board;
    time_ps = max_i64(timeline->span.from_ps, min_i64(time_ps, timeline->span.to_ps));
    size_t index = timeline_snapshot_at(timeline, time_ps, playhead->snapshot);
    if (index != playhead->snapshot || time_ps < board->now_ps)
        restore(playhead, index);
    const struct snapshot *snapshot = &timeline_snapshots(timeline)[index];
    replay_writes(playhead, snapshot, time_ps);
    board->now_ps = time_ps;
    timeline_clocks(timeline, snapshot, time_ps, &board->oscillator, &board->external);
    lcd_catch_up(&board->lcd, &board->ram, &board->config.part,
                 oscillator_ticks(&board->oscillator, time_ps));
    return board;
}

const struct board *playhead_seek(struct playhead *playhead, int64_t time_ps)
{
    const struct timeline *timeline = playhead->timeline;
    struct board *board = &playhead->board;
    time_ps = playhead_seek_display(playhead, time_ps)->now_ps;
    board->visible = timeline->visible;
    for (int pin = 0; pin < INPUT_PIN_COUNT; pin++) {
        bool high = timeline_level(timeline, pin, edges_until(&timeline->edges[pin], time_ps, 0));
        driver_set(&board->nets.host, pin, high ? DRIVE_HIGH : DRIVE_LOW);
    }
    /* Other devices' transfers have no number. */
    size_t frames = LIST_UNTIL(&timeline->frames, struct recorded_frame, start_ps, time_ps, 0);
    while (frames > 0 && timeline_frames(timeline)[frames - 1].number == 0)
        frames--;
    board->history.frames = frames ? timeline_frames(timeline)[frames - 1].number : 0;
    return board;
}

int64_t playhead_next_level(const struct playhead *playhead)
{
    const struct timeline *timeline = playhead->timeline;
    const struct snapshot *snapshot = &timeline_snapshots(timeline)[playhead->snapshot];
    const struct board *board = &playhead->board;
    int64_t tick = oscillator_ticks(&board->oscillator, board->now_ps);
    int64_t next_ps = time_of_tick(timeline, snapshot, lcd_next_level(&board->lcd, tick));
    bool last = playhead->snapshot + 1 == timeline->snapshots.count;
    return last ? next_ps : min_i64(next_ps, snapshot[1].time_ps);
}
