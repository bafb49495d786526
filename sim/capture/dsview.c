/* DSView sessions (.dsl) of a logic analyser, versions 2 and 3: one series of members a channel,
 * eight samples a byte. Oscilloscope and data-logger sessions are not read. */
#include <stdio.h>
#include <stdlib.h>

#include "sim/capture/archive.h"
#include "sim/capture/digits.h"
#include "sim/capture/ini.h"
#include "sim/capture/sample_clock.h"
#include "sim/capture/tracks.h"

enum { BLOCK = 32 * 1024, WORD = 8, WORD_BITS = 64 };

struct probe {
    struct member_stream stream;
    struct sample_clock clock;
    int channel;
    int64_t sample, sample_count;
    uint64_t level; /* of the sample before */
    size_t at, size;
    uint8_t bytes[BLOCK + WORD];
};

static bool read_probe(struct reader *reader, void *state, struct change *changes, size_t *count,
                       struct error *error)
{
    (void)reader;
    struct probe *probe = state;
    while (*count <= READ_BATCH - WORD_BITS) {
        if (probe->at >= probe->size) {
            probe->at = 0;
            if (!member_read(&probe->stream, probe->bytes, BLOCK, &probe->size, error))
                return false;
            if (probe->size == 0)
                break;
        }
        uint64_t word = load_word(probe->bytes + probe->at);
        uint64_t edges = (word ^ (word << 1 | probe->level)) | (probe->sample == 0);
        for (; edges; edges &= edges - 1) {
            int bit = __builtin_ctzll(edges);
            if (probe->sample + bit < probe->sample_count)
                changes[(*count)++] =
                    (struct change){sample_time_ps(&probe->clock, probe->sample + bit),
                                    probe->channel, (int32_t)(word >> bit & 1)};
        }
        probe->level = word >> (WORD_BITS - 1);
        probe->sample += WORD_BITS;
        probe->at += WORD;
    }
    return true;
}

static void close_probe(void *state)
{
    member_close(&((struct probe *)state)->stream);
}

static const struct track_kind probe_kind = {sizeof(struct probe), read_probe, close_probe};

static bool open_probe(struct reader *reader, const char *name, int number, int64_t total_samples,
                       struct error *error)
{
    int channel = reader->channel_count;
    struct probe *probe = tracks_add(reader, &probe_kind, error);
    char prefix[MEMBER_NAME_SIZE];
    snprintf(prefix, sizeof prefix, "L-%d/", number);
    if (!probe || !reader_add_channel(reader, name, false, error) ||
        !member_open_series(&probe->stream, reader->archive, prefix, 0, error))
        return false;
    probe->channel = channel;
    probe->clock = sample_clock_at(reader->sample_millihz);
    /* The last byte may be padding; a part saved between cursors still has the whole's total. */
    probe->sample_count = 8 * min_i64(probe->stream.size, INT64_MAX / 8);
    if (total_samples > 0)
        probe->sample_count = min_i64(probe->sample_count, total_samples);
    if (probe->sample_count > probe->clock.last_sample)
        return FAIL_IN_FILE(reader, error, "its end is " TIME_RANGE_TEXT "; check the sample rate");
    int64_t end_ps = sample_time_ps(&probe->clock, probe->sample_count);
    if (channel > 0 && end_ps != reader->end_ps) {
        struct tracks *tracks = reader->state;
        tracks->cut = true;
        tracks->cut_ps = end_ps = min_i64(end_ps, reader->end_ps);
        reader_warn_cut(reader, end_ps, "its channels differ in length");
    }
    reader->end_ps = end_ps;
    return true;
}

static bool open_probes(struct reader *reader, const char *header, struct error *error)
{
    if (ini_count(header, "device mode", 0) != 0)
        return FAIL_IN_FILE(reader, error,
                            "it is DSView's oscilloscope or logger data; export it as CSV");
    if (archive_has(reader->archive, "data"))
        return FAIL_IN_FILE(reader, error,
                            "it is from an early DSView; save it with a newer one, or export VCD");
    if (!ini_sample_rate(header, reader, error))
        return false;
    int64_t total_samples = ini_count(header, "total samples", 0);
    for (struct ini_entry entry; ini_next(&header, &entry);) {
        int number = ini_key_number(&entry, "probe");
        if (number >= 0 && !open_probe(reader, entry.value, number, total_samples, error))
            return false;
    }
    return true;
}

static bool open_session(struct reader *reader, struct error *error)
{
    char *header = archive_text(reader->archive, "header", error);
    bool opened = header && open_probes(reader, header, error);
    free(header);
    return opened;
}

static bool recognise(const struct reader *reader)
{
    return archive_has(reader->archive, "header");
}

const struct format dsview_format = {
    "DSView session", sizeof(struct tracks), recognise, open_session, tracks_read, tracks_close,
};
