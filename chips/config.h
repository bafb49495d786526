/* Everything that is chosen before a run starts. */
#ifndef SEGSIM_CHIPS_CONFIG_H
#define SEGSIM_CHIPS_CONFIG_H

#include "chips/parts.h"

enum { VLCD_FULL_CONTRAST = -1 };

enum rc_corner { RC_TYPICAL, RC_SLOWEST, RC_FASTEST, RC_GIVEN };

struct rc_setting {
    enum rc_corner corner;
    int64_t millihz; /* for RC_GIVEN */
};

enum limit_profile { LIMITS_DATASHEET, LIMITS_STRICT };

/* Behaviour that no source settles. Each value is an index into its quirk's choices. */
enum quirk {
    QUIRK_COMMAND_BITS, /* 9, 8 */
    QUIRK_CODES,        /* printed, holtek */
    QUIRK_EXT_STOPS,    /* yes, no */
    QUIRK_WAVEFORM,     /* a, b */
    QUIRK_ADDRESS_ZERO, /* first-seg, zero */
    QUIRK_FIRST_SEG,    /* a number */
    QUIRK_COUNT,
};

struct board_config {
    struct part part; /* a copy, because a quirk may move its pins or swap its table */
    uint8_t quirks[QUIRK_COUNT];
    unsigned quirks_chosen; /* a bit for each that the user set: it is no longer an assumption */
    int vdd_mv, vlcd_mv;
    struct rc_setting rc;
    int64_t osci_millihz; /* an ideal clock on OSCI; 0 to follow the pin */
    enum limit_profile limits;
    bool running;          /* start set up and lit */
    bool traffic_optional; /* a run with no bus activity at all is no fault */

    bool stopped_early; /* the traffic goes on after the run's end */

    /* For a capture. */
    bool recorded;         /* see struct nets */
    bool untimed;          /* the edges are made up, so their timing is not judged */
    bool may_turn_untimed; /* `untimed` may be set in mid-run */
    bool analog;
    int64_t sample_period_ps;
    struct pin_step first; /* the time and the levels at which the run starts */
};

/* 3.3 V, full contrast, the typical RC, every input released. */
struct board_config board_config_default(const struct part *part);

/* A run starts at 0, or earlier if its capture does. */
static inline int64_t board_config_start_ps(const struct board_config *config)
{
    return min_i64(config->first.time_ps, 0);
}

/* Takes "NAME=VALUE". */
bool board_config_quirk(struct board_config *config, const char *setting, struct error *error);

/* Takes "typ", "min", "max" or a frequency. */
bool rc_setting_parse(const char *text, struct rc_setting *setting, struct error *error);

/* A frequency for the RC or OSCI, within what the model takes. */
bool clock_frequency_parse(const char *text, int64_t *millihz, struct error *error);

struct quirk_info {
    const char *name;
    const char *choices[2]; /* NULL for a number */
    const char *meaning;
};

const struct quirk_info *quirk_info(enum quirk quirk);
bool quirk_applies(enum quirk quirk, const struct part *part);

static inline bool quirk_assumed(const struct board_config *config, enum quirk quirk)
{
    return !(config->quirks_chosen >> quirk & 1);
}

#endif
