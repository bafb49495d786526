/* One chip with its supply and its nets: the thing that a run simulates.
 *
 * A board is plain data and does no I/O. Assigning it to another makes a snapshot that runs on
 * alone; only the list of observers points outside it.
 *
 * Events due at a time fire before the pins change at that time. Pins that change together apply
 * in this order: supply, OSCI, /CS fall, clock falls, data, clock rises, /CS rise. */
#ifndef SEGSIM_CHIPS_BOARD_H
#define SEGSIM_CHIPS_BOARD_H

#include "chips/field.h"
#include "chips/history.h"
#include "chips/i2c.h"
#include "chips/limits.h"
#include "chips/oscillator.h"
#include "chips/power.h"
#include "chips/time_base.h"
#include "chips/wire3.h"
#include "sim/host/host.h"
#include "sim/nets.h"

/* What to watch: PIN_BIT of any pins, and these. Only what is watched costs events. */
enum {
    WATCH_PINS = (1 << PIN_COUNT) - 1,
    WATCH_LEVELS = 1 << PIN_COUNT, /* a COM or SEG pin may have moved */
    WATCH_PICTURE = 1 << (PIN_COUNT + 1),
    WATCH_FIELDS = 1 << (PIN_COUNT + 2),
    WATCH_SETTINGS = 1 << (PIN_COUNT + 3), /* a register, a clock or the supply may have changed */
};

struct board;

/* Observers are called in the order in which they were added, and must not change the board. */
struct observer {
    unsigned watch;
    void *context;
    void (*changed)(void *context, const struct board *board, unsigned what);
    void (*field)(void *context, const struct board *board, const struct field *field);
    struct observer *next;
};

struct supply {
    bool on;
    int64_t switched_ps; /* when it came on or went off; TIME_NEVER if before the run */
    struct event settled_event;
};

/* OSCI as a pin. */
struct external_clock {
    int64_t first_edge_ps, last_edge_ps, edges; /* of the present burst */
    int64_t needed_since_ps;
    bool stalled;
    struct event check_event;
};

struct board {
    int64_t now_ps;
    struct queue queue;
    struct nets nets;
    unsigned inputs; /* the levels that the chip has last seen */
    unsigned watched, published_pins;
    bool opposed, wdt_reported;
    struct event contention_event;

    struct wire3 wire3;
    struct i2c i2c;
    struct timing timing;
    struct board_config config;
    struct registers registers;
    uint8_t decoded[256]; /* a cache: each code's row + 2, 1 for no row, 0 for not looked up */
    struct ram ram;
    struct oscillator oscillator;
    struct external_clock external;
    struct time_base time_base;
    struct event wdt_event;
    struct lcd_drive lcd;
    int64_t next_slot_ps; /* until then a RAM write needs no catching up */
    struct supply supply;
    struct power power;

    struct observer *observers;
    struct event output_event;
    struct picture published_picture;

    struct segment_map visible; /* the segments that the glass has; all, unless a panel says */
    struct history history;
    struct findings findings; /* raised as they happened; see diagnosis.h for the rest */
};

void board_init(struct board *board, const struct board_config *config);

void board_observe(struct board *board, struct observer *observer);
void board_unobserve(struct board *board, struct observer *observer);

/* For a snapshot that should run unobserved, or with observers of its own. */
void board_drop_observers(struct board *board);

/* Runs up to a time; one in the past does nothing. Time stops at TIME_LIMIT_PS. */
void board_advance_to(struct board *board, int64_t time_ps);
void board_wait(struct board *board, int64_t ps);

/* The host changes one input now. Calls apply in their order, even with no time between them. */
void board_drive(struct board *board, enum pin pin, enum drive drive);

/* Advances to each step's time and sets every input from it. */
void board_play(struct board *board, const struct pin_step *steps, size_t count);

/* At the end of a recording: lets through the edges that the spike filter still holds. */
void board_flush(struct board *board);

/* A bus master on the board's pins. */
struct host board_host(struct board *board);

/* 0 switches the supply off. */
void board_set_vdd(struct board *board, int mv);
void board_set_vlcd(struct board *board, int mv);
void board_set_rc(struct board *board, struct rc_setting setting);
void board_set_osci(struct board *board, int64_t millihz);

#endif
