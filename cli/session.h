/* One run of one board, from the options to the report: what `replay`, `check` and segsim-avr
 * share. The caller configures, starts, drives the board, finishes and closes. */
#ifndef SEGSIM_CLI_SESSION_H
#define SEGSIM_CLI_SESSION_H

#include "cli/frame_log.h"
#include "cli/recordings.h"
#include "cli/report.h"

extern const struct option session_options[]; /* the glass and the limits */
extern const struct option report_options[];
extern const struct option verdict_options[];

/* All zeros is a session that can be closed. It is large, and must not move once started. */
struct session {
    const struct args *args;
    const char *input;
    struct board_config config; /* the caller may add to it before the start */
    int64_t stop_ps;            /* --at, or TIME_NEVER */
    int64_t until_ps;           /* --until, or 0 */
    bool lacks_part;            /* configuring failed because nothing names the chip */

    struct board board;
    struct panel *panel;
    struct frame_log log;
    struct recordings recordings;
    struct out_file junit;
    struct report report; /* the caller sets its `source` and `channels` */
};

/* With `judging`, findings decide the exit status. */
bool session_configure(struct session *session, const struct args *args, bool judging,
                       struct error *error);

bool session_start(struct session *session, struct error *error);

/* Runs on to --at or --until, writes the files, prints the report and returns the exit status.
 * `more` holds the source's own findings, and may be NULL. */
int session_finish(struct session *session, const struct findings *more);

void session_close(struct session *session);

#endif
