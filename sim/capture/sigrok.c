/* sigrok and PulseView sessions (.sr): versions 1 and 2, logic samples of any size, and analog
 * channels. Of a session with several devices, only the first is read. */
#include <stdio.h>
#include <stdlib.h>

#include "sim/capture/archive.h"
#include "sim/capture/digits.h"
#include "sim/capture/ini.h"
#include "sim/capture/sample_clock.h"
#include "sim/capture/tracks.h"

enum { UNIT_LIMIT = 128, BLOCK = 32 * 1024, WORD = 8 };

enum { STRIDE = 8 * WORD }; /* bytes compared at once */

/* A block of samples of `unit` bytes. The sample before it is kept in front. */
struct samples {
    struct member_stream stream;
    struct sample_clock clock;
    uint32_t unit;
    int64_t first_sample;
    uint32_t at, size;
    uint8_t bytes[UNIT_LIMIT + BLOCK + STRIDE];
};

struct logic {
    struct samples samples;
    int channel_of[8 * UNIT_LIMIT]; /* 1 + the channel of each bit of a sample */
    uint8_t wanted[BLOCK + STRIDE]; /* the bits of a block that matter */
};

struct analog {
    struct samples samples;
    int channel;
};

static bool check_length(struct reader *reader, const struct samples *samples, int64_t count,
                         struct error *error)
{
    return count <= samples->clock.last_sample ||
           FAIL_IN_FILE(reader, error, "its end is " TIME_RANGE_TEXT "; check the sample rate");
}

/* Leaves `size` at 0 at the end. */
static bool next_block(struct reader *reader, struct samples *samples, struct error *error)
{
    uint32_t unit = samples->unit;
    uint8_t *block = samples->bytes + UNIT_LIMIT;
    memmove(block - unit, block - unit + samples->size, unit);
    samples->first_sample += samples->size / unit;
    size_t got;
    if (!member_read(&samples->stream, block, BLOCK - BLOCK % (WORD * unit), &got, error))
        return false;
    samples->at = 0;
    samples->size = (uint32_t)(got - got % unit);
    int64_t end = samples->first_sample + samples->size / unit;
    if (!check_length(reader, samples, end, error))
        return false;
    reader->end_ps = max_i64(reader->end_ps, sample_time_ps(&samples->clock, end));
    if (got % unit != 0)
        reader_warn_cut(reader, reader->end_ps, "its last sample is incomplete");
    /* Every bit of the very first sample counts as a change, and none after the last. */
    uint8_t *before = block - unit;
    for (uint32_t i = 0; samples->first_sample == 0 && i < unit; i++)
        before[i] = (uint8_t)~block[i];
    for (uint32_t i = samples->size; i < samples->size + STRIDE; i++)
        block[i] = before[i];
    return true;
}

static void mark_wanted(const struct reader *reader, struct logic *logic)
{
    uint32_t unit = logic->samples.unit;
    for (uint32_t bit = 0; bit < 8 * unit; bit++)
        if (logic->channel_of[bit] && reader->channels[logic->channel_of[bit] - 1].wanted)
            logic->wanted[bit / 8] |= (uint8_t)(1U << bit % 8);
    for (size_t i = unit; i < sizeof logic->wanted; i++)
        logic->wanted[i] = logic->wanted[i - unit];
}

/* A bit for each byte of a stride that has an edge. Found without a branch, since where the edges
 * lie is just what a processor cannot predict. */
static uint64_t changed_bytes(const uint8_t *block, const uint8_t *before, const uint8_t *wanted)
{
    uint64_t bytes = 0;
    for (int at = 0; at < STRIDE; at += WORD) {
        uint64_t edges = (load_word(block + at) ^ load_word(before + at)) & load_word(wanted + at);
        uint64_t tops = (((edges & EACH_BYTE(0x7F)) + EACH_BYTE(0x7F)) | edges) & EACH_BYTE(0x80);
        bytes |= (tops * UINT64_C(0x0002040810204081) >> 56) << at; /* gathers the eight top bits */
    }
    return bytes;
}

/* Compares the block with itself one sample earlier, whatever a sample's size. */
static size_t find_edges(struct logic *logic, struct change *changes)
{
    size_t count = 0;
    struct samples *samples = &logic->samples;
    const uint8_t *block = samples->bytes + UNIT_LIMIT;
    const uint8_t *before = block - samples->unit;
    const uint32_t sample_bits = 8 * samples->unit, size = samples->size;
    /* Multiplying by this divides any position in a block exactly, and sooner. */
    const uint64_t reciprocal = UINT32_MAX / sample_bits + 1;
    const struct sample_clock clock = samples->clock;
    const int64_t first_sample = samples->first_sample;
    uint32_t at = samples->at;
    for (; at < size && count <= READ_BATCH - 8 * STRIDE; at += STRIDE) {
        uint64_t bytes = changed_bytes(block + at, before + at, logic->wanted + at);
        for (; bytes; bytes &= bytes - 1) {
            uint32_t byte = at + (uint32_t)__builtin_ctzll(bytes);
            unsigned edges = (block[byte] ^ before[byte]) & logic->wanted[byte];
            do {
                int bit = __builtin_ctz(edges);
                uint32_t position = 8 * byte + (uint32_t)bit;
                uint32_t sample = (uint32_t)(position * reciprocal >> 32);
                changes[count++] = (struct change){
                    sample_time_ps(&clock, first_sample + sample),
                    logic->channel_of[position - sample * sample_bits] - 1,
                    block[byte] >> bit & 1,
                };
            } while (edges &= edges - 1);
        }
    }
    samples->at = at;
    return count;
}

static bool read_logic(struct reader *reader, void *state, struct change *changes, size_t *count,
                       struct error *error)
{
    struct logic *logic = state;
    struct samples *samples = &logic->samples;
    if (!samples->stream.begun)
        mark_wanted(reader, logic);
    do {
        if (samples->at >= samples->size && !next_block(reader, samples, error))
            return false;
        *count = find_edges(logic, changes);
    } while (*count == 0 && samples->size > 0);
    return true;
}

static bool read_analog(struct reader *reader, void *state, struct change *changes, size_t *count,
                        struct error *error)
{
    struct analog *analog = state;
    struct samples *samples = &analog->samples;
    do {
        if (samples->at >= samples->size && !next_block(reader, samples, error))
            return false;
        for (; samples->at < samples->size && *count < READ_BATCH; samples->at += sizeof(float)) {
            const uint8_t *sample = samples->bytes + UNIT_LIMIT + samples->at;
            int64_t number = samples->first_sample + (int64_t)(samples->at / sizeof(float));
            if (memcmp(sample, sample - sizeof(float), sizeof(float)) != 0)
                changes[(*count)++] =
                    (struct change){sample_time_ps(&samples->clock, number), analog->channel,
                                    microvolts_of(load_float(sample))};
        }
    } while (*count == 0 && samples->size > 0);
    return true;
}

static void close_samples(void *state)
{
    member_close(&((struct samples *)state)->stream);
}

static const struct track_kind logic_kind = {sizeof(struct logic), read_logic, close_samples};
static const struct track_kind analog_kind = {sizeof(struct analog), read_analog, close_samples};

/* The samples are in the member `name`, or in `name`-1, `name`-2 and so on. */
static bool open_samples(struct reader *reader, struct samples *samples, const char *name,
                         int64_t unit, struct error *error)
{
    char prefix[MEMBER_NAME_SIZE];
    snprintf(prefix, sizeof prefix, "%s-", name);
    samples->unit = (uint32_t)unit;
    samples->clock = sample_clock_at(reader->sample_millihz);
    bool opened = archive_has(reader->archive, name)
                      ? member_open(&samples->stream, reader->archive, name, error)
                      : member_open_series(&samples->stream, reader->archive, prefix, 1, error);
    return opened && check_length(reader, samples, samples->stream.size / unit, error);
}

static bool open_logic(struct reader *reader, const char *metadata, struct error *error)
{
    struct ini_entry file, entry;
    if (!ini_find(metadata, "capturefile", &file))
        return true;
    int64_t unit = ini_count(metadata, "unitsize", -1);
    if (unit < 1 || unit > UNIT_LIMIT)
        return FAIL_IN_FILE(reader, error,
                            "its unitsize is not from 1 to %d bytes; the metadata is corrupt",
                            UNIT_LIMIT);
    struct logic *logic = tracks_add(reader, &logic_kind, error);
    if (!logic)
        return false;
    for (const char *cursor = metadata; ini_next(&cursor, &entry);) {
        int probe = ini_key_number(&entry, "probe");
        if (probe < 1 || probe > 8 * unit || logic->channel_of[probe - 1])
            continue; /* some drivers name more probes than they store */
        if (!reader_add_channel(reader, entry.value, false, error))
            return false;
        logic->channel_of[probe - 1] = reader->channel_count;
    }
    return reader->channel_count == 0 ||
           open_samples(reader, &logic->samples, file.value, unit, error);
}

static bool open_analog(struct reader *reader, const char *metadata, struct error *error)
{
    for (struct ini_entry entry; ini_next(&metadata, &entry);) {
        int number = ini_key_number(&entry, "analog");
        if (number < 0)
            continue;
        int channel = reader->channel_count;
        struct analog *analog = tracks_add(reader, &analog_kind, error);
        char name[MEMBER_NAME_SIZE];
        snprintf(name, sizeof name, "analog-1-%d", number);
        if (!analog || !reader_add_channel(reader, entry.value, true, error) ||
            !open_samples(reader, &analog->samples, name, sizeof(float), error))
            return false;
        analog->channel = channel;
    }
    return true;
}

static bool check_version(struct reader *reader, struct error *error)
{
    char *text = archive_text(reader->archive, "version", error);
    if (!text)
        return false;
    long version = strtol(text, NULL, 10);
    free(text);
    return version == 1 || version == 2 ||
           FAIL_IN_FILE(reader, error,
                        "it is a sigrok session of version %ld, and only 1 and 2 are known; export "
                        "it as VCD",
                        version);
}

static bool open_session(struct reader *reader, struct error *error)
{
    if (!check_version(reader, error))
        return false;
    char *metadata = archive_text(reader->archive, "metadata", error);
    if (!metadata)
        return false;
    char *second = strstr(metadata, "\n[device 2]");
    if (second)
        *second = '\0';
    bool opened = ini_sample_rate(metadata, reader, error) && open_logic(reader, metadata, error) &&
                  open_analog(reader, metadata, error);
    free(metadata);
    return opened;
}

static bool recognise(const struct reader *reader)
{
    return archive_has(reader->archive, "metadata");
}

const struct format sigrok_format = {
    "sigrok session", sizeof(struct tracks), recognise, open_session, tracks_read, tracks_close,
};
