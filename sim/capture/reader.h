/* Any capture as named channels and a stream of their changes. Knows nothing of pins.
 *
 * To add a format, write a file that defines a `struct format`, and list it in formats.c. */
#ifndef SEGSIM_SIM_CAPTURE_READER_H
#define SEGSIM_SIM_CAPTURE_READER_H

#include "sim/capture/level.h"
#include "sim/capture/source.h"
#include "sim/findings.h"

enum {
    CHANNEL_LIMIT = 131072, /* each bit of a vector is a channel */
    NAME_LIMIT = 1024,      /* bytes in a name, or in a path of scopes */
    NAMES_LIMIT = 12 << 20, /* bytes in all of them */
    READ_BATCH = 2048,      /* changes; few enough to stay in the processor's cache */
};

struct channel {
    const char *name;  /* clean UTF-8 */
    const char *scope; /* "top.lcd", or "" */
    int signal;        /* the channel whose changes it shares: itself, unless it is a second name */
    bool analog;
    bool wanted; /* true at first; clear it before reading to let the format skip the channel */
};

struct change {
    int64_t time_ps;
    int32_t channel;
    int32_t value; /* an `enum level`, or microvolts. It may repeat the channel's last. */
};

struct reader;

struct format {
    const char *name;
    size_t state_size; /* of reader->state, which starts as zeros */

    /* Judges by the start of the source, or by the archive. Formats are asked in turn. */
    bool (*recognise)(const struct reader *reader);

    /* Reads the header, and adds the channels. */
    bool (*open)(struct reader *reader, struct error *error);

    /* Stores up to READ_BATCH changes in time order, and none only at the end. `*count` starts
     * at 0. */
    bool (*read)(struct reader *reader, struct change *changes, size_t *count, struct error *error);

    void (*close)(struct reader *reader); /* may be NULL; also called if `open` failed */
};

struct archive;
struct name_block;

struct reader {
    const struct format *format;
    const char *format_name;
    struct source *source;
    struct archive *archive; /* NULL unless the source is a zip file */
    void *state;

    struct channel *channels;
    int channel_count;
    int64_t sample_millihz; /* the file's, else the user's, else 0 */
    bool decoded;           /* made from a log of bytes, so the edges have no timing */
    bool stepped;           /* without a sample rate, analog values jump rather than ramp */
    int64_t end_ps;         /* where the recording ends, once all of it is read */
    double progress;        /* from 0 to 1; negative where the source's own progress will do */
    bool finished;          /* there is no more to read */
    struct findings findings;

    struct name_block *names;
    size_t names_size;
};

/* The source must be at its start, and outlive the reader. `sample_millihz` is for files that do
 * not say, or 0. Returns NULL with the reason in `error`. */
struct reader *reader_open(struct source *source, int64_t sample_millihz, struct error *error);
void reader_close(struct reader *reader);

/* False once so much of a pipe has been read that reader_restart might fail after another batch. */
static inline bool reader_can_read_on(const struct reader *reader)
{
    return source_can_read_on(reader->source);
}

/* Replaces the reader with one at the start of the same source. That may be NULL on failure. */
bool reader_restart(struct reader **reader, int64_t sample_millihz, struct error *error);

/* `changes` has room for READ_BATCH. `count` is 0 at the end. */
bool reader_read(struct reader *reader, struct change *changes, size_t *count, struct error *error);

double reader_progress(const struct reader *reader);

/* To the nearest picosecond; 0 if the rate is unknown. */
int64_t reader_sample_period_ps(const struct reader *reader);

/* What follows is for formats. */

const struct format *format_find(const struct reader *reader, struct error *error);

/* A clean copy that lives as long as the reader, or NULL. */
const char *reader_keep_name(struct reader *reader, const char *name, struct error *error);

/* Returns the new channel, which is valid until the next is added, or NULL. */
struct channel *reader_add_channel(struct reader *reader, const char *name, bool analog,
                                   struct error *error);

/* The file stops in the middle of something: raises capture-cut, and ends the reading. */
void reader_cut(struct reader *reader, int64_t time_ps, const char *format, ...) PRINTF_LIKE(3, 4);

/* Only raises it. */
void reader_warn_cut(struct reader *reader, int64_t time_ps, const char *cause);

/* Fails unless the sample rate is known. */
bool reader_need_rate(const struct reader *reader, struct error *error);

/* Sets the error as "file:line: ...", for the line that the source is at. */
void reader_line_error(const struct reader *reader, struct error *error, const char *format, ...)
    PRINTF_LIKE(3, 4);
#define FAIL_AT_LINE(...) (reader_line_error(__VA_ARGS__), false)

/* Likewise as "file: ...". */
void reader_file_error(const struct reader *reader, struct error *error, const char *format, ...)
    PRINTF_LIKE(3, 4);
#define FAIL_IN_FILE(...) (reader_file_error(__VA_ARGS__), false)

static inline bool time_in_range(wide_int time_ps)
{
    return time_ps >= -TIME_LIMIT_PS / 100 && time_ps <= TIME_LIMIT_PS;
}
#define TIME_RANGE_TEXT "beyond the limit of 100 days after time 0, or one day before it"

/* Limited to what a change can hold; 0 for NaN. */
int32_t microvolts_of(double volts);

#endif
