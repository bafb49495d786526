#include "sim/capture/source.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/text.h"

enum { KEPT_LIMIT = 16 * 1024 * 1024, UTF16_CHUNK = SOURCE_WINDOW / 32 };

static char *window(const struct source *source)
{
    return source->memory + SOURCE_MARGIN;
}

static bool fail_to_read(const struct source *source, struct error *error)
{
    return FAIL(error, "%s: cannot read it: %s", source->name, strerror(errno));
}

/* Fills `bytes` unless the file ends. Returns -1 on failure. */
static ssize_t read_raw(struct source *source, char *bytes, size_t size)
{
    size_t done = 0;
    if (source->offset < (int64_t)source->kept_size) {
        done = (size_t)min_i64((int64_t)size, (int64_t)source->kept_size - source->offset);
        memcpy(bytes, source->kept + source->offset, done);
    }
    while (done < size) {
        ssize_t got = read(source->descriptor, bytes + done, size - done);
        if (got == 0)
            break;
        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0)
            return -1;
        source->keeping = source->keeping && source->kept_size + got <= KEPT_LIMIT;
        if (source->keeping) {
            memcpy(source->kept + source->kept_size, bytes + done, got);
            source->kept_size += got;
        }
        done += got;
    }
    source->offset += (int64_t)done;
    source->ended = done < size;
    return (ssize_t)done;
}

/* Characters beyond 16 bits, which only a name could hold, become '?'. */
static char *from_utf16(enum encoding encoding, const char *bytes, size_t size, char *to)
{
    int high = encoding == ENCODING_UTF16_LE;
    for (size_t i = 0; i + 1 < size; i += 2) {
        unsigned unit = (uint8_t)bytes[i + high] << 8 | (uint8_t)bytes[i + !high];
        if (unit < 0x80) {
            *to++ = (char)unit;
        } else if (unit < 0x800) {
            *to++ = (char)(0xC0 | unit >> 6);
            *to++ = (char)(0x80 | (unit & 0x3F));
        } else if (unit < 0xD800 || unit >= 0xE000) {
            *to++ = (char)(0xE0 | unit >> 12);
            *to++ = (char)(0x80 | (unit >> 6 & 0x3F));
            *to++ = (char)(0x80 | (unit & 0x3F));
        } else if (unit < 0xDC00) {
            *to++ = '?';
        }
    }
    return to;
}

/* The inner loop has a fixed length and a narrow sum, so compilers give it vector instructions. */
static int64_t count_lines(const char *from, const char *to)
{
    enum { BLOCK = 240 };
    int64_t lines = 0;
    for (; to - from >= BLOCK; from += BLOCK) {
        uint8_t in_block = 0;
        for (int i = 0; i < BLOCK; i++)
            in_block = (uint8_t)(in_block + (from[i] == '\n'));
        lines += in_block;
    }
    for (; from < to; from++)
        lines += *from == '\n';
    return lines;
}

static bool refill(struct source *source, struct error *error)
{
    char *start = window(source);
    size_t left = (size_t)(source->end - source->at);
    source->lines_before += count_lines(start, source->at);
    memmove(start, source->at, left);
    char *to = start + left;
    const char *limit = start + SOURCE_WINDOW;
    bool wide = source->encoding != ENCODING_BYTES;
    while (!source->ended && limit - to > (wide ? 2 * UTF16_CHUNK : 0)) {
        char units[UTF16_CHUNK];
        ssize_t got = wide ? read_raw(source, units, sizeof units)
                           : read_raw(source, to, (size_t)(limit - to));
        if (got < 0)
            return fail_to_read(source, error);
        to = wide ? from_utf16(source->encoding, units, got, to) : to + got;
    }
    for (char *c = start + left; source->bare_returns && c < to; c++)
        if (*c == '\r')
            *c = '\n';
    *to = '\0';
    source->at = source->whole = start;
    source->end = to;
    return true;
}

static enum encoding encoding_of(const char *head, size_t size)
{
    if (size < 4)
        return ENCODING_BYTES;
    if (memcmp(head, "\xFF\xFE", 2) == 0 || (head[0] && !head[1] && head[2] && !head[3]))
        return ENCODING_UTF16_LE;
    if (memcmp(head, "\xFE\xFF", 2) == 0 || (!head[0] && head[1] && !head[2] && head[3]))
        return ENCODING_UTF16_BE;
    return ENCODING_BYTES;
}

static void find_whole(struct source *source, bool blanks_end_lines)
{
    if (source->ended && source->end > source->at && source->end[-1] != '\n') {
        memcpy(window(source) + (source->end - window(source)), "\n", 2);
        source->end++;
        source->unterminated = true;
    }
    const char *whole = source->end;
    while (whole > source->at && whole[-1] != '\n')
        whole--;
    if (whole == source->at && blanks_end_lines)
        for (whole = source->end; whole > source->at && (uint8_t)whole[-1] > ' ';)
            whole--;
    source->whole = whole;
}

static bool read_start(struct source *source, struct error *error)
{
    char head[4];
    source->offset = source->lines_before = 0;
    source->unterminated = source->bare_returns = false;
    ssize_t got = read_raw(source, head, sizeof head);
    if (got < 0)
        return fail_to_read(source, error);
    source->encoding = encoding_of(head, got);
    char *text = window(source);
    memcpy(text, head, got);
    source->at = text;
    source->end = source->encoding ? from_utf16(source->encoding, head, got, text) : text + got;
    if (!refill(source, error))
        return false;
    size_t size = (size_t)(source->end - text);
    source->bare_returns = !memchr(text, '\n', size) && !memchr(text, '\0', size);
    for (size_t i = 0; source->bare_returns && i < size; i++)
        if (text[i] == '\r')
            text[i] = '\n';
    while (source_starts_with(source, "\xEF\xBB\xBF", 3))
        source->at += 3;
    source->whole = source->at;
    if (source_is_text(source))
        find_whole(source, false);
    return true;
}

bool source_open(struct source *source, const char *path, struct error *error)
{
    bool standard = strcmp(path, "-") == 0;
    *source = (struct source){
        .name = strdup(standard ? "standard input" : path),
        .path = strdup(path),
        .memory = calloc(1, SOURCE_WINDOW + 2 * SOURCE_MARGIN),
        .descriptor = -1,
    };
    if (!source->name || !source->path || !source->memory)
        return FAIL(error, "out of memory");
    source->at = source->whole = source->end = window(source);
    source->descriptor = standard ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    if (source->descriptor < 0 || fstat(source->descriptor, &status) != 0)
        return FAIL(error, "%s: cannot open it: %s; check the path", source->name, strerror(errno));
    source->is_folder = S_ISDIR(status.st_mode);
    source->seekable = source->is_folder || S_ISREG(status.st_mode);
    if (source->is_folder)
        return true;
    if (source->seekable) {
        source->first_offset = lseek(source->descriptor, 0, SEEK_CUR);
        source->size = status.st_size - source->first_offset;
    } else {
        source->kept = malloc(KEPT_LIMIT); /* only the pages written to take memory */
        source->keeping = source->kept != NULL;
    }
    return read_start(source, error);
}

void source_close(struct source *source)
{
    if (source->memory && source->descriptor >= 0)
        close(source->descriptor);
    free(source->name);
    free(source->path);
    free(source->memory);
    free(source->kept);
    *source = (struct source){0};
}

bool source_lines(struct source *source, bool blanks_end_lines, struct error *error)
{
    if (!refill(source, error))
        return false;
    find_whole(source, blanks_end_lines);
    if (source->whole == source->at && source->end > source->at)
        return FAIL(error,
                    "%s:%" PRId64 ": a %s is longer than the limit of %d KiB; is this a capture?",
                    source->name, source_line_number(source), blanks_end_lines ? "word" : "line",
                    SOURCE_WINDOW / 1024);
    return true;
}

bool source_bytes(struct source *source, size_t size, struct error *error)
{
    return (size_t)(source->end - source->at) >= size || source->ended || refill(source, error);
}

bool source_starts_with(const struct source *source, const char *bytes, size_t size)
{
    return (size_t)(source->end - source->at) >= size && memcmp(source->at, bytes, size) == 0;
}

bool source_is_text(const struct source *source)
{
    return !memchr(source->at, '\0', (size_t)min_i64(source->end - source->at, 256));
}

const char *source_file_name(const struct source *source)
{
    const char *slash = strrchr(source->name, '/');
    return slash ? slash + 1 : source->name;
}

int64_t source_line_number(const struct source *source)
{
    return 1 + source->lines_before + count_lines(window(source), source->at);
}

bool source_on_open_line(const struct source *source)
{
    return source->unterminated && count_lines(source->at, source->end) <= 1;
}

double source_progress(const struct source *source)
{
    if (source->size <= 0)
        return -1;
    return (double)min_i64(source->offset, source->size) / (double)source->size;
}

bool source_can_read_on(const struct source *source)
{
    return source->seekable || (source->keeping && source->offset < KEPT_LIMIT / 4 * 3);
}

static bool fail_to_go_back(const struct source *source, struct error *error)
{
    return FAIL(error, "%s: a pipe cannot be read again after %d MiB; save it to a file first",
                source->name, KEPT_LIMIT >> 20);
}

bool source_rewind(struct source *source, struct error *error)
{
    if (source->is_folder)
        return true;
    if (!source->seekable && !source->keeping)
        return fail_to_go_back(source, error);
    if (source->seekable && lseek(source->descriptor, source->first_offset, SEEK_SET) < 0)
        return fail_to_read(source, error);
    return read_start(source, error);
}

void source_forget(struct source *source)
{
    source->keeping = false;
}

static bool copy_to_temporary(struct source *source, struct error *error)
{
    if (!source->keeping)
        return fail_to_go_back(source, error);
    FILE *copy = tmpfile();
    if (!copy)
        return FAIL(error, "%s: cannot make a temporary file: %s", source->name, strerror(errno));
    source->offset = 0;
    source->keeping = false;
    ssize_t got;
    do
        got = read_raw(source, window(source), SOURCE_WINDOW);
    while (got > 0 && fwrite(window(source), got, 1, copy) == 1);
    bool copied = got == 0 && fflush(copy) == 0 && dup2(fileno(copy), source->descriptor) >= 0;
    if (!copied)
        error_set(error, "%s: cannot copy it to a temporary file: %s", source->name,
                  strerror(errno));
    fclose(copy);
    source->seekable = copied;
    source->kept_size = 0;
    return copied;
}

int source_descriptor(struct source *source, struct error *error)
{
    if (!source->seekable && !copy_to_temporary(source, error))
        return -1;
    int descriptor = dup(source->descriptor);
    if (descriptor < 0)
        fail_to_read(source, error);
    return descriptor;
}
