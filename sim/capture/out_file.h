/* Output files that appear whole or not at all: written beside the target, then renamed. */
#ifndef SEGSIM_SIM_CAPTURE_OUT_FILE_H
#define SEGSIM_SIM_CAPTURE_OUT_FILE_H

#include <stdio.h>

#include "sim/error.h"

/* All zeros is a file that is not open. */
struct out_file {
    FILE *stream;
    char *path;
    char *temporary; /* NULL for standard output, a device or a pipe, which are written directly */
};

/* Fails if `output` is the same file as `input`, under any name. `input` may be NULL, or "-" for
 * standard input. Call it for each input before opening an output. */
bool out_file_spares(const char *output, const char *input, struct error *error);

/* "-" is standard output. A file in a format that is only ever read, such as .csv, is not replaced.
 */
bool out_file_open(struct out_file *file, const char *path, struct error *error);

/* Checks every write since opening, and puts the file in place. Closes it either way. */
bool out_file_commit(struct out_file *file, struct error *error);

/* Leaves the target as it was. Does nothing to a file that is not open. */
void out_file_discard(struct out_file *file);

#endif
