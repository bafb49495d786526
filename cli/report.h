/* The outcome of a run, and its three forms. */
#ifndef SEGSIM_CLI_REPORT_H
#define SEGSIM_CLI_REPORT_H

#include <jansson.h>

#include "chips/diagnosis.h"
#include "chips/outputs.h"
#include "render/glass/panel.h"

struct report {
    const char *input;
    char source[120];                /* "VCD", "ATmega328P at 16 MHz" */
    const char *channels[PIN_COUNT]; /* what each pin is connected to, or NULL */
    bool channels_guessed;           /* worked out from their activity */

    const struct board *board;
    const struct panel *panel;
    struct timing timing;
    struct findings findings;
    json_t *log; /* or NULL */

    bool judging; /* give the timing table and a verdict */
    enum severity fail_on;
    uint64_t allowed;    /* a bit for each finding code */
    const char *aborted; /* why the run stopped short, which fails it; or NULL */
    bool segments;
    int64_t battery_uah; /* or 0 */
};

static inline bool report_fails_on(const struct report *report, enum finding_code code)
{
    return finding_severity(code) >= report->fail_on && !(report->allowed >> code & 1);
}

/* How many things fail the run. */
static inline int report_failures(const struct report *report)
{
    int failures = report->aborted != NULL;
    for (int i = 0; i < report->findings.count; i++)
        failures += report_fails_on(report, report->findings.items[i].code);
    return failures;
}

static inline int64_t report_duration_ps(const struct report *report)
{
    return report->board->now_ps - board_config_start_ps(&report->board->config);
}

/* The drive with the lit segments on, as it will be once the scan has come round. */
static inline struct picture report_picture(const struct report *report)
{
    struct picture picture = board_picture(report->board);
    picture.on = board_lit(report->board);
    return picture;
}

/* At a current that is not zero. */
static inline double report_battery_hours(const struct report *report, double na)
{
    return (double)report->battery_uah * 1000 / na;
}

void report_text(const struct report *report);
void report_json(const struct report *report);
bool report_junit(const struct report *report, FILE *stream, struct error *error);

/* The sections of the text report that have a file of their own. */
void print_state(const struct report *report);
void print_drive(const struct report *report);
void print_power(const struct report *report);
void print_timing(const struct report *report);

#endif
