#include "sim/capture/ini.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/quantity.h"

static void copy_trimmed(char *to, size_t size, const char *from, const char *end)
{
    while (from < end && strchr(" \t", *from))
        from++;
    while (end > from && strchr(" \t\r", end[-1]))
        end--;
    snprintf(to, size, "%.*s", (int)(end - from), from);
}

bool ini_next(const char **cursor, struct ini_entry *entry)
{
    while (**cursor) {
        const char *line = *cursor;
        const char *end = line + strcspn(line, "\n");
        const char *equals = line + strcspn(line, "=\n");
        *cursor = end + (*end == '\n');
        if (equals < end) {
            copy_trimmed(entry->key, sizeof entry->key, line, equals);
            copy_trimmed(entry->value, sizeof entry->value, equals + 1, end);
            return true;
        }
    }
    return false;
}

bool ini_find(const char *text, const char *key, struct ini_entry *entry)
{
    while (ini_next(&text, entry))
        if (strcmp(entry->key, key) == 0)
            return true;
    return false;
}

static int64_t count_of(const char *text)
{
    size_t digits = strspn(text, "0123456789");
    return digits > 0 && digits <= 18 && !text[digits] ? strtoll(text, NULL, 10) : -1;
}

int64_t ini_count(const char *text, const char *key, int64_t fallback)
{
    struct ini_entry entry;
    return ini_find(text, key, &entry) ? count_of(entry.value) : fallback;
}

int ini_key_number(const struct ini_entry *entry, const char *stem)
{
    if (strncmp(entry->key, stem, strlen(stem)) != 0)
        return -1;
    return (int)min_i64(count_of(entry->key + strlen(stem)), INT32_MAX);
}

bool ini_sample_rate(const char *text, struct reader *reader, struct error *error)
{
    struct ini_entry entry;
    struct error ignored;
    int64_t millihz;
    /* Letter case does not count, so "2 mHz" is megahertz, as it is to sigrok. */
    if (ini_find(text, "samplerate", &entry) &&
        quantity_parse(QUANTITY_FREQUENCY, entry.value, &millihz, &ignored) && millihz > 0)
        reader->sample_millihz = millihz;
    return reader_need_rate(reader, error);
}
