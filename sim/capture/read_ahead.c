#include "sim/capture/read_ahead.h"

#include <pthread.h>
#include <stdlib.h>

/* A parcel is large enough that handing it over costs nothing beside filling it. */
enum { PARCELS = 4, PARCEL_CHANGES = 16 * READ_BATCH, BATCHES_ALONE = 64 };

struct parcel {
    size_t count;
    double progress;
    bool last, failed;
    struct change changes[PARCEL_CHANGES];
};

struct read_ahead {
    struct reader *reader;
    struct error error; /* of the parcel that failed */

    /* The caller's. */
    int64_t batches;
    bool threaded;
    const struct parcel *parcel;
    size_t taken;
    struct change batch[READ_BATCH]; /* while there is no thread */

    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    unsigned filled, emptied; /* parcels so far; under the lock, as are these two: */
    bool finished, stopping;

    struct parcel *parcels; /* PARCELS of them */
};

static void fill(struct read_ahead *ahead, struct parcel *parcel)
{
    parcel->count = 0;
    do {
        size_t count;
        parcel->failed =
            !reader_read(ahead->reader, parcel->changes + parcel->count, &count, &ahead->error);
        parcel->last = parcel->failed || count == 0;
        parcel->count += parcel->failed ? 0 : count;
    } while (!parcel->last && parcel->count + READ_BATCH <= PARCEL_CHANGES);
    parcel->progress = reader_progress(ahead->reader);
}

static void *run(void *argument)
{
    struct read_ahead *ahead = argument;
    pthread_mutex_lock(&ahead->lock);
    while (!ahead->finished && !ahead->stopping) {
        if (ahead->filled - ahead->emptied == PARCELS) {
            pthread_cond_wait(&ahead->changed, &ahead->lock);
            continue;
        }
        struct parcel *parcel = &ahead->parcels[ahead->filled % PARCELS];
        pthread_mutex_unlock(&ahead->lock);
        fill(ahead, parcel);
        pthread_mutex_lock(&ahead->lock);
        ahead->filled++;
        ahead->finished = parcel->last;
        pthread_cond_broadcast(&ahead->changed);
    }
    pthread_mutex_unlock(&ahead->lock);
    return NULL;
}

struct read_ahead *read_ahead_open(struct reader *reader)
{
    struct read_ahead *ahead = calloc(1, sizeof *ahead);
    if (ahead) {
        ahead->reader = reader;
        pthread_mutex_init(&ahead->lock, NULL);
        pthread_cond_init(&ahead->changed, NULL);
    }
    return ahead;
}

void read_ahead_close(struct read_ahead *ahead)
{
    if (!ahead)
        return;
    if (ahead->threaded) {
        pthread_mutex_lock(&ahead->lock);
        ahead->stopping = true;
        pthread_cond_broadcast(&ahead->changed);
        pthread_mutex_unlock(&ahead->lock);
        pthread_join(ahead->thread, NULL);
    }
    pthread_cond_destroy(&ahead->changed);
    pthread_mutex_destroy(&ahead->lock);
    free(ahead->parcels);
    free(ahead);
}

static void next_parcel(struct read_ahead *ahead)
{
    pthread_mutex_lock(&ahead->lock);
    ahead->emptied += ahead->parcel != NULL;
    pthread_cond_broadcast(&ahead->changed);
    while (ahead->filled == ahead->emptied)
        pthread_cond_wait(&ahead->changed, &ahead->lock);
    ahead->parcel = &ahead->parcels[ahead->emptied % PARCELS];
    ahead->taken = 0;
    pthread_mutex_unlock(&ahead->lock);
}

bool read_ahead_next(struct read_ahead *ahead, const struct change **changes, size_t *count,
                     struct error *error)
{
    /* If no thread can be had, reading simply goes on in turn. */
    if (ahead->batches++ == BATCHES_ALONE && ahead->reader->source->seekable) {
        ahead->parcels = malloc(PARCELS * sizeof *ahead->parcels);
        ahead->threaded = ahead->parcels && pthread_create(&ahead->thread, NULL, run, ahead) == 0;
    }
    if (!ahead->threaded) {
        *changes = ahead->batch;
        return reader_read(ahead->reader, ahead->batch, count, error);
    }
    while (!ahead->parcel || (ahead->taken == ahead->parcel->count && !ahead->parcel->last))
        next_parcel(ahead);
    *changes = ahead->parcel->changes + ahead->taken;
    *count = (size_t)min_i64((int64_t)(ahead->parcel->count - ahead->taken), READ_BATCH);
    ahead->taken += *count;
    if (*count > 0 || !ahead->parcel->failed)
        return true;
    *error = ahead->error;
    return false;
}

double read_ahead_progress(const struct read_ahead *ahead)
{
    return ahead->threaded ? ahead->parcel->progress : reader_progress(ahead->reader);
}

void read_ahead_rest(struct read_ahead *ahead)
{
    pthread_mutex_lock(&ahead->lock);
    while (ahead->threaded && !ahead->finished && ahead->filled - ahead->emptied < PARCELS)
        pthread_cond_wait(&ahead->changed, &ahead->lock);
    pthread_mutex_unlock(&ahead->lock);
}
