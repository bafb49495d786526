/* What a board's pins and display are doing now. Asking costs nothing in between. */
#ifndef SEGSIM_CHIPS_OUTPUTS_H
#define SEGSIM_CHIPS_OUTPUTS_H

#include "chips/board.h"

/* PIN_BIT of each net that is high. /IRQ is taken to have a pull-up. */
unsigned board_pins(const struct board *board);

static inline bool board_pin(const struct board *board, enum pin pin)
{
    return board_pins(board) & PIN_BIT(pin);
}

struct lcd_levels {
    double com_mv[MOST_COMMONS];
    double seg_mv[MOST_SEGMENTS]; /* by SEG number */
};

void board_lcd_levels(const struct board *board, struct lcd_levels *levels);

/* The two voltages between which COM and SEG swing. */
void board_lcd_rails(const struct board *board, int *low_mv, int *high_mv);

/* What the glass sees: rows as the scan last latched them, with undefined RAM as junk. */
struct picture board_picture(const struct board *board);

/* The same once the scan has come round to all that is in RAM now. */
struct picture board_coming_picture(const struct board *board);

/* What the drive selects, without waiting for the scan; cells never written count as off. */
struct segment_map board_lit(const struct board *board);

/* When something in `watch` next changes if the inputs do not, or TIME_NEVER. It may be early. */
int64_t board_next_change(const struct board *board, unsigned watch);

struct chip_state {
    bool powered, oscillator, display;
    int64_t clock_millihz; /* of the selected source; 0 when it is not running */
    int64_t frame_millihz; /* 0 unless the display is scanning */
    int64_t tone_millihz, blink_millihz, time_base_millihz;
    struct time_base time_base;
    struct power power; /* booked up to now */
};

struct chip_state board_state(const struct board *board);

#endif
