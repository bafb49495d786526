#include "chips/wiring.h"

enum {
    CS = PIN_BIT(PIN_CS),
    WR = PIN_BIT(PIN_WR),
    RD = PIN_BIT(PIN_RD),
    DATA = PIN_BIT(PIN_DATA),
    COMMAND_BITS = 9,
    NIBBLE_BITS = 4,
};

static const struct wire3_clock no_edges = {TIME_NEVER, TIME_NEVER};

static ALWAYS_INLINE void measure(struct board *board, enum ac_row row, int64_t from_ps,
                                  int64_t to_ps)
{
    board_measure(board, board->wire3.clocks, row, from_ps, to_ps);
}

static struct field field_so_far(const struct board *board, enum field_kind kind)
{
    const struct wire3 *bus = &board->wire3;
    return (struct field){
        .kind = kind,
        .start_ps = bus->field_start_ps,
        .end_ps = bus->wr.rise_ps,
        .frame = board->history.frames,
        .bits = bus->shift,
        .bit_count = bus->bit_count,
    };
}

static void publish(struct board *board, enum field_kind kind)
{
    if (!fields_watched(board))
        return;
    struct field field = field_so_far(board, kind);
    if (kind == FIELD_BEGIN || kind == FIELD_END) {
        field.start_ps = field.end_ps =
            kind == FIELD_BEGIN ? board->wire3.select_ps : board->now_ps;
        field.bit_count = 0;
    }
    observers_publish_field(board, &field);
}

static void expect(struct wire3 *bus, enum wire3_phase phase, int bits)
{
    bus->phase = phase;
    bus->bits_wanted = bits;
    bus->bit_count = 0;
    bus->shift = 0;
}

static void take_id(struct board *board)
{
    struct wire3 *bus = &board->wire3;
    const struct part *part = &board->config.part;
    publish(board, FIELD_ID);
    bus->id = bus->shift;
    if (bus->id == WIRE3_ID_COMMAND) {
        expect(bus, WIRE3_COMMAND, COMMAND_BITS - board->config.quirks[QUIRK_COMMAND_BITS]);
    } else if (wire3_id_is_valid(part, bus->id)) {
        expect(bus, WIRE3_ADDRESS, part->address_bits);
    } else {
        wire3_report_invalid_id(board);
        expect(bus, WIRE3_INVALID, WIRE3_MOST_IGNORED);
    }
}

static void take_command(struct board *board)
{
    struct wire3 *bus = &board->wire3;
    bool on_eighth = board->config.quirks[QUIRK_COMMAND_BITS];
    if (bus->bit_count == COMMAND_BITS - on_eighth) {
        struct field field = field_so_far(board, FIELD_COMMAND);
        field.value = (uint8_t)(bus->shift >> !on_eighth);
        decoder_execute(board, &field);
    }
    if (bus->bit_count < COMMAND_BITS)
        bus->bits_wanted = COMMAND_BITS;
    else
        expect(bus, WIRE3_COMMAND, COMMAND_BITS - on_eighth);
}

static void take_field(struct board *board)
{
    struct wire3 *bus = &board->wire3;
    if (bus->phase == WIRE3_WRITE) {
        struct field field = field_so_far(board, FIELD_WRITE);
        ram_port_write(board, &field);
        bus->last_nibble = field.value;
        bus->last_address = field.address;
        expect(bus, WIRE3_WRITE, NIBBLE_BITS);
    } else if (bus->phase == WIRE3_ID) {
        take_id(board);
    } else if (bus->phase == WIRE3_COMMAND) {
        take_command(board);
    } else if (bus->phase == WIRE3_ADDRESS) {
        publish(board, FIELD_ADDRESS);
        ram_port_point(board, (int)bus->shift);
        bool writing = bus->id == WIRE3_ID_WRITE;
        expect(bus, writing ? WIRE3_WRITE : WIRE3_READ, writing ? NIBBLE_BITS : WIRE3_MOST_IGNORED);
    } else {
        publish(board, FIELD_DROPPED);
        expect(bus, bus->phase, WIRE3_MOST_IGNORED);
    }
}

static void open_frame(struct board *board, int64_t now_ps)
{
    struct wire3 *bus = &board->wire3;
    board->now_ps = now_ps;
    if (bus->clocks == 2) {
        timing_release(&board->timing, true);
        return;
    }
    board_count_frame(board, bus->select_ps);
    publish(board, FIELD_BEGIN);
    if (bus->deselect_ps != TIME_NEVER)
        measure(board, AC_CS_HIGH, bus->gap_start_ps, bus->gap_end_ps);
    measure(board, AC_CS_SETUP, bus->select_ps, min_i64(bus->wr.fall_ps, now_ps));
}

static ALWAYS_INLINE void wr_fell(struct board *board, int64_t now_ps)
{
    struct wire3 *bus = &board->wire3;
    measure(board, AC_WR_HIGH, bus->wr.rise_ps, now_ps);
    bus->wr.fall_ps = now_ps;
}

static ALWAYS_INLINE void data_changed(struct board *board, int64_t now_ps)
{
    struct wire3 *bus = &board->wire3;
    measure(board, AC_DATA_HOLD, bus->hold_ps, now_ps);
    bus->hold_ps = TIME_NEVER;
    bus->data_ps = now_ps;
}

/* Returns whether the bit completes a field. */
static ALWAYS_INLINE bool wr_rose(struct board *board, int64_t now_ps, bool bit)
{
    struct wire3 *bus = &board->wire3;
    if (UNLIKELY(++bus->clocks <= 2))
        open_frame(board, now_ps);
    measure(board, AC_WR_LOW, bus->wr.fall_ps, now_ps);
    measure(board, AC_WR_PERIOD, bus->wr.rise_ps, now_ps);
    measure(board, AC_DATA_SETUP, bus->data_ps, now_ps);
    bus->data_ps = TIME_NEVER;
    bus->hold_ps = bus->wr.rise_ps = now_ps;
    if (bus->bit_count == 0)
        bus->field_start_ps = bus->wr.fall_ps != TIME_NEVER ? bus->wr.fall_ps : bus->select_ps;
    bus->shift = bus->shift << 1 | bit;
    return ++bus->bit_count == bus->bits_wanted;
}

static void drive_data(struct board *board, enum drive drive)
{
    driver_set(&board->nets.chip, PIN_DATA, drive);
    board->wire3.yielding = false;
}

static bool chip_has_data(const struct board *board)
{
    return driver_pins(board->nets.chip) && !board->wire3.yielding;
}

static void rd_fell(struct board *board)
{
    struct wire3 *bus = &board->wire3;
    measure(board, AC_RD_HIGH, bus->rd.rise_ps, board->now_ps);
    bus->rd.fall_ps = board->now_ps;
    if (bus->phase != WIRE3_READ && bus->phase != WIRE3_WRITE)
        return;
    if (bus->read_bits == 0)
        bus->read_start_ps = board->now_ps;
    drive_data(board, ram_port_peek(board) >> bus->read_bits & 1 ? DRIVE_HIGH : DRIVE_LOW);
}

static void rd_rose(struct board *board, bool bit)
{
    struct wire3 *bus = &board->wire3;
    if (bus->rd.fall_ps == TIME_NEVER)
        return;
    measure(board, AC_RD_LOW, bus->rd.fall_ps, board->now_ps);
    measure(board, AC_RD_PERIOD, bus->rd.rise_ps, board->now_ps);
    bus->rd.rise_ps = board->now_ps;
    if (!chip_has_data(board))
        return;
    bus->read_seen = bus->read_seen << 1 | bit;
    if (++bus->read_bits < NIBBLE_BITS)
        return;
    struct field field = {
        .start_ps = bus->read_start_ps,
        .end_ps = board->now_ps,
        .frame = board->history.frames,
        .bits = bus->read_seen & 0xF,
        .bit_count = NIBBLE_BITS,
    };
    ram_port_read(board, &field, bus->phase == WIRE3_READ);
    bus->read_bits = 0;
    bus->yielding = bus->phase == WIRE3_WRITE;
}

static void select_chip(struct board *board)
{
    struct wire3 *bus = &board->wire3;
    board->history.selects++;
    board_note_activity(board);
    board->timing.frame = board->history.frames + 1;
    if (bus->deselect_ps != TIME_NEVER &&
        board->now_ps - bus->deselect_ps >= bus->gap_end_ps - bus->gap_start_ps) {
        bus->gap_start_ps = bus->deselect_ps;
        bus->gap_end_ps = board->now_ps;
    }
    timing_release(&board->timing, false);
    bus->select_ps = board->now_ps;
    bus->clocks = 0;
    bus->read_bits = 0;
    bus->wr = bus->rd = no_edges;
    bus->hold_ps = TIME_NEVER;
    expect(bus, WIRE3_ID, WIRE3_ID_BITS);
}

static void deselect_chip(struct board *board)
{
    struct wire3 *bus = &board->wire3;
    if (bus->clocks > 1) {
        bool read_last = bus->rd.rise_ps != TIME_NEVER && bus->rd.rise_ps > bus->wr.rise_ps;
        measure(board, AC_CS_HOLD, read_last ? bus->rd.rise_ps : bus->wr.rise_ps, board->now_ps);
        bus->gap_start_ps = bus->gap_end_ps = 0;
    }
    if (bus->clocks > 1 || bus->deselect_ps != TIME_NEVER)
        bus->deselect_ps = board->now_ps;
    /* A command that acts on its eighth clock loses nothing without its ninth. */
    if (bus->phase == WIRE3_COMMAND && bus->bit_count == 8 &&
        board->config.quirks[QUIRK_COMMAND_BITS])
        bus->bit_count = 0;
    if (UNLIKELY(bus->bit_count > 0)) {
        wire3_report_fragment(board);
        publish(board, FIELD_DROPPED);
    }
    if (bus->clocks > 0)
        publish(board, FIELD_END);
    bus->phase = WIRE3_IDLE;
    drive_data(board, DRIVE_RELEASED);
    board->inputs = nets_levels(&board->nets);
    board_check_contention(board);
}

static void apply_outside_frame(struct board *board, unsigned changed, unsigned rose)
{
    struct wire3 *bus = &board->wire3;
    if (changed & DATA)
        bus->data_ps = board->now_ps;
    if (rose & WR) {
        board_note_activity(board);
        if (bus->phase == WIRE3_CUT)
            board->history.cut_clocks++;
        else if (board->supply.on)
            board->history.stray_clocks++;
        else if (!(board->inputs & CS))
            board->history.unpowered_clocks++;
    }
    if (rose & CS)
        bus->phase = WIRE3_IDLE;
}

/* /RD falls and the turn-round of DATA, after which the nets have new levels. */
static unsigned apply_reading(struct board *board, unsigned fell)
{
    if (board->wire3.yielding && ((driver_pins(board->nets.host) & DATA) || (fell & WR)))
        drive_data(board, DRIVE_RELEASED);
    if (fell & RD)
        rd_fell(board);
    board_check_contention(board);
    return nets_levels(&board->nets);
}

void wire3_apply(struct board *board)
{
    struct wire3 *bus = &board->wire3;
    unsigned before = board->inputs;
    unsigned levels = nets_levels(&board->nets);
    unsigned fell = before & ~levels;
    if (UNLIKELY(fell & CS) && board->supply.on) {
        select_chip(board);
        fell = 0; /* a clock that falls with /CS is a port being set up */
    }
    if (UNLIKELY((fell & RD) | driver_pins(board->nets.chip)) && bus->phase > WIRE3_CUT)
        levels = apply_reading(board, part_has(&board->config.part, PART_READS) ? fell : 0);
    unsigned changed = before ^ levels;
    unsigned rose = changed & levels;
    board->inputs = levels;
    if (UNLIKELY(bus->phase <= WIRE3_CUT)) {
        apply_outside_frame(board, changed, rose);
        return;
    }
    if (fell & WR)
        wr_fell(board, board->now_ps);
    if ((changed & DATA) && !chip_has_data(board))
        data_changed(board, board->now_ps);
    if (UNLIKELY(rose & RD))
        rd_rose(board, levels & DATA);
    if ((rose & WR) && wr_rose(board, board->now_ps, levels & DATA))
        take_field(board);
    if (UNLIKELY(rose & CS))
        deselect_chip(board);
}

/* Before this time nothing but the host's /WR and DATA can happen. */
static int64_t quiet_until_ps(const struct board *board)
{
    bool only_listening = board->wire3.phase > WIRE3_CUT && !driver_pins(board->nets.chip) &&
                          !(board->watched & WATCH_PINS) && !board->supply.settled_event.queued;
    return only_listening ? board->queue.next_ps : INT64_MIN;
}

static void arrive_at(struct board *board, const struct pin_step *step)
{
    board->now_ps = step->time_ps;
    board_take_levels(board, step);
    board->inputs = nets_levels(&board->nets);
}

const struct pin_step *wire3_take_run(struct board *board, const struct pin_step *first,
                                      const struct pin_step *end)
{
    int64_t until_ps =
        first < end && first->time_ps >= board->now_ps ? quiet_until_ps(board) : INT64_MIN;
    unsigned levels = board->inputs & INPUT_PINS;
    const struct pin_step *step = first;
    for (; step < end && step->time_ps < until_ps; step++) {
        unsigned changed = levels ^ step->high;
        if (UNLIKELY((changed & ~(unsigned)(WR | DATA)) | step->slew_ps | step->vdd_mv))
            break;
        levels = step->high;
        if (changed & ~levels & WR)
            wr_fell(board, step->time_ps);
        if (changed & DATA)
            data_changed(board, step->time_ps);
        if ((changed & levels & WR) && wr_rose(board, step->time_ps, levels & DATA)) {
            arrive_at(board, step);
            take_field(board);
            until_ps = board->queue.next_ps;
        }
    }
    if (step > first)
        arrive_at(board, step - 1);
    return step;
}

void wire3_reset(struct board *board)
{
    struct wire3 *bus = &board->wire3;
    if (bus->phase > WIRE3_CUT && bus->clocks > 0)
        publish(board, FIELD_END);
    *bus = (struct wire3){.data_ps = TIME_NEVER, .deselect_ps = TIME_NEVER};
    board->inputs = nets_levels(&board->nets); /* lines that rise with the supply are no edges */
    if ((board->inputs & CS) || !board->supply.on)
        return;
    if (board->supply.switched_ps == TIME_NEVER)
        bus->phase = WIRE3_CUT;
    else
        select_chip(board);
}
