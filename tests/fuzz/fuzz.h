/* What the fuzz targets share. */
#ifndef SEGSIM_TESTS_FUZZ_FUZZ_H
#define SEGSIM_TESTS_FUZZ_FUZZ_H

#include "sim/error.h"

/* Each target defines this, and returns 0. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Something that must hold for every input. */
#define REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(#condition, __FILE__, __LINE__))
_Noreturn void fuzz_fail(const char *condition, const char *file, int line);

/* A refusal must say something. */
void require_message(const struct error *error);

/* A path in a folder that is removed at exit; valid until the next call. */
const char *fuzz_path(const char *name);

/* Writes that file and returns its path. */
const char *fuzz_file(const char *name, const void *data, size_t size);

/* Takes the bytes up to the next "\n--\n" off the front of an input that holds several files. */
struct fuzz_part {
    const uint8_t *data;
    size_t size;
};

struct fuzz_part fuzz_next_part(struct fuzz_part *rest);

/* Whether a YAML file can name no file outside its own folder. */
bool fuzz_stays_in_folder(struct fuzz_part yaml);

#endif
