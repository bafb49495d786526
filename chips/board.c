/* Time and the input pins. */
#include "chips/outputs.h"
#include "chips/wiring.h"

static void report_contention(void *context)
{
    struct board *board = context;
    bool i2c = board->config.part.bus == BUS_I2C;
    findings_add(&board->findings, FINDING_CONTENTION, 0, board->now_ps - 1, "%s",
                 i2c ? "The host drives SDA high while the chip pulls it low. Make SDA open drain: "
                       "release it for a 1, for the ACK bit and during reads."
                     : "The host drives DATA against the chip during a read. Make the DATA pin an "
                       "input before /RD falls, and keep it so until the read is over.");
}

/* Contention must last: pins set one after another in no time are not at fault. */
void board_check_contention(struct board *board)
{
    bool opposed = !board->nets.recorded && nets_opposed(&board->nets);
    if (opposed != board->opposed)
        queue_schedule(&board->queue, &board->contention_event,
                       opposed ? board->now_ps + 1 : TIME_NEVER);
    board->opposed = opposed;
}

void board_init(struct board *board, const struct board_config *config)
{
    *board = (struct board){
        .now_ps = board_config_start_ps(config),
        .config = *config,
        .nets = {.pull_up = INPUT_PINS | PIN_BIT(PIN_IRQ), .recorded = config->recorded},
        .contention_event = {.fire = report_contention, .priority = PRIORITY_CONTENTION},
        .history.first_activity_ps = TIME_NEVER,
    };
    queue_init(&board->queue);
    board_take_levels(board, &config->first);
    board->inputs = nets_levels(&board->nets);
    for (int com = 0; com < config->part.commons; com++)
        board->visible.rows[com] = ram_full_row(&config->part);
    observers_init(board);
    control_init(board);
    supply_init(board);
}

static void fire_events(struct board *board, int64_t time_ps)
{
    for (struct event *event; (event = queue_take(&board->queue, time_ps));) {
        board->now_ps = max_i64(board->now_ps, event->time_ps);
        event->fire(board);
    }
}

void board_advance_to(struct board *board, int64_t time_ps)
{
    time_ps = min_i64(time_ps, board_config_start_ps(&board->config) + TIME_LIMIT_PS);
    fire_events(board, time_ps);
    board->now_ps = max_i64(board->now_ps, time_ps);
}

void board_wait(struct board *board, int64_t ps)
{
    bool overflows = board->now_ps > 0 && ps > TIME_LIMIT_PS - board->now_ps;
    board_advance_to(board, overflows ? TIME_LIMIT_PS : board->now_ps + ps);
}

static void measure_slew(struct board *board, unsigned levels, int64_t slew_ps)
{
    bool i2c = board->config.part.bus == BUS_I2C;
    bool in_frame = i2c ? board->i2c.phase != I2C_IDLE : board->wire3.phase > WIRE3_CUT;
    unsigned judged = i2c ? PIN_BIT(PIN_SCL) | PIN_BIT(PIN_SDA) : PIN_BIT(PIN_WR) | PIN_BIT(PIN_RD);
    unsigned changed = (levels ^ board->inputs) & judged;
    if (in_frame && changed && board->config.analog)
        timing_measure_maximum(&board->timing, (changed & levels) ? AC_RISE_TIME : AC_FALL_TIME,
                               slew_ps, board->now_ps);
}

/* What few steps have: a change of the supply or of OSCI, or analog detail. */
static void apply_slow_inputs(struct board *board, int64_t slew_ps, int vdd_mv)
{
    unsigned levels = nets_levels(&board->nets);
    unsigned changed = levels ^ board->inputs;
    if (slew_ps)
        measure_slew(board, levels, slew_ps);
    if ((changed & PIN_BIT(PIN_VDD)) || vdd_mv)
        supply_follow_recording(board, levels & PIN_BIT(PIN_VDD), vdd_mv);
    if (changed & levels & PIN_BIT(PIN_OSCI))
        control_osci_rose(board);
}

static void apply_bus_inputs(struct board *board)
{
    if (board->config.part.bus == BUS_I2C)
        i2c_apply(board);
    else
        wire3_apply(board);
    if (UNLIKELY(board->watched & WATCH_PINS))
        observers_publish_pins(board);
}

void board_drive(struct board *board, enum pin pin, enum drive drive)
{
    driver_set(&board->nets.host, pin, drive);
    if (PIN_BIT(pin) & SLOW_PINS)
        apply_slow_inputs(board, 0, 0);
    apply_bus_inputs(board);
}

void board_play(struct board *board, const struct pin_step *steps, size_t count)
{
    for (const struct pin_step *step = steps; step < steps + count;) {
        if (UNLIKELY(step->time_ps >= board->queue.next_ps))
            fire_events(board, step->time_ps);
        board->now_ps = max_i64(board->now_ps, step->time_ps);
        board_take_levels(board, step);
        if (UNLIKELY(((step->high ^ board->inputs) & SLOW_PINS) | step->slew_ps | step->vdd_mv))
            apply_slow_inputs(board, step->slew_ps, step->vdd_mv);
        apply_bus_inputs(board);
        step++;
        step = (board->config.part.bus == BUS_I2C ? i2c_take_run : wire3_take_run)(board, step,
                                                                                   steps + count);
    }
}

void board_flush(struct board *board)
{
    if (board->config.part.bus == BUS_I2C)
        i2c_flush(board);
}

void board_count_frame(struct board *board, int64_t start_ps)
{
    if (board->history.frames++ == 0)
        board->history.first_frame_ps = start_ps;
    if (UNLIKELY(board->supply.settled_event.queued))
        supply_check_now(board);
}

static void port_drive(void *context, enum pin pin, enum drive drive)
{
    board_drive(context, pin, drive);
}

static void port_wait(void *context, int64_t ps)
{
    board_wait(context, ps);
}

static bool port_sense(void *context, enum pin pin)
{
    return board_pin(context, pin);
}

struct host board_host(struct board *board)
{
    return (struct host){
        .port = {board, port_drive, port_wait, port_sense},
        .timing = host_default_timing(),
    };
}
