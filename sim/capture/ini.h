/* The "key = value" lines that describe a sigrok or DSView session. */
#ifndef SEGSIM_SIM_CAPTURE_INI_H
#define SEGSIM_SIM_CAPTURE_INI_H

#include "sim/capture/reader.h"

struct ini_entry {
    char key[32];
    char value[NAME_LIMIT];
};

/* Moves `*cursor` past the next entry, whatever its section. False at the end. */
bool ini_next(const char **cursor, struct ini_entry *entry);

/* The first entry with this key. */
bool ini_find(const char *text, const char *key, struct ini_entry *entry);

/* `fallback` if the key is missing; -1 if its value is no count. */
int64_t ini_count(const char *text, const char *key, int64_t fallback);

/* The 3 of "probe3" given "probe"; -1 for another key. */
int ini_key_number(const struct ini_entry *entry, const char *stem);

/* Takes the reader's rate from "samplerate", and fails if it still has none. */
bool ini_sample_rate(const char *text, struct reader *reader, struct error *error);

#endif
