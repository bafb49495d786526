#include "render/glass/text_file.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/text.h"

/* Reads one byte more than `most_bytes`, if there is one. The buffer starts small: mapping a large
 * one for each small file makes threads wait for each other. */
static char *read_stream(FILE *stream, size_t most_bytes, size_t *size)
{
    char *bytes = NULL;
    *size = 0;
    for (size_t room = 4096;; room *= 4) {
        room = room > most_bytes ? most_bytes + 1 : room;
        char *grown = realloc(bytes, room + 1);
        if (!grown) {
            free(bytes);
            return NULL;
        }
        bytes = grown;
        *size += fread(bytes + *size, 1, room - *size, stream);
        if (*size < room || room > most_bytes)
            return bytes;
    }
}

bool text_file_read_bytes(struct text_file *file, const char *path, size_t most_bytes,
                          struct error *error)
{
    *file = (struct text_file){0};
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!stream)
        return FAIL(error, "%s: cannot open it: %s; check the path", path, strerror(errno));
    size_t size;
    char *bytes = read_stream(stream, most_bytes, &size);
    int cause = !bytes ? ENOMEM : ferror(stream) ? errno : 0;
    if (stream != stdin)
        fclose(stream);
    if (!bytes || cause || size > most_bytes) {
        free(bytes);
        if (cause)
            return FAIL(error, "%s: cannot read it: %s; check the path", path, strerror(cause));
        return FAIL(error, "%s: is over the limit of %zu MB; check that it is the right file", path,
                    most_bytes >> 20);
    }
    bytes[size] = '\0';
    file->text = bytes;
    file->size = size;
    return true;
}

static bool is_utf8(const struct text_file *file)
{
    uint32_t code_point;
    for (size_t at = 0, length; at < file->size; at += length) {
        length = text_decode(file->text + at, &code_point);
        if (length == 0)
            return false;
    }
    return true;
}

/* Everyday Chinese is pairs of bytes from 0xA1 up. Western text has its high bytes singly: the two
 * bytes of a degree sign and a C are valid GBK too, but for a rare character. */
static bool looks_like_gbk(const unsigned char *bytes, size_t size)
{
    size_t pairs = 0, singles = 0;
    for (size_t at = 0; at < size; at++) {
        if (bytes[at] >= 0xA1 && bytes[at + 1] >= 0xA1) {
            pairs++;
            at++;
        } else if (bytes[at] >= 0x80) {
            singles++;
        }
    }
    return pairs > 2 * singles;
}

static const char *unicode_encoding(const struct text_file *file)
{
    static const struct {
        const char *mark;
        size_t length;
        const char *encoding;
    } marks[] = {
        {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
        {"\xFF\xFE", 2, "UTF-16LE"},     {"\xFE\xFF", 2, "UTF-16BE"},
        {"\xEF\xBB\xBF", 3, "UTF-8"},
    };
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (file->size >= marks[i].length && !memcmp(file->text, marks[i].mark, marks[i].length))
            return marks[i].encoding;
    size_t zeros[2] = {0, 0};
    for (size_t at = 0; at < file->size; at++)
        zeros[at % 2] += file->text[at] == '\0';
    if (zeros[0] + zeros[1] > file->size / 4)
        return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
    return is_utf8(file) ? "UTF-8" : NULL;
}

static bool convert(struct text_file *file, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    size_t in_left = file->size, out_left = file->size * 3;
    char *text = malloc(out_left + 1), *in = file->text, *out = text;
    bool done = text && iconv(converter, &in, &in_left, &out, &out_left) != (size_t)-1;
    iconv_close(converter);
    if (!done) {
        free(text);
        return false;
    }
    *out = '\0';
    free(file->text);
    file->text = text;
    file->size = (size_t)(out - text);
    return true;
}

static void tidy(struct text_file *file)
{
    const char *in = file->text;
    char *out = file->text;
    while (strncmp(in, "\xEF\xBB\xBF", 3) == 0)
        in += 3;
    for (; *in; in++) {
        bool dos_end_mark = in[0] == '\x1A' && in[1] == '\0';
        if (!dos_end_mark && !(in[0] == '\r' && (in[1] == '\n' || !strncmp(in, "\r\r\n", 3))))
            *out++ = (char)(*in == '\r' ? '\n' : *in);
    }
    *out = '\0';
    file->size = (size_t)(out - file->text);
}

bool text_file_decode(struct text_file *file, const char *path, struct error *error)
{
    bool workbook = !strncmp(file->text, "PK\3\4", 4) || !strncmp(file->text, "\xD0\xCF\x11", 3);
    const char *encoding = unicode_encoding(file);
    bool done;
    if (encoding)
        done = convert(file, encoding);
    else if (looks_like_gbk((unsigned char *)file->text, file->size) && convert(file, "GBK"))
        done = (file->guessed = "GBK") != NULL;
    else
        done = convert(file, file->guessed = "Windows-1252");
    if (done && !workbook && strlen(file->text) == file->size) {
        tidy(file);
        return true;
    }
    free(file->text);
    *file = (struct text_file){0};
    if (workbook)
        return FAIL(error, "%s: is a workbook or an archive, not text; save the sheet as CSV",
                    path);
    return FAIL(error, "%s: is not text, or is in an unknown encoding; save it as UTF-8", path);
}

bool path_beside(char result[PATH_SIZE], const char *file, const char *relative)
{
    const char *slash = strrchr(file, '/');
    int folder = slash && relative[0] != '/' ? (int)(slash - file + 1) : 0;
    if (snprintf(result, PATH_SIZE, "%.*s%s", folder, file, relative) >= PATH_SIZE)
        return false;
    for (char *c = result + folder; *c; c++)
        if (*c == '\\')
            *c = '/';
    return true;
}
