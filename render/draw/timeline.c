/* Recording. */
#include "render/draw/timeline.h"

#include <stdlib.h>

#include "chips/outputs.h"

/* A seek replays at most this many writes. */
enum { WRITES_PER_SNAPSHOT = 32 };

struct timeline *timeline_new(struct time_span wanted, size_t most_edges)
{
    struct timeline *timeline = calloc(1, sizeof *timeline);
    if (timeline) {
        timeline->wanted = wanted;
        timeline->most_edges = most_edges;
    }
    return timeline;
}

static void for_each_list(struct timeline *timeline, void (*action)(struct list *list))
{
    for (int pin = 0; pin < INPUT_PIN_COUNT; pin++)
        action(&timeline->edges[pin]);
    for (int address = 0; address < MOST_ADDRESSES; address++)
        action(&timeline->changes[address]);
    action(&timeline->fields);
    action(&timeline->frames);
    action(&timeline->writes);
    action(&timeline->snapshots);
}

void timeline_free(struct timeline *timeline)
{
    if (timeline)
        for_each_list(timeline, list_free);
    free(timeline);
}

static void stop(struct timeline *timeline, const struct board *board, bool full)
{
    timeline->stopped = true;
    timeline->full = full;
    timeline->span.to_ps = board->now_ps;
}

static void *add(struct timeline *timeline, const struct board *board, struct list *list,
                 size_t size)
{
    void *item = list_add(list, size);
    if (UNLIKELY(!item))
        stop(timeline, board, true);
    return item;
}

static const struct snapshot *last_snapshot(const struct timeline *timeline)
{
    size_t count = timeline->snapshots.count;
    return count ? &timeline_snapshots(timeline)[count - 1] : NULL;
}

static void count_moves(const struct timeline *timeline, const struct snapshot *before,
                        struct snapshot *after)
{
    for (int output = 0; output < OUTPUT_COUNT; output++) {
        struct output_state was = timeline_output(timeline, before, output, before->time_ps);
        bool moved = was.next_ps <= after->time_ps ||
                     was.high != timeline_output(timeline, after, output, after->time_ps).high;
        after->moves[output] = before->moves[output] + moved;
    }
}

static void take_snapshot(struct timeline *timeline, const struct board *board)
{
    struct snapshot *snapshot = add(timeline, board, &timeline->snapshots, sizeof *snapshot);
    if (!snapshot)
        return;
    bool sounding =
        board->registers.tone_on && (board_pins(board) & (PIN_BIT(PIN_BZ) | PIN_BIT(PIN_BZ_N)));
    *snapshot = (struct snapshot){
        .time_ps = board->now_ps,
        .writes = timeline->writes.count,
        .osci_edges = timeline->edges[PIN_OSCI].count,
        .tone_ticks = sounding ? board->registers.tone_ticks : 0,
        .vdd_mv = board->config.vdd_mv,
        .vlcd_mv = board->config.vlcd_mv,
        .powered = board->supply.on,
        .ever_driven = board->history.ever_driven,
        .since_reset = board->history.since_reset,
        .switched_ps = board->supply.switched_ps,
        .display_changed_ps = board->history.changed_ps,
        .registers = board->registers,
        .ram = board->ram,
        .oscillator = board->oscillator,
        .external = board->external,
        .time_base = board->time_base,
        .lcd = board->lcd,
        .power = board->power,
    };
    if (timeline->snapshots.count > 1)
        count_moves(timeline, snapshot - 1, snapshot);
}

/* The RAM pointer is left out: it moves all the time, and nothing outside the bus can see it. */
static bool same_registers(const struct registers *a, const struct registers *b)
{
    return a->system_on == b->system_on && a->lcd_on == b->lcd_on && a->clock == b->clock &&
           a->commons == b->commons && a->bias == b->bias && a->bias_set == b->bias_set &&
           a->tone_on == b->tone_on && a->tone_ticks == b->tone_ticks &&
           a->test_mode == b->test_mode && a->control == b->control && a->blink == b->blink &&
           a->all_pixels == b->all_pixels;
}

static bool same_time_base(const struct time_base *old, const struct time_base *now)
{
    struct time_base later = time_base_at(old, now->tick);
    return later.prescaler == now->prescaler && later.count == now->count &&
           later.rate_shift == now->rate_shift && later.source == now->source &&
           later.irq_enabled == now->irq_enabled && later.flag == now->flag &&
           later.halted == now->halted;
}

static bool same_clocks(const struct timeline *timeline, const struct snapshot *last,
                        const struct board *board)
{
    struct oscillator oscillator;
    struct external_clock external;
    timeline_clocks(timeline, last, board->now_ps, &oscillator, &external);
    const struct clock_source *source = &board->oscillator.source;
    return oscillator.source.kind == source->kind && oscillator.source.millihz == source->millihz &&
           oscillator.eighths == board->oscillator.eighths &&
           (source->kind != CLOCK_PIN || (external.edges == board->external.edges &&
                                          external.first_edge_ps == board->external.first_edge_ps));
}

/* Firmware repeats its set-up with every update, and that should cost no memory. */
static bool settings_changed(const struct timeline *timeline, const struct board *board)
{
    const struct snapshot *last = last_snapshot(timeline);
    return !same_registers(&last->registers, &board->registers) ||
           last->since_reset.operations != board->history.since_reset.operations ||
           last->powered != board->supply.on || last->vdd_mv != board->config.vdd_mv ||
           last->vlcd_mv != board->config.vlcd_mv || !same_clocks(timeline, last, board) ||
           !same_time_base(&last->time_base, &board->time_base);
}

static void empty(struct list *list)
{
    list->count = 0;
}

static void start_afresh(struct timeline *timeline, const struct board *board)
{
    for_each_list(timeline, empty);
    timeline->edge_count = 0;
    timeline->span = (struct time_span){board->now_ps, board->now_ps};
    timeline->first_pins = board->published_pins;
    take_snapshot(timeline, board);
}

static void pins_changed(void *context, const struct board *board, unsigned what)
{
    struct timeline *timeline = context;
    if (UNLIKELY(timeline->stopped))
        return;
    for (unsigned pins = what & INPUT_PINS; pins; pins &= pins - 1) {
        int64_t *edge = add(timeline, board, &timeline->edges[__builtin_ctz(pins)], sizeof *edge);
        if (!edge)
            return;
        *edge = board->now_ps;
        timeline->edge_count++;
    }
    if (UNLIKELY(what & WATCH_SETTINGS) && settings_changed(timeline, board)) {
        if (last_snapshot(timeline)->powered != board->supply.on)
            for (int address = 0; address < MOST_ADDRESSES; address++)
                timeline->cells_written[address] = false;
        take_snapshot(timeline, board);
    }
    if (UNLIKELY(timeline->edge_count >= timeline->most_edges))
        stop(timeline, board, true);
    else if (UNLIKELY(board->now_ps > timeline->wanted.to_ps) && !timeline->in_frame)
        stop(timeline, board, false);
}

static void record_write(struct timeline *timeline, const struct board *board,
                         const struct field *field)
{
    if (!board->ram.written[field->address])
        return; /* there is no such cell */
    struct ram_write write = {
        .time_ps = board->now_ps,
        .frame_index = (uint32_t)(timeline->frames.count - 1),
        .address = field->address,
        .value = field->value,
        .changed = timeline->cells_written[field->address] ? field->before ^ field->value : 0xF,
    };
    timeline->cells_written[field->address] = true;
    struct ram_write *kept = add(timeline, board, &timeline->writes, sizeof write);
    if (!kept)
        return;
    *kept = write;
    if (write.changed &&
        (kept = add(timeline, board, &timeline->changes[write.address], sizeof write)))
        *kept = write;
    if (timeline->writes.count - last_snapshot(timeline)->writes >= WRITES_PER_SNAPSHOT)
        take_snapshot(timeline, board);
}

static void field_decoded(void *context, const struct board *board, const struct field *field)
{
    struct timeline *timeline = context;
    if (timeline->stopped)
        return;
    if (field->kind == FIELD_BEGIN || !timeline->in_frame) {
        struct recorded_frame *opened = add(timeline, board, &timeline->frames, sizeof *opened);
        if (!opened)
            return;
        *opened =
            (struct recorded_frame){field->start_ps, field->end_ps, 0, timeline->fields.count, 0};
    }
    struct recorded_frame *frame =
        (struct recorded_frame *)timeline->frames.items + timeline->frames.count - 1;
    frame->end_ps = max_i64(frame->end_ps, field->end_ps);
    frame->number = max_i64(frame->number, field->frame);
    timeline->in_frame = field->kind != FIELD_END;
    /* What is not wanted goes in large pieces, and never from the middle of a frame. */
    if (field->kind == FIELD_END && board->now_ps < timeline->wanted.from_ps &&
        timeline->edge_count > 4096)
        start_afresh(timeline, board);
    if (field->kind == FIELD_BEGIN || field->kind == FIELD_END)
        return;
    struct field *kept = add(timeline, board, &timeline->fields, sizeof *kept);
    if (!kept)
        return;
    *kept = *field;
    frame->field_count++;
    if (field->kind == FIELD_WRITE)
        record_write(timeline, board, field);
}

void timeline_record(struct timeline *timeline, struct board *board)
{
    unsigned pins = (part_pins(&board->config.part) | PIN_BIT(PIN_VDD)) & INPUT_PINS;
    if (board->config.osci_millihz)
        pins &= ~PIN_BIT(PIN_OSCI); /* an ideal clock has no edges worth keeping */
    timeline->observer = (struct observer){
        .watch = pins | WATCH_FIELDS | WATCH_SETTINGS,
        .context = timeline,
        .changed = pins_changed,
        .field = field_decoded,
    };
    timeline->config = board->config;
    for (int address = 0; address < MOST_ADDRESSES; address++)
        timeline->cells_written[address] = board->ram.written[address];
    board_observe(board, &timeline->observer);
    start_afresh(timeline, board);
}

bool timeline_finish(struct timeline *timeline, const struct board *board, struct error *error)
{
    timeline->visible = board->visible;
    if (!timeline->stopped)
        timeline->span.to_ps = board->now_ps;
    return timeline->snapshots.count > 0 || FAIL(error, "out of memory");
}
