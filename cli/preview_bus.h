/* The bus frames that put a picture on a glass: the ones that preview prints are those it plays. */
#ifndef SEGSIM_CLI_PREVIEW_BUS_H
#define SEGSIM_CLI_PREVIEW_BUS_H

#include "chips/board.h"

struct bus_frame {
    char meaning[96];
    /* 3-wire: bits in the order sent. I2C: bytes in hex, from the address byte on. */
    char wire[MOST_ADDRESSES * 5 + 32];
};

/* Duty and bias count only on parts that can choose them. */
struct bus_frame bus_frame_setup(const struct part *part, int commons, int bias);
struct bus_frame bus_frame_write(const struct part *part, int address, const uint8_t *nibbles,
                                 int count);
struct bus_frame bus_frame_display_on(const struct part *part, int bias);

void bus_frame_play(const struct bus_frame *frame, struct board *board);

#endif
