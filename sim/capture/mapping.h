/* Which channel of a capture is which pin: by --map, then by name, then by activity. */
#ifndef SEGSIM_SIM_CAPTURE_MAPPING_H
#define SEGSIM_SIM_CAPTURE_MAPPING_H

#include "sim/capture/feed.h"
#include "sim/capture/reader.h"

enum { NO_CHANNEL = -1 };

struct mapping {
    enum bus bus;
    unsigned pins; /* PIN_BIT of each pin that may have a channel */
    int channel[INPUT_PIN_COUNT];
    enum feed_mapping how[INPUT_PIN_COUNT];
};

/* The pin that has this channel's signal, or -1. */
int mapping_pin_of(const struct mapping *mapping, const struct reader *reader, int channel);

/* Gives a pin a channel by its activity, if it may have one and has none. */
void mapping_guess(struct mapping *mapping, enum pin pin, int channel);

/* Where names do not settle it, this reads the start of the capture and then replaces `*reader`
 * with a fresh one, or with NULL on failure. */
bool mapping_choose(struct mapping *mapping, struct reader **reader,
                    const struct feed_options *options, struct error *error);

#endif
