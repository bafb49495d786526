/* A growing array of records, each of which has a time, in order of that time. */
#ifndef SEGSIM_RENDER_DRAW_TIMELINE_LIST_H
#define SEGSIM_RENDER_DRAW_TIMELINE_LIST_H

#include "sim/base.h"

/* All zeros is empty. */
struct list {
    void *items;
    size_t count, capacity;
};

bool list_grow(struct list *list, size_t size);
void list_free(struct list *list);

/* Room for one more record of `size` bytes, or NULL without memory. */
static inline void *list_add(struct list *list, size_t size)
{
    if (UNLIKELY(list->count == list->capacity) && !list_grow(list, size))
        return NULL;
    return (char *)list->items + size * list->count++;
}

/* How many records have a time, `offset` bytes into them, of `time_ps` or less. The cost grows with
 * the logarithm of the answer's distance from `near`, so a sweep never visits what it skips. */
size_t list_count_until(const struct list *list, size_t size, size_t offset, int64_t time_ps,
                        size_t near);

#define LIST_UNTIL(list, type, member, time_ps, near)                                              \
    list_count_until(list, sizeof(type), offsetof(type, member), time_ps, near)

/* For a list of bare times. */
static inline size_t edges_until(const struct list *edges, int64_t time_ps, size_t near)
{
    return list_count_until(edges, sizeof(int64_t), 0, time_ps, near);
}

static inline int64_t edge_time(const struct list *edges, size_t index)
{
    return index < edges->count ? ((const int64_t *)edges->items)[index] : TIME_NEVER;
}

#endif
