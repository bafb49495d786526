/* Streams a capture through a board. */
#ifndef SEGSIM_CHIPS_REPLAY_H
#define SEGSIM_CHIPS_REPLAY_H

#include "chips/board.h"
#include "sim/capture/feed.h"

struct replay {
    struct feed *feed;
    const char *path;
    const struct pin_step *steps; /* read and not yet played */
    size_t count;
    bool ended;
};

/* The options that follow from the part and its supply; the caller adds the user's. */
struct feed_options replay_feed_options(const struct board_config *config);

/* Opens the capture and completes `config` from it, ready for board_init. */
bool replay_open(struct replay *replay, const char *path, const struct feed_options *options,
                 struct board_config *config, struct error *error);

/* Plays the next batch, going no further than `stop_ps`. Sets `ended` once the board stands at the
 * end of the capture or at `stop_ps`, whichever is first. */
bool replay_continue(struct replay *replay, struct board *board, int64_t stop_ps,
                     struct error *error);

/* What was wrong with the capture itself, once it has ended. */
void replay_findings(const struct replay *replay, const struct board *board,
                     struct findings *findings);

void replay_close(struct replay *replay);

#endif
