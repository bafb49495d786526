#include "sim/queue.h"

#include <assert.h>

static struct event *event_at(struct queue *queue, int index)
{
    return (void *)((char *)queue + queue->offsets[index]);
}

static void note_first(struct queue *queue)
{
    queue->next_ps = queue->count ? event_at(queue, queue->count - 1)->time_ps : TIME_NEVER;
}

void queue_init(struct queue *queue)
{
    *queue = (struct queue){.next_ps = TIME_NEVER};
}

static void remove_event(struct queue *queue, struct event *event)
{
    int kept = 0;
    for (int i = 0; i < queue->count; i++)
        if (event_at(queue, i) != event)
            queue->offsets[kept++] = queue->offsets[i];
    queue->count = kept;
    event->queued = false;
}

static bool fires_before(const struct event *old, const struct event *new)
{
    return old->time_ps != new->time_ps ? old->time_ps < new->time_ps
                                        : old->priority <= new->priority;
}

void queue_schedule(struct queue *queue, struct event *event, int64_t time_ps)
{
    if (event->queued)
        remove_event(queue, event);
    if (time_ps != TIME_NEVER) {
        assert(queue->count < QUEUE_CAPACITY);
        event->time_ps = time_ps;
        event->queued = true;
        int at = queue->count++;
        for (; at > 0 && fires_before(event_at(queue, at - 1), event); at--)
            queue->offsets[at] = queue->offsets[at - 1];
        queue->offsets[at] = (char *)event - (char *)queue;
    }
    note_first(queue);
}

struct event *queue_take(struct queue *queue, int64_t time_ps)
{
    if (queue->count == 0 || queue->next_ps > time_ps)
        return NULL;
    struct event *event = event_at(queue, --queue->count);
    event->queued = false;
    note_first(queue);
    return event;
}
