/* What a channel's name says: which pin it is, and whether it is the one that the user typed. */
#ifndef SEGSIM_SIM_CAPTURE_CHANNEL_NAMES_H
#define SEGSIM_SIM_CAPTURE_CHANNEL_NAMES_H

#include "sim/capture/reader.h"
#include "sim/pins.h"

/* A fit below this is a name that belongs rather to the other bus. */
enum { FIT_GOOD = 4000 };

/* How surely the name means the pin: 0 for not at all, and more for a better fit. */
int channel_fit(const struct channel *channel, enum pin pin);

/* The channel that `typed` names, with or without its scopes, or by its number alone. Returns -1
 * if there is none, and -2 if there are several. */
int channel_find(const struct reader *reader, const char *typed);

struct channel_label {
    char s[2 * NAME_LIMIT];
};

/* The name, with its scope if another signal has the same one. */
struct channel_label channel_label(const struct reader *reader, int channel);

/* Adds "D0, D1, D2" to the message; a long list is cut. */
void channel_list(const struct reader *reader, struct error *error);

#endif
