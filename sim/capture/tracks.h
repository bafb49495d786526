/* Merges streams of changes, for formats that store their channels apart. */
#ifndef SEGSIM_SIM_CAPTURE_TRACKS_H
#define SEGSIM_SIM_CAPTURE_TRACKS_H

#include "sim/capture/reader.h"

enum { TRACK_LIMIT = 64 };

struct track_kind {
    size_t state_size;
    /* As a format's `read`. */
    bool (*read)(struct reader *reader, void *state, struct change *changes, size_t *count,
                 struct error *error);
    void (*close)(void *state);
};

struct track;

/* A format built on tracks has this as its state, and tracks_read and tracks_close as its own. */
struct tracks {
    struct track *items[TRACK_LIMIT];
    int count;
    bool cut; /* one track stopped early, at `cut_ps`, and the others must not go on */
    int64_t cut_ps;
};

/* The channels added from now until the next track are this one's; it is not read if none of them
 * is wanted. Returns its state, which is zeros, or NULL. */
void *tracks_add(struct reader *reader, const struct track_kind *kind, struct error *error);

bool tracks_read(struct reader *reader, struct change *changes, size_t *count, struct error *error);
void tracks_close(struct reader *reader);

#endif
