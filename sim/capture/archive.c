#include "sim/capture/archive.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zip.h>

#include "sim/text.h"

#define SIZE_LIMIT (INT64_C(1) << 44) /* of a member, so that sums of sizes cannot overflow */

struct archive {
    zip_t *zip;
    const char *name;
    double bytes_begun, bytes_read;
};

struct archive *archive_open(struct source *source, struct error *error)
{
    int descriptor = source_descriptor(source, error);
    if (descriptor < 0)
        return NULL;
    int code = 0;
    zip_t *zip = zip_fdopen(descriptor, 0, &code);
    if (!zip) {
        close(descriptor);
        zip_error_t cause;
        zip_error_init_with_code(&cause, code);
        error_set(error, "%s: the zip file is cut short or corrupt (%s); save or copy it again",
                  source->name,
                  code == ZIP_ER_NOZIP ? "its directory is missing" : zip_error_strerror(&cause));
        zip_error_fini(&cause);
        return NULL;
    }
    struct archive *archive = NULL;
    if (zip_get_num_entries(zip, 0) > MEMBER_LIMIT)
        error_set(error, "%s: it has more than the limit of %d members; save a shorter capture",
                  source->name, MEMBER_LIMIT);
    else if ((archive = malloc(sizeof *archive)) == NULL)
        error_set(error, "out of memory");
    if (archive)
        *archive = (struct archive){.zip = zip, .name = source->name};
    else
        zip_discard(zip);
    return archive;
}

void archive_close(struct archive *archive)
{
    if (archive)
        zip_discard(archive->zip);
    free(archive);
}

bool archive_has(const struct archive *archive, const char *name)
{
    return archive && zip_name_locate(archive->zip, name, 0) >= 0;
}

double archive_progress(const struct archive *archive)
{
    if (archive->bytes_read >= archive->bytes_begun)
        return archive->bytes_begun > 0;
    return archive->bytes_read / archive->bytes_begun;
}

struct member_name {
    char s[MEMBER_NAME_SIZE + 12];
};

static struct member_name name_at(const struct member_stream *stream, int number)
{
    struct member_name name;
    if (stream->series)
        snprintf(name.s, sizeof name.s, "%s%d", stream->name, number);
    else
        snprintf(name.s, sizeof name.s, "%s", stream->name);
    return name;
}

static bool fail_member(const struct member_stream *stream, int number, const char *cause,
                        struct error *error)
{
    error_set(error, "%s: its member '%s' cannot be read (%s); save or copy the capture again",
              stream->archive->name, name_at(stream, number).s, cause);
    text_clean(error->message);
    return false;
}

static bool measure(struct member_stream *stream, struct error *error)
{
    for (int i = stream->next; i < stream->end; i++) {
        zip_stat_t status;
        if (zip_stat(stream->archive->zip, name_at(stream, i).s, 0, &status) != 0)
            return fail_member(stream, i, "it is missing", error);
        if (status.size > SIZE_LIMIT)
            return fail_member(stream, i, "its size is absurd", error);
        stream->size += (int64_t)status.size;
    }
    return true;
}

bool member_open(struct member_stream *stream, struct archive *archive, const char *name,
                 struct error *error)
{
    *stream = (struct member_stream){.archive = archive, .end = 1};
    snprintf(stream->name, sizeof stream->name, "%s", name);
    return measure(stream, error);
}

bool member_open_series(struct member_stream *stream, struct archive *archive, const char *prefix,
                        int first, struct error *error)
{
    *stream = (struct member_stream){.archive = archive, .series = true, .next = first};
    snprintf(stream->name, sizeof stream->name, "%s", prefix);
    size_t length = strlen(stream->name);
    int count = 0;
    for (zip_int64_t i = zip_get_num_entries(archive->zip, 0); i-- > 0;) {
        const char *name = zip_get_name(archive->zip, (zip_uint64_t)i, 0);
        count += name && strncmp(name, stream->name, length) == 0 && name[length] != '\0';
    }
    stream->end = first + (count > 0 ? count : 1);
    return measure(stream, error);
}

bool member_read(struct member_stream *stream, void *bytes, size_t size, size_t *got,
                 struct error *error)
{
    struct archive *archive = stream->archive;
    archive->bytes_begun += stream->begun ? 0 : (double)stream->size;
    stream->begun = true;
    for (*got = 0; *got < size && stream->next < stream->end;) {
        if (!stream->file)
            stream->file = zip_fopen(archive->zip, name_at(stream, stream->next).s, 0);
        if (!stream->file)
            return fail_member(stream, stream->next, zip_strerror(archive->zip), error);
        zip_int64_t count = zip_fread(stream->file, (char *)bytes + *got, size - *got);
        if (count < 0)
            return fail_member(stream, stream->next, zip_file_strerror(stream->file), error);
        if (count == 0) {
            member_close(stream);
            stream->next++;
        }
        *got += (size_t)count;
    }
    archive->bytes_read += (double)*got;
    return true;
}

void member_close(struct member_stream *stream)
{
    if (stream->file)
        zip_fclose(stream->file);
    stream->file = NULL;
}

char *archive_text(struct archive *archive, const char *name, struct error *error)
{
    struct member_stream stream;
    if (!member_open(&stream, archive, name, error))
        return NULL;
    size_t room = (size_t)min_i64(stream.size, METADATA_LIMIT) + 1;
    char *text = malloc(room);
    size_t size = 0;
    bool read =
        text ? member_read(&stream, text, room, &size, error) : FAIL(error, "out of memory");
    member_close(&stream);
    archive->bytes_begun = archive->bytes_read = 0;
    if (read && size < room) {
        text[size] = '\0';
        return text;
    }
    if (read)
        error_set(error, "%s: its '%s' is corrupt, or over the limit of %d MiB; export VCD or CSV",
                  archive->name, name, METADATA_LIMIT >> 20);
    free(text);
    return NULL;
}
