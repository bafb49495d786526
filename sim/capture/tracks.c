#include "sim/capture/tracks.h"

#include <stdlib.h>

struct track {
    const struct track_kind *kind;
    void *state;
    int first_channel, end_channel;
    bool ended;
    size_t next, count;
    struct change changes[READ_BATCH];
};

void *tracks_add(struct reader *reader, const struct track_kind *kind, struct error *error)
{
    struct tracks *tracks = reader->state;
    if (tracks->count == TRACK_LIMIT) {
        reader_file_error(reader, error,
                          "it stores more than the limit of %d channels apart; save only the bus's",
                          TRACK_LIMIT);
        return NULL;
    }
    struct track *track = calloc(1, sizeof *track);
    void *state = calloc(1, kind->state_size);
    if (!track || !state) {
        free(track);
        free(state);
        error_set(error, "out of memory");
        return NULL;
    }
    track->kind = kind;
    track->state = state;
    track->first_channel = reader->channel_count;
    track->end_channel = CHANNEL_LIMIT;
    if (tracks->count > 0)
        tracks->items[tracks->count - 1]->end_channel = reader->channel_count;
    tracks->items[tracks->count++] = track;
    return state;
}

static bool is_wanted(const struct reader *reader, const struct track *track)
{
    for (int i = track->first_channel; i < min_i64(track->end_channel, reader->channel_count); i++)
        if (reader->channels[i].wanted)
            return true;
    return false;
}

static bool top_up(struct reader *reader, struct track *track, struct error *error)
{
    if (track->ended || track->next < track->count)
        return true;
    track->next = track->count = 0;
    if (is_wanted(reader, track) &&
        !track->kind->read(reader, track->state, track->changes, &track->count, error))
        return false;
    track->ended = track->count == 0;
    return true;
}

bool tracks_read(struct reader *reader, struct change *changes, size_t *count, struct error *error)
{
    struct tracks *tracks = reader->state;
    if (tracks->count == 1) { /* there is nothing to merge, so spare the copy */
        const struct track *only = tracks->items[0];
        return !is_wanted(reader, only) ||
               only->kind->read(reader, only->state, changes, count, error);
    }
    size_t done = 0;
    while (done < READ_BATCH) {
        /* The earliest track runs on until it passes the second earliest. */
        struct track *first = NULL;
        int64_t first_ps = TIME_NEVER, second_ps = TIME_NEVER;
        for (int i = 0; i < tracks->count; i++) {
            struct track *track = tracks->items[i];
            if (!top_up(reader, track, error))
                return false;
            int64_t time_ps = track->ended ? TIME_NEVER : track->changes[track->next].time_ps;
            second_ps = min_i64(second_ps, max_i64(first_ps, time_ps));
            first = time_ps < first_ps ? track : first;
            first_ps = min_i64(first_ps, time_ps);
        }
        int64_t until_ps = tracks->cut ? min_i64(second_ps, tracks->cut_ps) : second_ps;
        if (!first || first_ps > until_ps)
            break;
        while (done < READ_BATCH && first->next < first->count &&
               first->changes[first->next].time_ps <= until_ps)
            changes[done++] = first->changes[first->next++];
    }
    if (tracks->cut)
        reader->end_ps = tracks->cut_ps;
    *count = done;
    return true;
}

void tracks_close(struct reader *reader)
{
    struct tracks *tracks = reader->state;
    for (int i = 0; i < tracks->count; i++) {
        tracks->items[i]->kind->close(tracks->items[i]->state);
        free(tracks->items[i]->state);
        free(tracks->items[i]);
    }
}
