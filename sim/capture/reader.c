#include "sim/capture/reader.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/capture/archive.h"
#include "sim/text.h"

/* Names are packed into blocks, as a simulator's dump can have a hundred thousand. */
struct name_block {
    struct name_block *next;
    size_t used;
    char text[16 * NAME_LIMIT];
};

static bool begin(struct reader *reader, struct error *error)
{
    if (source_starts_with(reader->source, "PK\3\4", 4)) {
        reader->archive = archive_open(reader->source, error);
        if (!reader->archive)
            return false;
    }
    const struct format *format = format_find(reader, error);
    if (!format)
        return false;
    reader->state = calloc(1, format->state_size);
    if (!reader->state)
        return FAIL(error, "out of memory");
    reader->format = format;
    reader->format_name = format->name;
    return format->open(reader, error) &&
           (reader->channel_count > 0 ||
            FAIL_IN_FILE(reader, error, "it has no channels; export it again with the bus's pins"));
}

struct reader *reader_open(struct source *source, int64_t sample_millihz, struct error *error)
{
    struct reader *reader = calloc(1, sizeof *reader);
    if (!reader) {
        error_set(error, "out of memory");
        return NULL;
    }
    reader->source = source;
    reader->sample_millihz = sample_millihz;
    reader->progress = -1;
    reader->end_ps = -TIME_LIMIT_PS;
    if (begin(reader, error))
        return reader;
    reader_close(reader);
    return NULL;
}

bool reader_restart(struct reader **reader, int64_t sample_millihz, struct error *error)
{
    struct source *source = (*reader)->source;
    int channel_count = (*reader)->channel_count;
    reader_close(*reader);
    *reader = source_rewind(source, error) ? reader_open(source, sample_millihz, error) : NULL;
    return *reader && ((*reader)->channel_count == channel_count ||
                       FAIL_IN_FILE(*reader, error, "it changed while it was read; try again"));
}

void reader_close(struct reader *reader)
{
    if (!reader)
        return;
    if (reader->format && reader->format->close)
        reader->format->close(reader);
    archive_close(reader->archive);
    while (reader->names) {
        struct name_block *next = reader->names->next;
        free(reader->names);
        reader->names = next;
    }
    free(reader->channels);
    free(reader->state);
    free(reader);
}

bool reader_read(struct reader *reader, struct change *changes, size_t *count, struct error *error)
{
    *count = 0;
    if (!reader->finished && !reader->format->read(reader, changes, count, error))
        return false;
    if (*count > 0)
        reader->end_ps = max_i64(reader->end_ps, changes[*count - 1].time_ps);
    else if (reader->end_ps == -TIME_LIMIT_PS)
        reader->end_ps = 0;
    return true;
}

double reader_progress(const struct reader *reader)
{
    if (reader->archive)
        return archive_progress(reader->archive);
    return reader->progress >= 0 ? reader->progress : source_progress(reader->source);
}

int64_t reader_sample_period_ps(const struct reader *reader)
{
    int64_t rate = reader->sample_millihz;
    return rate > 0 ? (PS_MILLIHZ + rate / 2) / rate : 0;
}

const char *reader_keep_name(struct reader *reader, const char *name, struct error *error)
{
    size_t size = strlen(name) + 1;
    reader->names_size += size;
    if (size > NAME_LIMIT || reader->names_size > NAMES_LIMIT) {
        reader_file_error(reader, error,
                          "its names pass the limit of %d bytes each, or %d MiB in all; record "
                          "only the bus's signals",
                          NAME_LIMIT, NAMES_LIMIT >> 20);
        return NULL;
    }
    struct name_block *block = reader->names;
    if (!block || block->used + size > sizeof block->text) {
        block = malloc(sizeof *block);
        if (!block) {
            error_set(error, "out of memory");
            return NULL;
        }
        block->next = reader->names;
        block->used = 0;
        reader->names = block;
    }
    char *copy = memcpy(block->text + block->used, name, size);
    block->used += size;
    text_clean(copy);
    return copy;
}

struct channel *reader_add_channel(struct reader *reader, const char *name, bool analog,
                                   struct error *error)
{
    int count = reader->channel_count;
    if (count == CHANNEL_LIMIT) {
        reader_file_error(
            reader, error,
            "it has more than the limit of %d channels; record only the bus's signals",
            CHANNEL_LIMIT);
        return NULL;
    }
    if ((count & (count - 1)) == 0) {
        struct channel *grown = realloc(reader->channels, (count ? 2 * count : 1) * sizeof *grown);
        if (!grown) {
            error_set(error, "out of memory");
            return NULL;
        }
        reader->channels = grown;
    }
    const char *kept = reader_keep_name(reader, name, error);
    if (!kept)
        return NULL;
    reader->channels[reader->channel_count++] = (struct channel){kept, "", count, analog, true};
    return &reader->channels[count];
}

void reader_cut(struct reader *reader, int64_t time_ps, const char *format, ...)
{
    char cause[200] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(cause, sizeof cause, format, arguments);
    va_end(arguments);
    text_clean(cause);
    reader_warn_cut(reader, time_ps, cause);
    reader->finished = true;
}

void reader_warn_cut(struct reader *reader, int64_t time_ps, const char *cause)
{
    findings_add(&reader->findings, FINDING_CAPTURE_CUT, 0, time_ps,
                 "The capture is cut short: %s. It was read as far as it is whole; save or copy it "
                 "again to get the rest.",
                 cause);
}

bool reader_need_rate(const struct reader *reader, struct error *error)
{
    return reader->sample_millihz > 0 ||
           FAIL_IN_FILE(reader, error,
                        "it does not say its sample rate; give it, as in --sample-rate 1MHz");
}

void reader_line_error(const struct reader *reader, struct error *error, const char *format, ...)
{
    error_set(error, "%s:%" PRId64 ": ", reader->source->name, source_line_number(reader->source));
    va_list arguments;
    va_start(arguments, format);
    text_append_list(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    text_clean(error->message);
}

void reader_file_error(const struct reader *reader, struct error *error, const char *format, ...)
{
    error_set(error, "%s: ", reader->source->name);
    va_list arguments;
    va_start(arguments, format);
    text_append_list(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    text_clean(error->message);
}

int32_t microvolts_of(double volts)
{
    if (isnan(volts))
        return 0;
    return (int32_t)lround(fmax(-MICROVOLT_LIMIT, fmin(volts * 1e6, MICROVOLT_LIMIT)));
}
