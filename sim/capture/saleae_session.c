/* Saleae Logic 2 sessions (.sal): the digital channels, in data versions 1 and 2. Saleae does not
 * specify the format, so every length is checked and any other version is refused. Analog channels
 * are not read. Time 0 is the trigger if there is one, as in Logic and its exports.
 *
 * A channel is a header and blocks; a block is its first and end sample, its starting level, and
 * the lengths of the runs between edges. */
#include <jansson.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "sim/capture/archive.h"
#include "sim/capture/digits.h"
#include "sim/capture/sample_clock.h"
#include "sim/capture/tracks.h"

#define EXPORT_ADVICE "in Logic 2, use File > Export Data and choose CSV or Binary"

enum { BUFFER = 16 * 1024, RUNS_LIMIT = 8 << 20, DIGITAL_TYPE = 100, INDEX_ENTRY = 20 };

struct blob {
    struct member_stream stream;
    struct sample_clock clock;
    int channel;
    uint64_t version, blocks_left;
    int64_t first_kept, last_kept; /* samples, in a trimmed capture */
    int64_t zero_ps;

    int64_t sample, block_end;
    int level, level_given; /* the latter is -1 at first */
    uint8_t *runs;          /* of the block in hand: version 1 gives its level only after them */
    size_t runs_at, runs_size, runs_room;

    size_t at, size;
    uint8_t buffer[BUFFER];
};

static bool fail_layout(struct reader *reader, const struct blob *blob, const char *fault,
                        struct error *error)
{
    return FAIL_IN_FILE(reader, error, "its member '%s' %s; " EXPORT_ADVICE, blob->stream.name,
                        fault);
}

/* `bytes` may be NULL, to skip. */
static bool take(struct reader *reader, struct blob *blob, uint8_t *bytes, uint64_t size,
                 struct error *error)
{
    while (size > 0) {
        if (blob->at == blob->size) {
            blob->at = 0;
            if (!member_read(&blob->stream, blob->buffer, BUFFER, &blob->size, error))
                return false;
            if (blob->size == 0)
                return fail_layout(reader, blob, "is cut short", error);
        }
        size_t part = size < blob->size - blob->at ? (size_t)size : blob->size - blob->at;
        if (bytes)
            bytes = (uint8_t *)memcpy(bytes, blob->buffer + blob->at, part) + part;
        blob->at += part;
        size -= part;
    }
    return true;
}

static bool take_number(struct reader *reader, struct blob *blob, size_t size, uint64_t *number,
                        struct error *error)
{
    uint8_t bytes[8] = {0};
    bool taken = take(reader, blob, bytes, size, error);
    *number = load_word(bytes);
    return taken;
}

static bool take_runs(struct reader *reader, struct blob *blob, struct error *error)
{
    uint64_t size;
    if (!take_number(reader, blob, 8, &size, error))
        return false;
    if (size > RUNS_LIMIT)
        return fail_layout(reader, blob, "has a block over the limit of 8 MiB", error);
    if (size > blob->runs_room) {
        free(blob->runs);
        blob->runs = malloc(size);
        blob->runs_room = blob->runs ? size : 0;
        if (!blob->runs)
            return FAIL(error, "out of memory");
    }
    blob->runs_at = 0;
    blob->runs_size = size;
    return take(reader, blob, blob->runs, size, error);
}

/* Version 1 ends a block with an index, whose first entry has the starting level. */
static bool take_index(struct reader *reader, struct blob *blob, uint64_t *level,
                       struct error *error)
{
    uint64_t entries;
    if (!take_number(reader, blob, 8, &entries, error))
        return false;
    if (entries < 1 || entries > RUNS_LIMIT)
        return fail_layout(reader, blob, "has an index of an unknown kind", error);
    return take(reader, blob, NULL, 16, error) && take_number(reader, blob, 4, level, error) &&
           take(reader, blob, NULL, (entries - 1) * INDEX_ENTRY, error);
}

static bool next_block(struct reader *reader, struct blob *blob, struct error *error)
{
    uint64_t first, end, level = 0;
    bool old = blob->version == 1;
    if (!take_number(reader, blob, 8, &first, error) ||
        !take_number(reader, blob, 8, &end, error) ||
        !(old ? take(reader, blob, NULL, 24, error)
              : take_number(reader, blob, 2, &level, error)) ||
        !take_runs(reader, blob, error) || (old && !take_index(reader, blob, &level, error)))
        return false;
    if (end > (uint64_t)blob->clock.last_sample)
        return FAIL_IN_FILE(reader, error, "its end is " TIME_RANGE_TEXT "; is it corrupt?");
    if (first > end || (int64_t)first < blob->block_end || level > 1)
        return fail_layout(reader, blob, "has a block that makes no sense", error);
    blob->sample = (int64_t)first;
    blob->block_end = (int64_t)end;
    blob->level = (int)level;
    blob->blocks_left--;
    int64_t end_ps = sample_time_ps(&blob->clock, min_i64(blob->block_end, blob->last_kept));
    reader->end_ps = max_i64(reader->end_ps, end_ps - blob->zero_ps);
    return true;
}

/* High bits first: six in the first byte, then seven in each. Returns 0 if it is malformed. */
static int64_t next_run(struct blob *blob)
{
    uint8_t byte = blob->runs[blob->runs_at++];
    int64_t length = byte & 0x3F;
    if (byte & 0x80)
        return 0;
    for (bool more = byte & 0x40; more; more = byte & 0x80) {
        if (blob->runs_at == blob->runs_size || length >> 55)
            return 0;
        byte = blob->runs[blob->runs_at++];
        length = length << 7 | (byte & 0x7F);
    }
    return length + 1;
}

static bool read_blob(struct reader *reader, void *state, struct change *changes, size_t *count,
                      struct error *error)
{
    struct blob *blob = state;
    while (*count < READ_BATCH) {
        if (blob->runs_at == blob->runs_size) {
            if (blob->sample != blob->block_end)
                return fail_layout(reader, blob, "has runs that do not fill their block", error);
            if (blob->blocks_left == 0) /* reading past the end verifies the checksum */
                return member_read(&blob->stream, blob->buffer, BUFFER, &blob->size, error);
            if (!next_block(reader, blob, error))
                return false;
            continue;
        }
        int64_t length = next_run(blob);
        if (length == 0 || length > blob->block_end - blob->sample)
            return fail_layout(reader, blob, "has runs that do not fit their block", error);
        int64_t from = max_i64(blob->sample, blob->first_kept);
        blob->sample += length;
        if (from < blob->sample && from <= blob->last_kept && blob->level != blob->level_given) {
            int64_t time_ps = sample_time_ps(&blob->clock, from) - blob->zero_ps;
            changes[(*count)++] = (struct change){time_ps, blob->channel, blob->level};
            blob->level_given = blob->level;
        }
        blob->level = !blob->level;
    }
    return true;
}

static void close_blob(void *state)
{
    struct blob *blob = state;
    member_close(&blob->stream);
    free(blob->runs);
}

static const struct track_kind blob_kind = {sizeof(struct blob), read_blob, close_blob};

/* A flag, and the sample if it is set. */
static bool take_trim(struct reader *reader, struct blob *blob, int64_t *sample,
                      struct error *error)
{
    uint64_t given, value = (uint64_t)*sample;
    if (!take_number(reader, blob, 1, &given, error) ||
        (given == 1 && !take_number(reader, blob, 8, &value, error)))
        return false;
    *sample = (int64_t)value;
    return (given <= 1 && value <= INT64_MAX) ||
           fail_layout(reader, blob, "has a header of an unknown kind", error);
}

static bool open_blob(struct reader *reader, struct blob *blob, double trigger_s,
                      struct error *error)
{
    uint8_t head[41];
    if (!take(reader, blob, head, sizeof head, error))
        return false;
    blob->version = load_u32(head + 8);
    if (memcmp(head, "<SALEAE>", 8) != 0)
        return fail_layout(reader, blob, "is not Saleae's data", error);
    if (blob->version < 1 || blob->version > 2 || load_u32(head + 12) != DIGITAL_TYPE)
        return FAIL_IN_FILE(reader, error,
                            "its data is of version %u, and segsim knows only versions 1 and 2 of "
                            "this undocumented format; " EXPORT_ADVICE,
                            (unsigned)blob->version);
    double hz = load_double(head + 17);
    if (!(hz >= 1 && hz <= 1e12) || !(trigger_s < 86400))
        return fail_layout(reader, blob, "has an absurd sample rate or trigger time", error);
    reader->sample_millihz = llround(hz * 1000);
    blob->clock = sample_clock_at(reader->sample_millihz);
    blob->zero_ps = trigger_s > 0 ? sample_time_ps(&blob->clock, llround(trigger_s * hz)) : 0;
    blob->last_kept = INT64_MAX;
    blob->level_given = -1;
    return take_trim(reader, blob, &blob->first_kept, error) &&
           take_trim(reader, blob, &blob->last_kept, error) &&
           take_number(reader, blob, 8, &blob->blocks_left, error);
}

/* The number of the digital channel that a piece of meta.json is about, or -1. */
static json_int_t digital_channel(const json_t *entry)
{
    if (json_is_object(json_object_get(entry, "channel")))
        entry = json_object_get(entry, "channel");
    const char *type = json_string_value(json_object_get(entry, "type"));
    const json_t *number = json_object_get(entry, "deviceChannel");
    number = number ? number : json_object_get(entry, "index");
    bool digital = type && strcmp(type, "Digital") == 0 && json_is_integer(number);
    return digital ? json_integer_value(number) : -1;
}

static bool add_channel(struct reader *reader, const json_t *rows, json_int_t number,
                        struct error *error)
{
    char plain[40];
    snprintf(plain, sizeof plain, "Channel %" JSON_INTEGER_FORMAT, number);
    const char *name = NULL;
    for (size_t i = 0; i < json_array_size(rows) && !name; i++)
        if (digital_channel(json_array_get(rows, i)) == number)
            name = json_string_value(json_object_get(json_array_get(rows, i), "name"));
    return reader_add_channel(reader, name && *name ? name : plain, false, error) != NULL;
}

static bool open_channels(struct reader *reader, const json_t *meta, struct error *error)
{
    const json_t *data = json_object_get(meta, "data");
    const json_t *files = json_object_get(meta, "binData");
    double trigger_s = json_number_value(json_object_get(data, "digitalTriggerTime"));
    for (size_t i = 0; i < json_array_size(files); i++) {
        json_int_t number = digital_channel(json_array_get(files, i));
        const char *file = json_string_value(json_object_get(json_array_get(files, i), "file"));
        if (number < 0 || !file)
            continue;
        int channel = reader->channel_count;
        struct blob *blob = tracks_add(reader, &blob_kind, error);
        file += strncmp(file, "./", 2) == 0 ? 2 : 0;
        if (!blob || !add_channel(reader, json_object_get(data, "rowsSettings"), number, error) ||
            !member_open(&blob->stream, reader->archive, file, error) ||
            !open_blob(reader, blob, trigger_s, error))
            return false;
        blob->channel = channel;
    }
    return reader->channel_count > 0 ||
           FAIL_IN_FILE(reader, error, "it has no digital channel; " EXPORT_ADVICE);
}

static bool open_session(struct reader *reader, struct error *error)
{
    char *text = archive_text(reader->archive, "meta.json", error);
    if (!text)
        return false;
    json_error_t cause;
    json_t *meta = json_loads(text, 0, &cause);
    free(text);
    if (!meta)
        return FAIL_IN_FILE(reader, error, "its meta.json is corrupt (%s); " EXPORT_ADVICE,
                            cause.text);
    bool opened = open_channels(reader, meta, error);
    json_decref(meta);
    return opened;
}

static bool recognise(const struct reader *reader)
{
    return archive_has(reader->archive, "meta.json");
}

const struct format saleae_session_format = {
    "Saleae session", sizeof(struct tracks), recognise, open_session, tracks_read, tracks_close,
};
