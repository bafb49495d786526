/* Turns analog channels into edges as an input with hysteresis would: a level changes where the
 * line between two samples crosses VIH going up, or VIL going down. */
#ifndef SEGSIM_SIM_CAPTURE_DIGITISER_H
#define SEGSIM_SIM_CAPTURE_DIGITISER_H

#include "sim/capture/feed.h"
#include "sim/capture/reader.h"

/* A change that comes out has its level in the low bits of its value. Above them are the slew in
 * picoseconds, or for VDD the supply in millivolts. */
enum { LEVEL_BITS = 2, LEVEL_MASK = 3, DIGITISER_BATCH = 2 * READ_BATCH };

struct digitiser;

/* NULL if there is no memory. */
struct digitiser *digitiser_open(const struct reader *reader, const struct feed_options *options);
void digitiser_close(struct digitiser *digitiser);

/* `name` must outlive the digitiser. */
void digitiser_watch(struct digitiser *digitiser, int channel, enum pin pin, const char *name);

/* Takes a reader's batch, or none at the end, and stores up to DIGITISER_BATCH changes in time
 * order. An edge is held back until its slew is known. Drops the channels that are not wanted. */
size_t digitiser_run(struct digitiser *digitiser, const struct change *changes, size_t count,
                     struct change *out);

/* Adds input-level. */
void digitiser_findings(const struct digitiser *digitiser, struct findings *findings);

#endif
