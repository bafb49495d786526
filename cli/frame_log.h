/* --log: a line for each frame, as it ends. */
#ifndef SEGSIM_CLI_FRAME_LOG_H
#define SEGSIM_CLI_FRAME_LOG_H

#include <jansson.h>

#include "chips/board.h"
#include "render/glass/panel.h"

/* All zeros is no log. */
struct frame_log {
    struct observer observer;
    const struct panel *panel;
    json_t *frames; /* for --json, which prints nothing until the end; the owner frees it */

    bool open;
    int64_t start_ps, frame;
    enum field_kind last_kind;
    int64_t nibbles;
    char bits[1024], meaning[2048];
    struct segment_map on, off;
};

void frame_log_start(struct frame_log *log, struct board *board, const struct panel *panel,
                     bool as_json);

/* Logs a frame that is still open. Returns `frames`. */
json_t *frame_log_stop(struct frame_log *log, struct board *board);

#endif
