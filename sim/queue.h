/* The event queue.
 *
 * Events are embedded in their owners, so scheduling never allocates. The order is total: by time,
 * then by priority (lowest first), then by when they were scheduled. The queue finds its events by
 * their distance from itself, so a struct that holds both can be copied, and the copy runs alone.
 */
#ifndef SEGSIM_SIM_QUEUE_H
#define SEGSIM_SIM_QUEUE_H

#include "sim/base.h"

enum { QUEUE_CAPACITY = 16 }; /* distinct events; an event is never in the queue twice */

struct event {
    void (*fire)(void *context);
    int priority;
    bool queued;
    int64_t time_ps;
};

struct queue {
    int64_t next_ps; /* of the first event, or TIME_NEVER */
    int count;
    ptrdiff_t offsets[QUEUE_CAPACITY]; /* the first to fire is last */
};

void queue_init(struct queue *queue);

/* Moves the event if it is queued already. TIME_NEVER cancels it. */
void queue_schedule(struct queue *queue, struct event *event, int64_t time_ps);

/* Removes and returns the first event, or NULL if none is due by `time_ps`. */
struct event *queue_take(struct queue *queue, int64_t time_ps);

#endif
