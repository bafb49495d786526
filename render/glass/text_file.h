/* Small text files as people save them, read whole and turned into UTF-8.
 *
 * Read: UTF-8, UTF-16 and UTF-32 with a byte-order mark; UTF-8 and UTF-16 without one; GBK and
 * Windows-1252, told apart by their bytes. Every line ending becomes '\n'. */
#ifndef SEGSIM_RENDER_GLASS_TEXT_FILE_H
#define SEGSIM_RENDER_GLASS_TEXT_FILE_H

#include "sim/error.h"

enum { PATH_SIZE = 4096 };

struct text_file {
    char *text; /* ends with a zero byte; the caller frees it */
    size_t size;
    const char *guessed; /* the code page, if the file did not say and is not Unicode; else NULL */
};

/* The bytes as they are. "-" is standard input. */
bool text_file_read_bytes(struct text_file *file, const char *path, size_t most_bytes,
                          struct error *error);

/* Decodes what text_file_read_bytes gave. On failure it frees the text. */
bool text_file_decode(struct text_file *file, const char *path, struct error *error);

/* `relative` as seen from the folder of `file`. Takes '\' for '/'. False if it is too long. */
bool path_beside(char result[PATH_SIZE], const char *file, const char *relative);

#endif
