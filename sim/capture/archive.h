/* The zip files that sigrok, Saleae and DSView save their sessions in. */
#ifndef SEGSIM_SIM_CAPTURE_ARCHIVE_H
#define SEGSIM_SIM_CAPTURE_ARCHIVE_H

#include "sim/capture/source.h"

enum { METADATA_LIMIT = 1 << 20, MEMBER_LIMIT = 100000, MEMBER_NAME_SIZE = 96 };

struct archive;

struct archive *archive_open(struct source *source, struct error *error);
void archive_close(struct archive *archive);

/* False if `archive` is NULL. */
bool archive_has(const struct archive *archive, const char *name);

/* A whole member, with a zero byte after it, for the caller to free; or NULL. */
char *archive_text(struct archive *archive, const char *name, struct error *error);

/* How much of the streams begun so far has been read, from 0 to 1. */
double archive_progress(const struct archive *archive);

/* One member, or numbered members joined. All zeros is a stream that is not open. */
struct member_stream {
    struct archive *archive;
    char name[MEMBER_NAME_SIZE]; /* of the member, or of the series without its number */
    bool series, begun;
    int next, end;
    int64_t size; /* in all, as the zip's directory has it */
    struct zip_file *file;
};

bool member_open(struct member_stream *stream, struct archive *archive, const char *name,
                 struct error *error);

/* The members called `prefix` and a number, counting from `first`. Fails if one is missing. */
bool member_open_series(struct member_stream *stream, struct archive *archive, const char *prefix,
                        int first, struct error *error);

/* Gets fewer than `size` bytes only at the end. Checksums are verified as members end. */
bool member_read(struct member_stream *stream, void *bytes, size_t size, size_t *got,
                 struct error *error);
void member_close(struct member_stream *stream);

#endif
