#include "chips/wiring.h"
#include "sim/text.h"

enum { SCL = PIN_BIT(PIN_SCL), SDA = PIN_BIT(PIN_SDA), BYTE_BITS = 8, WITH_ACK = 9 };

#define SPIKE_PS (50 * PS_PER_NS)
#define OUTPUT_DELAY_PS (300 * PS_PER_NS)
#define DEAF_PS (100 * PS_PER_US)
#define DOUBTFUL_PS PS_PER_MS

/* The filter holds each edge back for SPIKE_PS, so functions here take the edge's own time. */
static ALWAYS_INLINE void measure(struct board *board, enum ac_row row, int64_t from_ps,
                                  int64_t time_ps)
{
    board_measure(board, board->i2c.clocks, row, from_ps, time_ps);
}

static struct field field_of(const struct board *board, enum field_kind kind, int bit_count,
                             int64_t time_ps)
{
    const struct i2c *bus = &board->i2c;
    return (struct field){
        .kind = kind,
        .start_ps = bit_count ? bus->field_start_ps : time_ps,
        .end_ps = time_ps,
        .frame = bus->frame,
        .bits = bus->shift & ((1U << bit_count) - 1),
        .bit_count = bit_count,
        .value = bus->shift,
    };
}

static void publish(struct board *board, enum field_kind kind, int bit_count, int64_t time_ps)
{
    if (fields_watched(board)) {
        struct field field = field_of(board, kind, bit_count, time_ps);
        observers_publish_field(board, &field);
    }
}

static void take_device(struct board *board, int64_t time_ps)
{
    struct i2c *bus = &board->i2c;
    if (bus->shift >> 1 == VKL_ADDRESS) {
        board_count_frame(board, bus->field_start_ps);
        bus->frame = board->history.frames;
        bus->next_phase = bus->shift & 1 ? I2C_READ : I2C_COMMAND;
        if (bus->next_phase == I2C_READ && bus->repeated)
            board_rely_on(board, ASSUME_REPEATED_START_READ, "A read follows a repeated START.");
    } else {
        bus->phase = I2C_OTHER;
        bus->next_phase = I2C_IGNORING;
        /* What was measured since START was put down to a frame that this is not. */
        for (int i = 0; i < TIMING_ROWS; i++)
            if (board->timing.rows[i].worst_frame == board->timing.frame)
                board->timing.rows[i].worst_frame = 0;
        board->timing.frame = 0;
    }
    publish(board, FIELD_DEVICE, BYTE_BITS, time_ps);
}

static void take_acknowledge(struct board *board, bool nak, int64_t time_ps)
{
    struct i2c *bus = &board->i2c;
    struct history *history = &board->history;
    if (bus->phase == I2C_OTHER) {
        history->other_transfers++;
        history->addresses[bus->shift >> 1] |= nak ? ADDRESS_UNANSWERED : ADDRESS_ANSWERED;
        if (nak && history->unanswered++ == 0)
            history->first_unanswered_ps = time_ps;
    } else if (bus->phase == I2C_READ) {
        bus->next_phase = nak ? I2C_IGNORING : I2C_READ;
    } else if (nak) {
        findings_add(&board->findings, FINDING_ACK_MISMATCH, bus->phase == I2C_DEVICE, time_ps,
                     "The capture has no ACK for %s 0x%02X, where the model gives one; the replay "
                     "goes on as if it had. Check the real chip's supply, soldering and pull-ups. "
                     "In a capture of the host alone this is expected.",
                     bus->phase == I2C_DEVICE ? "the address byte" : "the byte", bus->shift);
    }
    bus->shift = nak;
    publish(board, FIELD_ACK, 1, time_ps);
}

static void take_bit(struct board *board, bool bit, int64_t time_ps)
{
    struct i2c *bus = &board->i2c;
    if (++bus->bit_count == WITH_ACK) {
        take_acknowledge(board, bit, time_ps);
        return;
    }
    bus->shift = (uint8_t)(bus->shift << 1 | bit);
    if (bus->bit_count % 4 != 0)
        return;
    if (bus->phase == I2C_WRITE || bus->phase == I2C_READ) {
        struct field field = field_of(board, FIELD_WRITE, 4, time_ps);
        if (bus->phase == I2C_WRITE)
            ram_port_write(board, &field);
        else
            ram_port_read(board, &field, true);
    } else if (bus->bit_count == BYTE_BITS && bus->phase == I2C_DEVICE) {
        take_device(board, time_ps);
    } else if (bus->bit_count == BYTE_BITS) {
        struct field field = field_of(board, FIELD_COMMAND, BYTE_BITS, time_ps);
        bus->next_phase = bus->shift & 0x80 ? I2C_COMMAND : I2C_WRITE;
        decoder_execute(board, &field);
    }
}

static void set_output(struct board *board, enum drive drive, int64_t due_ps)
{
    struct i2c *bus = &board->i2c;
    if (drive != bus->output)
        queue_schedule(&board->queue, &bus->output_event, due_ps);
    bus->output = drive;
}

static ALWAYS_INLINE void scl_fell(struct board *board, int64_t time_ps)
{
    struct i2c *bus = &board->i2c;
    measure(board, AC_START_HOLD, bus->start_ps, time_ps);
    measure(board, AC_SCL_HIGH, bus->rise_ps, time_ps);
    bus->start_ps = TIME_NEVER;
    bus->fall_ps = time_ps;
    if (bus->bit_count == WITH_ACK) {
        bus->bit_count = 0;
        bus->phase = bus->next_phase;
    }
    bool nibbles = bus->phase == I2C_WRITE || bus->phase == I2C_READ;
    if ((nibbles ? bus->bit_count % 4 : bus->bit_count % BYTE_BITS) == 0)
        bus->field_start_ps = time_ps;
    bool low = bus->phase == I2C_READ
                   ? bus->bit_count < BYTE_BITS && !(ram_port_peek(board) >> bus->bit_count % 4 & 1)
                   : bus->bit_count == BYTE_BITS && bus->frame != 0;
    set_output(board, low ? DRIVE_LOW : DRIVE_RELEASED, time_ps + OUTPUT_DELAY_PS);
}

static ALWAYS_INLINE void scl_rose(struct board *board, int64_t time_ps)
{
    struct i2c *bus = &board->i2c;
    if (UNLIKELY(++bus->clocks == 2))
        timing_release(&board->timing, true);
    measure(board, AC_SCL_LOW, bus->fall_ps, time_ps);
    measure(board, AC_SCL_PERIOD, bus->rise_ps, time_ps);
    measure(board, AC_DATA_SETUP, bus->data_ps, time_ps);
    bus->rise_ps = time_ps;
    bus->data_ps = TIME_NEVER;
    if (bus->phase != I2C_IGNORING)
        take_bit(board, bus->filtered & SDA, time_ps);
}

static void end_transfer(struct board *board, int64_t time_ps)
{
    struct i2c *bus = &board->i2c;
    if (bus->phase == I2C_IDLE)
        return;
    /* One SCL rise belongs to the STOP or START itself. */
    if (bus->frame && bus->bit_count > 1 && bus->bit_count <= BYTE_BITS) {
        findings_add(&board->findings, FINDING_PARTIAL_FRAME, 0, time_ps,
                     "A transfer ends %d bit%s into a byte. Send whole bytes, each with its ACK "
                     "clock, and change SDA only while SCL is low.",
                     bus->bit_count - 1, plural(bus->bit_count - 1));
        int dropped = bus->bit_count % (bus->phase == I2C_COMMAND ? BYTE_BITS : 4);
        if (dropped > 0)
            publish(board, FIELD_DROPPED, dropped, time_ps);
    }
    publish(board, FIELD_END, 0, time_ps);
    set_output(board, DRIVE_RELEASED, board->now_ps);
    bus->phase = I2C_IDLE;
    bus->frame = 0;
    bus->bit_count = 0;
}

static bool listens_after_power_on(struct board *board, int64_t time_ps)
{
    int64_t on_ps = board->supply.switched_ps;
    if (on_ps == TIME_NEVER || time_ps - on_ps >= DOUBTFUL_PS)
        return true;
    if (time_ps - on_ps >= DEAF_PS) {
        board_rely_on(board, ASSUME_POWER_ON_WAIT, "A transfer starts %s after power-on.",
                      duration_text(time_ps - on_ps).s);
        return true;
    }
    findings_add(&board->findings, FINDING_POWER_ON_WAIT, 0, time_ps,
                 "A transfer starts %s after power-on, while the chip is still in reset, and is "
                 "lost. Wait 1 ms before the first START.",
                 duration_text(time_ps - on_ps).s);
    return false;
}

static void start(struct board *board, int64_t time_ps)
{
    struct i2c *bus = &board->i2c;
    bus->repeated = bus->phase != I2C_IDLE;
    end_transfer(board, time_ps);
    board->history.selects++;
    board->timing.frame = board->history.frames + 1;
    if (bus->repeated) {
        measure(board, AC_START_SETUP, bus->rise_ps, time_ps);
    } else {
        timing_release(&board->timing, false);
        bus->clocks = 0;
        measure(board, AC_BUS_FREE, bus->stop_ps, time_ps);
        bus->rise_ps = TIME_NEVER;
    }
    bus->start_ps = time_ps;
    bus->data_ps = TIME_NEVER;
    bus->phase = listens_after_power_on(board, time_ps) ? I2C_DEVICE : I2C_IGNORING;
    publish(board, FIELD_BEGIN, 0, time_ps);
}

static void stop(struct board *board, int64_t time_ps)
{
    struct i2c *bus = &board->i2c;
    struct history *history = &board->history;
    if (bus->phase != I2C_IDLE && bus->clocks > 1) {
        measure(board, AC_STOP_SETUP, bus->rise_ps, time_ps);
        bus->stop_ps = time_ps;
    }
    /* Data and a STOP before any START. Clocking a stuck bus free moves SDA only for its STOP. */
    if (history->selects == 0 && history->sda_edges > 3 && board->nets.recorded)
        history->cut_clocks = history->stray_clocks;
    end_transfer(board, time_ps);
}

static void sda_changed(struct board *board, int64_t time_ps)
{
    struct i2c *bus = &board->i2c;
    bool inside = bus->phase != I2C_IDLE;
    if (!(bus->filtered & SCL)) {
        if (inside && bus->data_ps == TIME_NEVER)
            measure(board, AC_DATA_HOLD, bus->fall_ps, time_ps);
        bus->data_ps = time_ps;
    } else if (!(bus->filtered & SDA)) {
        start(board, time_ps);
    } else {
        stop(board, time_ps);
    }
}

static ALWAYS_INLINE void take_edges(struct board *board, unsigned changed, int64_t time_ps)
{
    struct i2c *bus = &board->i2c;
    struct history *history = &board->history;
    bool rises = (changed & SCL) && !(bus->filtered & SCL);
    board_note_activity(board);
    history->scl_edges += (changed & SCL) != 0;
    history->sda_edges += (changed & SDA) != 0;
    if (!board->supply.on) {
        history->unpowered_clocks += rises;
        bus->filtered ^= changed;
        return;
    }
    if ((changed & SCL) && !rises) {
        bus->filtered ^= SCL;
        if (bus->phase != I2C_IDLE)
            scl_fell(board, time_ps);
    }
    if (changed & SDA) {
        bus->filtered ^= SDA;
        sda_changed(board, time_ps);
    }
    if (rises) {
        bus->filtered ^= SCL;
        if (bus->phase != I2C_IDLE)
            scl_rose(board, time_ps);
        else
            history->stray_clocks++;
    }
}

static void schedule_filter(struct board *board)
{
    struct i2c *bus = &board->i2c;
    int64_t first_ps = min_i64(bus->pending_ps[0], bus->pending_ps[1]);
    queue_schedule(&board->queue, &bus->filter_event,
                   first_ps == TIME_NEVER ? TIME_NEVER : first_ps + SPIKE_PS);
}

static void filter_due(void *context)
{
    struct board *board = context;
    struct i2c *bus = &board->i2c;
    int64_t time_ps = min_i64(bus->pending_ps[0], bus->pending_ps[1]);
    unsigned changed = 0;
    for (int line = 0; line < 2; line++) {
        if (bus->pending_ps[line] == time_ps) {
            changed |= SCL << line;
            bus->pending_ps[line] = TIME_NEVER;
        }
    }
    schedule_filter(board);
    take_edges(board, changed, time_ps);
}

void i2c_flush(struct board *board)
{
    while (board->i2c.filter_event.queued)
        filter_due(board);
}

void i2c_apply(struct board *board)
{
    struct i2c *bus = &board->i2c;
    if (UNLIKELY(bus->output_event.queued) && (nets_levels(&board->nets) & ~board->inputs & SCL)) {
        queue_schedule(&board->queue, &bus->output_event, TIME_NEVER);
        driver_set(&board->nets.chip, PIN_SDA, bus->output);
    }
    unsigned levels = nets_levels(&board->nets);
    unsigned changed = levels ^ board->inputs;
    board->inputs = levels;
    for (int line = 0; line < 2; line++)
        if (changed & SCL << line)
            bus->pending_ps[line] =
                ((levels ^ bus->filtered) & SCL << line) ? board->now_ps : TIME_NEVER;
    if (changed & (SCL | SDA))
        schedule_filter(board);
    if (!board->nets.recorded)
        board_check_contention(board);
}

const struct pin_step *i2c_take_run(struct board *board, const struct pin_step *step,
                                    const struct pin_step *end)
{
    if (!board->nets.recorded || (board->watched & WATCH_PINS))
        return step;
    for (; step + 1 < end && step->time_ps >= board->now_ps; step++) {
        int64_t passes_ps = step->time_ps + SPIKE_PS;
        if (step->time_ps >= board->queue.next_ps)
            board_advance_to(board, step->time_ps);
        unsigned moved = step->high ^ board->inputs;
        if (UNLIKELY(step[1].time_ps < passes_ps || board->queue.next_ps <= passes_ps ||
                     (board->i2c.output_event.queued && (moved & SCL)) ||
                     ((moved & SLOW_PINS) | step->slew_ps | step->vdd_mv)))
            break;
        board_take_levels(board, step);
        board->inputs = nets_levels(&board->nets);
        board->now_ps = passes_ps;
        unsigned changed = (board->inputs ^ board->i2c.filtered) & (SCL | SDA);
        if (changed)
            take_edges(board, changed, step->time_ps);
    }
    return step;
}

static void output_due(void *context)
{
    struct board *board = context;
    driver_set(&board->nets.chip, PIN_SDA, board->i2c.output);
    i2c_apply(board);
    if (board->watched & WATCH_PINS)
        observers_publish_pins(board);
}

void i2c_reset(struct board *board)
{
    struct i2c *bus = &board->i2c;
    if (bus->phase != I2C_IDLE)
        publish(board, FIELD_END, 0, board->now_ps);
    queue_schedule(&board->queue, &bus->filter_event, TIME_NEVER);
    queue_schedule(&board->queue, &bus->output_event, TIME_NEVER);
    board->inputs = nets_levels(&board->nets);
    *bus = (struct i2c){
        .filter_event = {.fire = filter_due, .priority = PRIORITY_FILTER},
        .filtered = board->inputs & (SCL | SDA),
        .pending_ps = {TIME_NEVER, TIME_NEVER},
        .output_event = {.fire = output_due, .priority = PRIORITY_SDA},
        .output = DRIVE_RELEASED,
        .stop_ps = TIME_NEVER,
    };
}
