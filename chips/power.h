/* Supply current by state, from the datasheets' tables, and the time spent in each state.
 *
 * Between 3 and 5 V a figure is interpolated; outside, the nearer column stands in. Every figure
 * is without load: no glass, and no buzzer. */
#ifndef SEGSIM_CHIPS_POWER_H
#define SEGSIM_CHIPS_POWER_H

#include "chips/registers.h"

enum power_state { POWER_OFF, POWER_STANDBY, POWER_CLOCK_ONLY, POWER_DISPLAY_ON, POWER_STATES };

/* Why a figure is not one that a datasheet prints. */
enum estimate {
    ESTIMATE_BORROWED = 1 << 0,
    ESTIMATE_INTERPOLATED = 1 << 1,
    ESTIMATE_OTHER_SUPPLY = 1 << 2,
    ESTIMATE_NO_ROW = 1 << 3,
    ESTIMATE_OTHER_CLOCK = 1 << 4,
    ESTIMATE_VKL_FACTORS = 1 << 5,
    ESTIMATE_TONE = 1 << 6,
    ESTIMATE_KINDS = 7,
};

struct current {
    double typical_na, most_na;
    unsigned estimates;
};

struct power {
    enum power_state state;
    struct current current;
    int64_t since_ps;
    struct {
        int64_t ps;
        double typical_na_ps, most_na_ps;
    } spent[POWER_STATES];
    unsigned estimates;
};

struct current power_current(const struct part *part, const struct registers *registers,
                             enum power_state state, int vdd_mv);

/* Books the time up to `now_ps` to the present state. */
void power_catch_up(struct power *power, int64_t now_ps);

/* Over one state, or with POWER_STATES over the whole run. With no time spent: the present. */
struct current power_average(const struct power *power, enum power_state state);

const char *power_state_name(enum power_state state); /* "display on" */
const char *power_state_key(enum power_state state);  /* "display_on" */

/* For bit number `kind` of enum estimate. */
const char *power_estimate_text(int kind);

#endif
