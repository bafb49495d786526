/* Which parts a capture's traffic could be for: each part of its bus gets the traffic, and those
 * with the fewest complaints fit. */
#ifndef SEGSIM_CHIPS_IDENTIFY_H
#define SEGSIM_CHIPS_IDENTIFY_H

#include "chips/parts.h"
#include "sim/capture/feed.h"

enum { MOST_GUESSES = 16 };

struct part_guess {
    enum bus bus;
    int count;                              /* 0 if no part receives a frame that it understands */
    const struct part *parts[MOST_GUESSES]; /* the likeliest first */
};

/* Reads the first million edges or so. Fails only if the capture cannot be read. */
bool identify_part(const char *path, struct feed_options options, struct part_guess *guess,
                   struct error *error);

#endif
