/* Recognises a bus among nameless channels, by trying each in each role and scoring the traffic
 * that would result. */
#ifndef SEGSIM_SIM_CAPTURE_ACTIVITY_H
#define SEGSIM_SIM_CAPTURE_ACTIVITY_H

#include "sim/capture/mapping.h"
#include "sim/capture/survey.h"

enum activity {
    ACTIVITY_NONE,     /* nothing behaves like the bus */
    ACTIVITY_UNCLEAR,  /* no one choice stands out; the mapping has the best */
    ACTIVITY_POSSIBLE, /* the only lines that move have its shape, but make little sense */
    ACTIVITY_CLEAR,
};

/* Fills in the pins that have no channel, and keeps the others. */
enum activity activity_find(struct mapping *mapping, const struct survey *survey);

#endif
