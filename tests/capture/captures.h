/* Making small captures, and seeing what is read from them. Results live until the program ends. */
#ifndef SEGSIM_TESTS_CAPTURE_CAPTURES_H
#define SEGSIM_TESTS_CAPTURE_CAPTURES_H

#include "sim/capture/feed.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#define MHZ (1000000 * MILLIHZ_PER_HZ)

/* What a reader gives. */
struct reading {
    const char *error; /* NULL if all went well */
    const char *names; /* "CS,WR" */
    /* "0:CS=1,WR=0 2.5:WR=1": times in nanoseconds, analog values in volts, repeats left out. */
    const char *changes;
    int64_t sample_millihz, end_ps;
    bool decoded;
    const char *findings; /* "code: message" of each */
};

struct reading read_file(const char *path, int64_t sample_millihz);
struct reading read_text(const char *text);

/* What a feed gives. */
struct feeding {
    const char *error;
    const char *map; /* "CS=D0,WR=D1", with '?' for '=' where a pin was found by its activity */
    struct feed_info info; /* without its names */
    const struct pin_step *steps;
    size_t count;
    const char *findings;
};

/* All the pins of the bus, on a 5 V chip with VIL 1 V and VIH 4 V. */
struct feed_options options_for(enum bus bus);
struct feeding feed_file(const char *path, struct feed_options options);

/* The same through a pipe on standard input. */
struct feeding feed_pipe(const char *path, struct feed_options options);

/* I2C traffic by the specification's rules: "S 7C+ EA- P". */
const char *i2c_traffic(struct feeding feeding);

/* Bytes that grow as they are put. Start with {0}; passing it on frees it. */
struct bytes {
    FILE *stream;
    char *data;
    size_t size;
};

FILE *bytes_stream(struct bytes *bytes);
void put_integer(struct bytes *bytes, uint64_t value, int size);
void put_double(struct bytes *bytes, double value);
void put_float(struct bytes *bytes, float value);
void put_data(struct bytes *bytes, const void *data, size_t size);
const char *bytes_text(struct bytes *bytes);
const char *bytes_file(struct bytes *bytes, const char *name);

/* A member holds the text of `data` if `size` is 0. The list ends with {0}. */
struct member {
    const char *name;
    const void *data;
    size_t size;
};

const char *scratch_zip(const char *name, const struct member *members);

#endif
