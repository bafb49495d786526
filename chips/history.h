/* What a run remembers, so that its end can be explained. */
#ifndef SEGSIM_CHIPS_HISTORY_H
#define SEGSIM_CHIPS_HISTORY_H

#include "chips/lcd_drive.h"

enum { ADDRESS_ANSWERED = 1, ADDRESS_UNANSWERED = 2 };

enum reset_cause { RESET_NONE, RESET_POWER, RESET_COMMAND };

/* Since the last reset, or with RESET_NONE since the run began. */
struct since_reset {
    enum reset_cause cause;
    int64_t time_ps;
    uint32_t operations;
    bool driven, wrote;
};

struct history {
    int64_t frames;
    int64_t first_frame_ps;

    /* The bus. */
    int64_t stray_clocks; /* outside any frame or transfer */
    int64_t cut_clocks;   /* in a frame that began before the run */
    int64_t selects;      /* /CS falls, or STARTs */
    int64_t scl_edges, sda_edges;
    int64_t first_activity_ps;
    int64_t other_transfers, unanswered;
    int64_t first_unanswered_ps;
    uint8_t addresses[128]; /* of other I2C devices */
    int64_t unpowered_clocks;

    /* Commands. */
    uint32_t operations; /* a bit for each enum operation received */
    bool codes[256];     /* every one received */
    bool lcd_on_under_sys_dis;
    int64_t relying_on_lcd_on_ps; /* SYS EN relit the display, and no LCD ON has followed */

    struct since_reset since_reset;

    /* The display. */
    bool ever_driven, ever_set_a_bit, ever_wrote;
    int64_t first_driven_ps;
    int64_t changed_ps;        /* when it last came on or went off */
    struct picture last_drive; /* duty, bias and voltage when it was last on */
    bool last_drive_had_bias;
    int64_t showing_ram_ps;          /* time spent showing RAM since power-on */
    int64_t junk_ps[MOST_ADDRESSES]; /* how much of that came before an address's first write */
};

#endif
