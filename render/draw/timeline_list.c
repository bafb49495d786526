/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for madvise */
#define _DEFAULT_SOURCE
#include "render/draw/timeline_list.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { PAGE_BYTES = 4096, HUGE_PAGE_BYTES = 2 << 20 };

/* Only advice. With small pages, most of a long recording's time goes on page faults. */
static void ask_for_huge_pages(char *items, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    size_t before = (uintptr_t)items % PAGE_BYTES;
    if (bytes >= HUGE_PAGE_BYTES)
        madvise(items - before, before + bytes, MADV_HUGEPAGE);
#else
    (void)items, (void)bytes;
#endif
}

bool list_grow(struct list *list, size_t size)
{
    size_t capacity = list->capacity ? 2 * list->capacity : 64;
    void *items = capacity < SIZE_MAX / size ? realloc(list->items, capacity * size) : NULL;
    if (!items)
        return false;
    ask_for_huge_pages(items, capacity * size);
    list->items = items;
    list->capacity = capacity;
    return true;
}

void list_free(struct list *list)
{
    free(list->items);
    *list = (struct list){0};
}

static int64_t time_at(const struct list *list, size_t size, size_t offset, size_t index)
{
    int64_t time_ps;
    memcpy(&time_ps, (const char *)list->items + index * size + offset, sizeof time_ps);
    return time_ps;
}

size_t list_count_until(const struct list *list, size_t size, size_t offset, int64_t time_ps,
                        size_t near)
{
    /* The answer stays within low..high. */
    size_t low = 0;
    size_t high = list->count;
    if (near < high && time_at(list, size, offset, near) <= time_ps) {
        size_t step = 1;
        for (low = near + 1; step <= high - low; low += step, step *= 4) {
            if (time_at(list, size, offset, low + step - 1) > time_ps) {
                high = low + step - 1;
                break;
            }
        }
    } else {
        high = near < high ? near : high;
        for (size_t step = 1; step <= high; high -= step, step *= 4) {
            if (time_at(list, size, offset, high - step) <= time_ps) {
                low = high - step + 1;
                break;
            }
        }
    }
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (time_at(list, size, offset, middle) <= time_ps)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
