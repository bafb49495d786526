/* One channel of Saleae Logic 2's binary export, digital or analog, versions 0 and 1. folder.c
 * joins the channels. Logic 1's binary export has no header to tell it by, and is not read. */
#include <math.h>
#include <stdio.h>

#include "sim/capture/digits.h"
#include "sim/capture/reader.h"

enum { FILE_HEADER = 16 };

/* Version 0 is one chunk. Across a gap between the chunks of version 1, the level holds. */
struct binary {
    uint32_t version;
    bool analog;
    uint64_t chunks_left, items_left, items_done;
    bool chunk_open;
    double begin_s, end_s, period_s;
    int32_t value;
    int64_t time_ps;
};

/* Points at the next `size` bytes, or at NULL if the file is cut short. */
static bool take(struct reader *reader, size_t size, const char **bytes, struct error *error)
{
    struct source *source = reader->source;
    const struct binary *binary = reader->state;
    if (!source_bytes(source, size, error))
        return false;
    *bytes = (size_t)(source->end - source->at) >= size ? source->at : NULL;
    if (*bytes)
        source->at += size;
    else
        reader_cut(reader, max_i64(binary->time_ps, 0), "%.80s holds less than its header says",
                   source_file_name(source));
    return true;
}

static bool move_to(struct reader *reader, double seconds, struct error *error)
{
    struct binary *binary = reader->state;
    if (!(fabs(seconds) < 9e6) || !time_in_range(llround(seconds * 1e12)))
        return FAIL_IN_FILE(reader, error, "a time is " TIME_RANGE_TEXT "; is it corrupt?");
    int64_t time_ps = llround(seconds * 1e12);
    if (time_ps < binary->time_ps)
        return FAIL_IN_FILE(reader, error, "time runs backwards at %.9f s; export it again",
                            seconds);
    binary->time_ps = time_ps;
    return true;
}

static bool set_rate(struct reader *reader, double hz, struct error *error)
{
    if (!(hz >= 0.001 && hz <= 1e12))
        return FAIL_IN_FILE(reader, error, "its sample rate is absurd; export it again");
    ((struct binary *)reader->state)->period_s = 1 / hz;
    reader->sample_millihz = llround(hz * 1000);
    return true;
}

static bool begin_chunk(struct reader *reader, struct error *error)
{
    struct binary *binary = reader->state;
    size_t extra =
        binary->version == 1 ? 8 : 0; /* a digital chunk's rate; an analog one's trigger */
    size_t size = (binary->analog ? 32 : 28) + extra;
    const char *head;
    if (!take(reader, size, &head, error) || !head)
        return reader->finished;
    binary->chunks_left--;
    binary->chunk_open = true;
    binary->items_left = load_word(head + size - 8);
    binary->items_done = 0;
    if (binary->analog) {
        binary->end_s = binary->begin_s = load_double(head);
        double hz = extra ? load_double(head + 16) : (double)load_word(head + 8);
        return set_rate(reader, hz / fmax(1, (double)load_word(head + 16 + extra)), error);
    }
    binary->value = load_u32(head) != 0;
    binary->begin_s = load_double(head + 4 + extra);
    binary->end_s = load_double(head + 12 + extra);
    return !extra || set_rate(reader, load_double(head + 4), error);
}

/* Moves on to the next thing in the open chunk; `changed` says whether that is a new value. */
static bool next_item(struct reader *reader, bool *changed, struct error *error)
{
    struct binary *binary = reader->state;
    uint64_t index = binary->items_done++;
    *changed = true;
    if (index == 0 && !binary->analog)
        return move_to(reader, binary->begin_s, error);
    if (binary->items_left == 0) {
        binary->chunk_open = false;
        *changed = false;
        return binary->end_s * 1e12 <= (double)binary->time_ps ||
               move_to(reader, binary->end_s, error);
    }
    const char *item;
    if (!take(reader, binary->analog ? sizeof(float) : sizeof(double), &item, error) || !item) {
        *changed = false;
        return reader->finished;
    }
    binary->items_left--;
    int32_t value = binary->analog ? microvolts_of(load_float(item)) : !binary->value;
    *changed = index == 0 || value != binary->value;
    binary->value = value;
    return move_to(reader,
                   binary->analog ? binary->begin_s + (double)index * binary->period_s
                                  : load_double(item),
                   error);
}

static bool read_channel(struct reader *reader, struct change *changes, size_t *count,
                         struct error *error)
{
    struct binary *binary = reader->state;
    while (*count < READ_BATCH && !reader->finished) {
        bool changed = false;
        if (!binary->chunk_open && binary->chunks_left == 0)
            break;
        if (binary->chunk_open ? !next_item(reader, &changed, error) : !begin_chunk(reader, error))
            return false;
        if (changed)
            changes[(*count)++] = (struct change){binary->time_ps, 0, binary->value};
    }
    reader->end_ps = binary->time_ps;
    return true;
}

/* digital_3.bin is "Channel 3", as in Logic; a file that the user renamed gives its own name. */
static bool add_channel(struct reader *reader, bool analog, struct error *error)
{
    const char *file = source_file_name(reader->source);
    const char *stem = analog ? "analog_" : "digital_";
    bool plain = strncmp(file, stem, strlen(stem)) == 0;
    file += plain ? strlen(stem) : 0;
    char name[NAME_LIMIT];
    const char *kind = analog ? "Analog " : "Channel ";
    snprintf(name, sizeof name, "%s%.*s", plain && is_digit(*file) ? kind : "",
             (int)strcspn(file, "."), file);
    return reader_add_channel(reader, name, analog, error) != NULL;
}

static bool open_channel(struct reader *reader, struct error *error)
{
    struct binary *binary = reader->state;
    struct source *source = reader->source;
    if (source->end - source->at < FILE_HEADER + 8)
        return FAIL_IN_FILE(reader, error, "it ends inside its header; export it again");
    binary->version = load_u32(source->at + 8);
    uint32_t type = load_u32(source->at + 12);
    if (binary->version > 1 || type > 1)
        return FAIL_IN_FILE(reader, error,
                            "it is Saleae data of version %u, type %u, which segsim does not know; "
                            "give the whole .sal file, or export CSV",
                            binary->version, type);
    binary->analog = type == 1;
    binary->time_ps = -TIME_LIMIT_PS;
    binary->chunks_left = binary->version == 1 ? load_word(source->at + FILE_HEADER) : 1;
    source->at += FILE_HEADER + (binary->version == 1 ? 8 : 0);
    return add_channel(reader, binary->analog, error) &&
           (binary->chunks_left == 0 || begin_chunk(reader, error));
}

static bool recognise(const struct reader *reader)
{
    return source_starts_with(reader->source, "<SALEAE>", 8);
}

const struct format saleae_binary_format = {
    "Saleae binary export", sizeof(struct binary), recognise, open_channel, read_channel, NULL,
};
