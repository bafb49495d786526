/* A folder whose files are the channels of one capture: Saleae's binary export (*.bin), or else
 * its CSV export or an oscilloscope's file per channel (*.csv). */
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "sim/capture/tracks.h"

struct part {
    struct source source;
    struct reader *reader;
    int first_channel;
};

static bool read_part(struct reader *reader, void *state, struct change *changes, size_t *count,
                      struct error *error)
{
    struct part *part = state;
    struct tracks *tracks = reader->state;
    if (!reader_read(part->reader, changes, count, error))
        return false;
    for (size_t i = 0; i < *count; i++)
        changes[i].channel += part->first_channel;
    reader->progress = reader_progress(part->reader);
    if (*count > 0)
        return true;
    reader->end_ps = max_i64(reader->end_ps, part->reader->end_ps);
    findings_merge(&reader->findings, &part->reader->findings);
    if (findings_count(&part->reader->findings, FINDING_CAPTURE_CUT) > 0) {
        tracks->cut_ps = min_i64(part->reader->end_ps, tracks->cut ? tracks->cut_ps : TIME_NEVER);
        tracks->cut = true;
    }
    return true;
}

static void close_part(void *state)
{
    struct part *part = state;
    reader_close(part->reader);
    source_close(&part->source);
}

static const struct track_kind part_kind = {sizeof(struct part), read_part, close_part};

static bool take_channels(struct reader *reader, const struct reader *from, struct error *error)
{
    int first = reader->channel_count;
    for (int i = 0; i < from->channel_count; i++) {
        const struct channel *channel = &from->channels[i];
        for (int other = 0; other < first; other++)
            if (reader->channels[other].analog == channel->analog &&
                strcmp(reader->channels[other].name, channel->name) == 0)
                return FAIL_IN_FILE(reader, error,
                                    "two of its files have a channel '%.60s', so they are not one "
                                    "capture; name one file, such as %s",
                                    channel->name, from->source->name);
        if (!reader_add_channel(reader, channel->name, channel->analog, error))
            return false;
    }
    return true;
}

static bool open_part(struct reader *reader, const char *file, int64_t given_millihz,
                      struct error *error)
{
    const char *folder = reader->source->path;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/",
             file);
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return true;
    struct part *part = tracks_add(reader, &part_kind, error);
    if (!part || !source_open(&part->source, path, error))
        return false;
    part->first_channel = reader->channel_count;
    part->reader = reader_open(&part->source, given_millihz, error);
    if (!part->reader || !take_channels(reader, part->reader, error))
        return false;
    /* The slowest rate is the one that bounds the error of a measurement. */
    int64_t millihz = part->reader->sample_millihz;
    if (part->first_channel == 0 || (millihz > 0 && millihz < reader->sample_millihz))
        reader->sample_millihz = millihz;
    reader->format_name = part->reader->format_name;
    reader->decoded = reader->decoded || part->reader->decoded;
    return true;
}

static bool has_extension(const struct dirent *entry, const char *extension)
{
    const char *dot = strrchr(entry->d_name, '.');
    return entry->d_name[0] != '.' && dot && strcasecmp(dot, extension) == 0;
}

static int is_binary(const struct dirent *entry)
{
    return has_extension(entry, ".bin");
}

static int is_csv(const struct dirent *entry)
{
    return has_extension(entry, ".csv");
}

/* Digital before analog, and digital_2 before digital_10. */
static int in_order(const struct dirent **a, const struct dirent **b)
{
    const char *first = (*a)->d_name, *second = (*b)->d_name;
    int order = (strncmp(first, "analog", 6) == 0) - (strncmp(second, "analog", 6) == 0);
    order = order ? order : (int)strlen(first) - (int)strlen(second);
    return order ? order : strcmp(first, second);
}

static bool open_folder(struct reader *reader, struct error *error)
{
    struct dirent **entries = NULL;
    int count = scandir(reader->source->path, &entries, is_binary, in_order);
    if (count == 0) {
        free(entries);
        entries = NULL;
        count = scandir(reader->source->path, &entries, is_csv, in_order);
    }
    if (count < 0)
        return FAIL_IN_FILE(reader, error, "cannot list it: %s", strerror(errno));
    int64_t given_millihz = reader->sample_millihz;
    bool opened = true;
    for (int i = 0; i < count; i++) {
        opened = opened && open_part(reader, entries[i]->d_name, given_millihz, error);
        free(entries[i]);
    }
    free(entries);
    return opened && (reader->channel_count > 0 ||
                      FAIL_IN_FILE(reader, error,
                                   "it is a folder with no digital_N.bin or CSV file in it; name "
                                   "the capture's file"));
}

static bool recognise(const struct reader *reader)
{
    return reader->source->is_folder;
}

const struct format folder_format = {
    "folder", sizeof(struct tracks), recognise, open_folder, tracks_read, tracks_close,
};
