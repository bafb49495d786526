/* The bytes of a capture, from a file or a pipe, through one window of fixed size. Text arrives as
 * UTF-8 with LF or CRLF line ends, however it was saved. */
#ifndef SEGSIM_SIM_CAPTURE_SOURCE_H
#define SEGSIM_SIM_CAPTURE_SOURCE_H

#include "sim/error.h"

/* Also the longest line of CSV, or word of VCD. Fuzzing shrinks it, so that short inputs cross it.
 */
#ifndef SOURCE_WINDOW
#define SOURCE_WINDOW (256 * 1024)
#endif

enum { SOURCE_MARGIN = 32 }; /* bytes that may be loaded beyond either end of the window */

enum encoding { ENCODING_BYTES, ENCODING_UTF16_LE, ENCODING_UTF16_BE };

struct source {
    char *name; /* for messages */
    char *path;
    bool is_folder;
    bool seekable;

    const char *at;    /* the next byte; readers move it */
    const char *whole; /* just past the last line end, so that a scan needs no other bound */
    const char *end;
    bool ended;        /* nothing follows the window */
    bool unterminated; /* the last line had no line end, and was given one */

    /* The rest is private. */
    int descriptor;
    char *memory;
    int64_t first_offset, offset, size;
    int64_t lines_before;
    enum encoding encoding;
    bool bare_returns;
    char *kept; /* the start of a pipe, to read it again */
    size_t kept_size;
    bool keeping;
};

/* "-" is standard input. The window then holds the start of the file, and if that is text,
 * `whole` is set. Close it even on failure. */
bool source_open(struct source *source, const char *path, struct error *error);
void source_close(struct source *source);

/* Drops what is before `at` and reads on. Afterwards `at == whole` only at the end of the file.
 * With `blanks_end_lines`, a line too long for the window is split between words. */
bool source_lines(struct source *source, bool blanks_end_lines, struct error *error);

/* The same for binary data: fewer than `size` bytes follow `at` only at the end of the file. */
bool source_bytes(struct source *source, size_t size, struct error *error);

/* Whether the window starts with these bytes. */
bool source_starts_with(const struct source *source, const char *bytes, size_t size);

/* Whether the file starts without zero bytes. */
bool source_is_text(const struct source *source);

/* Without its folders. */
const char *source_file_name(const struct source *source);

/* The line that `at` is on, from 1. Slow. */
int64_t source_line_number(const struct source *source);

/* Whether `at` is on a last line that has no line end: where a file that was cut short stops. */
bool source_on_open_line(const struct source *source);

/* From 0 to 1; negative for a pipe. */
double source_progress(const struct source *source);

/* A pipe can go back to its start as long as little has been read. Stop reading once
 * source_can_read_on is false, and source_rewind will work. source_forget gives that up. */
bool source_can_read_on(const struct source *source);
bool source_rewind(struct source *source, struct error *error);
void source_forget(struct source *source);

/* A new descriptor with random access to the whole file, or -1. Copies a pipe to a temporary
 * file. */
int source_descriptor(struct source *source, struct error *error);

#endif
