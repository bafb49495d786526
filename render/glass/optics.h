/* How dark each segment is at each moment, from the RMS voltage across it.
 *
 * Assumed: a segment goes from 10 % to 90 % of a change in 80 ms when darkening, and 120 ms when
 * clearing. Changes are only noted as they come, and worked through when someone looks; those that
 * the crystal has forgotten by then cost nothing. */
#ifndef SEGSIM_RENDER_GLASS_OPTICS_H
#define SEGSIM_RENDER_GLASS_OPTICS_H

#include "chips/board.h"
#include "render/glass/panel.h"

#define OPTICS_MEMORY_PS PS_PER_S /* by then a change has settled to a part in ten million */

enum { OPTICS_CHANGES = 16 };

/* From 0, clear, to 1. */
struct darkness {
    float at[MOST_COMMONS][MOST_SEGMENTS]; /* by COM, then SEG number */
};

/* Plain data: a copy is a snapshot. */
struct optics {
    struct glass_rating rating;
    bool settled;          /* `start` is not known, and no longer matters */
    struct darkness start; /* at the oldest change */
    int oldest, count;     /* in the ring */
    struct optics_change {
        int64_t time_ps;
        struct picture picture;
    } changes[OPTICS_CHANGES];
};

/* Starts as if the board had always shown what it shows now. */
void optics_init(struct optics *optics, struct glass_rating rating, const struct board *board);

/* Call it from an observer of WATCH_PICTURE. Times must not go back. */
void optics_change(struct optics *optics, int64_t time_ps, const struct picture *picture);

/* At any time from the last change on; TIME_NEVER gives where it will settle. */
void optics_darkness(const struct optics *optics, int64_t time_ps, struct darkness *darkness);

/* Whether the darkness is still moving, so that a window must draw again. */
bool optics_moving(const struct optics *optics, int64_t time_ps);

/* Where a picture settles; needs no observer. */
void darkness_settled(struct glass_rating rating, const struct picture *picture,
                      struct darkness *darkness);

#endif
