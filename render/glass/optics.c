#include "render/glass/optics.h"

#include <math.h>

#include "chips/outputs.h"
#include "render/glass/crystal.h"

#define DARKENING_PS (80 * PS_PER_MS)
#define CLEARING_PS (120 * PS_PER_MS)
#define FADED_PS (400 * PS_PER_MS) /* under a thousandth of a change is left */

void darkness_settled(struct glass_rating rating, const struct picture *picture,
                      struct darkness *darkness)
{
    *darkness = (struct darkness){{{0}}};
    if (!picture->driven)
        return;
    struct crystal crystal = crystal_for(rating, picture);
    for (int com = 0; com < MOST_COMMONS; com++) {
        /* An idle COM is as far from SEG on as from SEG off, so one bit decides the RMS, and a row
         * has two levels at most. */
        float levels[2] = {-1, -1};
        int deciding_com = picture->frozen ? picture->position.com : com;
        for (int seg = 0; seg < MOST_SEGMENTS; seg++) {
            float *level = &levels[segment_map_has(&picture->on, seg, deciding_com)];
            if (*level < 0)
                *level = (float)crystal_darkness(crystal, picture_rms_mv(picture, seg, com));
            darkness->at[com][seg] = *level;
        }
    }
}

/* The part of a change that is still to come; a ninth is left after each response time. */
static float remaining(int64_t elapsed_ps, int64_t response_ps)
{
    return (float)pow(9, -(double)elapsed_ps / (double)response_ps);
}

static void relax(struct darkness *darkness, struct glass_rating rating,
                  const struct picture *picture, int64_t elapsed_ps)
{
    struct darkness target;
    darkness_settled(rating, picture, &target);
    float darkening = remaining(elapsed_ps, DARKENING_PS);
    float clearing = remaining(elapsed_ps, CLEARING_PS);
    for (int com = 0; com < MOST_COMMONS; com++) {
        for (int seg = 0; seg < MOST_SEGMENTS; seg++) {
            float gap = darkness->at[com][seg] - target.at[com][seg];
            darkness->at[com][seg] = target.at[com][seg] + gap * (gap < 0 ? darkening : clearing);
        }
    }
}

static const struct optics_change *change_at(const struct optics *optics, int index)
{
    return &optics->changes[(optics->oldest + index) % OPTICS_CHANGES];
}

/* The darkness at `time_ps`, after the first `count` changes. */
static void work_through(const struct optics *optics, int count, int64_t time_ps,
                         struct darkness *darkness)
{
    if (optics->settled)
        darkness_settled(optics->rating, &change_at(optics, 0)->picture, darkness);
    else
        *darkness = optics->start;
    for (int i = 0; i < count; i++) {
        const struct optics_change *change = change_at(optics, i);
        int64_t until_ps = i + 1 < count ? change_at(optics, i + 1)->time_ps : time_ps;
        int64_t elapsed_ps = until_ps == TIME_NEVER ? TIME_NEVER : until_ps - change->time_ps;
        relax(darkness, optics->rating, &change->picture, max_i64(0, elapsed_ps));
    }
}

void optics_change(struct optics *optics, int64_t time_ps, const struct picture *picture)
{
    if (optics->count == OPTICS_CHANGES) {
        int64_t next_ps = change_at(optics, 1)->time_ps;
        bool forgotten = time_ps - next_ps > OPTICS_MEMORY_PS;
        if (!forgotten) {
            struct darkness start;
            work_through(optics, 1, next_ps, &start);
            optics->start = start;
        }
        optics->settled = forgotten;
        optics->oldest = (optics->oldest + 1) % OPTICS_CHANGES;
        optics->count--;
    }
    int slot = (optics->oldest + optics->count++) % OPTICS_CHANGES;
    optics->changes[slot] = (struct optics_change){time_ps, *picture};
}

void optics_init(struct optics *optics, struct glass_rating rating, const struct board *board)
{
    *optics = (struct optics){.rating = rating, .settled = true};
    struct picture picture = board_picture(board);
    optics_change(optics, board->now_ps, &picture);
}

void optics_darkness(const struct optics *optics, int64_t time_ps, struct darkness *darkness)
{
    work_through(optics, optics->count, time_ps, darkness);
}

bool optics_moving(const struct optics *optics, int64_t time_ps)
{
    return time_ps - change_at(optics, optics->count - 1)->time_ps < FADED_PS;
}
