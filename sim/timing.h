/* The timing checker. It knows no bus: a receiver measures intervals, and this judges them. */
#ifndef SEGSIM_SIM_TIMING_H
#define SEGSIM_SIM_TIMING_H

#include "sim/findings.h"
#include "sim/quantity.h"

enum { TIMING_ROWS = 20, TIMING_MOST_HELD = 12 };

struct timing_parameter {
    const char *name;   /* "wr_high" */
    const char *symbol; /* the datasheet's: "tCLK" */
    const char *title;  /* "/WR high" */
    const char *phrase; /* what comes before the value in a sentence: "/WR is high for" */
    const char *remedy; /* where the time has to go: "after /WR rises" */
    bool is_maximum;    /* longer is worse */
};

struct timing_limit {
    int64_t ps;
    bool typical; /* printed as "typ.", so missing it is only a warning */
};

struct timing_row {
    const struct timing_parameter *parameter; /* NULL: the row does not apply */
    struct timing_limit limit;
    int64_t attention_ps; /* a value from here up is neither the worst nor near a minimum */
    int64_t measured, violations, uncertain;
    int64_t worst_margin_ps; /* negative when the limit is broken */
    int64_t worst_ps, worst_at_ps, worst_frame;
    int64_t worst_limit_ps; /* the limit follows the supply, which may change */
    int worst_vdd_mv;
    int64_t first_violation_ps, first_uncertain_ps;
    int64_t closest_ps; /* the least distance but zero between an uncertain value and the limit */
};

struct timing {
    int64_t sample_period_ps; /* 0: times are exact */
    int64_t frame;            /* the frame being measured, or 0 */
    int vdd_mv;
    struct timing_row rows[TIMING_ROWS];
    int held_count;
    struct {
        int index;
        int64_t from_ps, to_ps;
    } held[TIMING_MOST_HELD];
};

enum timing_verdict {
    TIMING_NOT_MEASURED,
    TIMING_PASSED,
    TIMING_UNCERTAIN,
    TIMING_SHORT_OF_TYPICAL,
    TIMING_VIOLATED,
};

/* Sets a row's limit and keeps what it has measured. */
void timing_set_limit(struct timing *timing, int index, const struct timing_parameter *parameter,
                      struct timing_limit limit);

void timing_note_worst(struct timing *timing, struct timing_row *row, int64_t margin_ps,
                       int64_t at_ps);
void timing_note_uncertain(struct timing_row *row, int64_t margin_ps, int64_t at_ps);

static inline void timing_judge(struct timing *timing, struct timing_row *row, int64_t margin_ps,
                                int64_t at_ps)
{
    if (UNLIKELY(margin_ps < row->worst_margin_ps))
        timing_note_worst(timing, row, margin_ps, at_ps);
    if (margin_ps >= timing->sample_period_ps)
        return;
    if (margin_ps > -timing->sample_period_ps)
        timing_note_uncertain(row, margin_ps, at_ps);
    else if (row->violations++ == 0)
        row->first_violation_ps = at_ps;
}

/* An interval that has a minimum. */
static inline void timing_measure(struct timing *timing, int index, int64_t from_ps, int64_t to_ps)
{
    struct timing_row *row = &timing->rows[index];
    row->measured++;
    if (UNLIKELY(to_ps - from_ps < row->attention_ps))
        timing_judge(timing, row, to_ps - from_ps - row->limit.ps, from_ps);
}

/* Holds an interval back until it is known to belong to real traffic and not to a port being set
 * up. Releasing measures all that is held if it is, and forgets it if not. */
void timing_hold(struct timing *timing, int index, int64_t from_ps, int64_t to_ps);
void timing_release(struct timing *timing, bool is_traffic);

/* A value that has a maximum. */
static inline void timing_measure_maximum(struct timing *timing, int index, int64_t value_ps,
                                          int64_t at_ps)
{
    struct timing_row *row = &timing->rows[index];
    row->measured++;
    timing_judge(timing, row, row->limit.ps - value_ps, at_ps);
}

/* Leaves every row not measured. */
void timing_forget(struct timing *timing);

enum timing_verdict timing_verdict(const struct timing_row *row);

/* The row whose printed minimum stops the whole bus from running faster, or NULL if none was
 * measured. `speed` is how many times faster it could run; under 1, it must slow down. */
const struct timing_row *timing_headroom(const struct timing *timing, double *speed);

/* "min", "max" or "typ". */
const char *timing_limit_kind(const struct timing_row *row);

/* "min. 3.34 us". */
struct short_text timing_limit_text(const struct timing_row *row);

/* A time in the unit of the row's limit, so that the two compare at a glance. */
struct short_text timing_text(const struct timing_row *row, int64_t ps);

/* Adds timing, timing-typical and timing-uncertain, one for each row. */
void timing_findings(const struct timing *timing, struct findings *findings);

#endif
