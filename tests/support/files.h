/* Paths and scratch files. Every string returned lives until the test program ends. */
#ifndef SEGSIM_TESTS_SUPPORT_FILES_H
#define SEGSIM_TESTS_SUPPORT_FILES_H

#include "sim/base.h"

const char *text_of(const char *format, ...) PRINTF_LIKE(1, 2);

/* In a temporary folder that is removed when the program ends. */
const char *scratch_path(const char *name);
const char *scratch_file(const char *name, const char *text);
const char *scratch_bytes(const char *name, const void *bytes, size_t size);

const char *source_path(const char *relative);
const char *build_path(const char *relative);

/* For the corpus suite alone. Skips the test if the folder of real captures is not there. */
const char *shared_path(const char *relative);

/* Ends with a zero byte. `size` may be NULL. */
const char *file_text(const char *path, size_t *size);
bool file_exists(const char *path);

#endif
