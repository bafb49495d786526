/* How the blocks of a board call each other. Nothing outside chips/ includes this. */
#ifndef SEGSIM_CHIPS_WIRING_H
#define SEGSIM_CHIPS_WIRING_H

#include "chips/board.h"

enum { SLOW_PINS = PIN_BIT(PIN_VDD) | PIN_BIT(PIN_OSCI) };

/* Among events due at one time. */
enum priority {
    PRIORITY_SUPPLY,
    PRIORITY_CLOCK,
    PRIORITY_FILTER,
    PRIORITY_SDA,
    PRIORITY_CONTENTION,
    PRIORITY_OUTPUTS,
};

/* control.c: registers are changed between a catch-up and a settle. */
void control_init(struct board *board);
void control_reset(struct board *board, enum reset_cause cause); /* the registers alone */
void control_power_on(struct board *board);                      /* and every block */
void control_catch_up(struct board *board); /* brings counters and the scan up to now */
void control_settle(struct board *board);   /* lets the blocks follow the registers */
void control_osci_rose(struct board *board);
void control_catch_up_scan(struct board *board);
bool control_clock_alive(const struct board *board);
bool control_system_runs(const struct board *board);
void control_report_no_clock(const struct board *board, struct findings *findings);

/* supply.c */
void supply_init(struct board *board);
void supply_follow_recording(struct board *board, bool on, int mv);
void supply_check_now(struct board *board);

/* observers.c */
void observers_init(struct board *board);
void observers_publish_pins(struct board *board);
void observers_publish(struct board *board);
void observers_schedule(struct board *board);
void observers_publish_field(struct board *board, const struct field *field);

static inline bool fields_watched(const struct board *board)
{
    return UNLIKELY(board->watched & WATCH_FIELDS);
}

static inline void board_take_levels(struct board *board, const struct pin_step *step)
{
    board->nets.host.high = step->high & ~(unsigned)step->released;
    board->nets.host.low = step->high ^ INPUT_PINS;
}

/* An interval of a frame that has had `clocks` clocks; none if it has no start. A lone clock is a
 * port being set up, so a frame is judged from its second. */
static ALWAYS_INLINE void board_measure(struct board *board, int64_t clocks, enum ac_row row,
                                        int64_t from_ps, int64_t to_ps)
{
    if (from_ps == TIME_NEVER)
        return;
    if (UNLIKELY(clocks < 2))
        timing_hold(&board->timing, row, from_ps, to_ps);
    else
        timing_measure(&board->timing, row, from_ps, to_ps);
}

/* board.c */
void board_check_contention(struct board *board);
void board_count_frame(struct board *board, int64_t start_ps);
static inline void board_note_activity(struct board *board)
{
    if (UNLIKELY(board->history.first_activity_ps == TIME_NEVER))
        board->history.first_activity_ps = board->now_ps;
}

#define board_rely_on(board, ...)                                                                  \
    assumption_raise(&(board)->findings, &(board)->config, (board)->now_ps, __VA_ARGS__)

/* ram_port.c: RAM as the receivers see it, through the address pointer. `field` comes with its
 * times and bits, and is completed and published. */
void ram_port_point(struct board *board, int address);
void ram_port_write(struct board *board, struct field *field);
unsigned ram_port_peek(const struct board *board);
void ram_port_read(struct board *board, struct field *field, bool advance);

/* The receivers. Each `apply` takes in whatever has changed on the nets. */
void wire3_reset(struct board *board);
void wire3_apply(struct board *board);
/* Takes steps for as long as they move only /WR and DATA inside a frame, which nearly all do, with
 * the same functions as wire3_apply but without its questions. Returns the first that it left. */
const struct pin_step *wire3_take_run(struct board *board, const struct pin_step *first,
                                      const struct pin_step *end);

void i2c_reset(struct board *board);
void i2c_apply(struct board *board);
void i2c_flush(struct board *board);

/* Likewise for recorded edges that the next step shows to be no spikes: they need no event. */
const struct pin_step *i2c_take_run(struct board *board, const struct pin_step *step,
                                    const struct pin_step *end);

/* bus_diagnosis.c */
void diagnose_bus(const struct board *board, struct findings *findings);

/* wire3_faults.c */
void wire3_report_invalid_id(struct board *board);
void wire3_report_fragment(struct board *board);
void wire3_report_unknown_command(struct board *board, uint8_t code);

/* decoder.c: completes and publishes `field`, and carries the command out. */
void decoder_execute(struct board *board, struct field *field);

#endif
