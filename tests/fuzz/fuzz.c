#include "tests/fuzz/fuzz.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char folder[PATH_MAX / 2];

_Noreturn void fuzz_fail(const char *condition, const char *file, int line)
{
    fprintf(stderr, "%s:%d: does not hold: %s\n", file, line, condition);
    abort();
}

void require_message(const struct error *error)
{
    size_t length = strnlen(error->message, sizeof error->message);
    REQUIRE(length > 0 && length < sizeof error->message);
}

static void remove_folder(void)
{
    DIR *entries = opendir(folder);
    for (const struct dirent *entry; entries && (entry = readdir(entries)) != NULL;)
        unlinkat(dirfd(entries), entry->d_name, 0);
    if (entries)
        closedir(entries);
    rmdir(folder);
}

const char *fuzz_path(const char *name)
{
    static char path[PATH_MAX];
    if (!*folder) {
        const char *parent = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/segsim-fuzz-XXXXXX", parent ? parent : "/tmp");
        REQUIRE(mkdtemp(folder) && atexit(remove_folder) == 0);
    }
    snprintf(path, sizeof path, "%s/%s", folder, name);
    return path;
}

const char *fuzz_file(const char *name, const void *data, size_t size)
{
    const char *path = fuzz_path(name);
    unlink(path); /* some file systems write a truncated file through to the disk */
    FILE *file = fopen(path, "wb");
    REQUIRE(file && (size == 0 || fwrite(data, size, 1, file) == 1));
    REQUIRE(fclose(file) == 0);
    return path;
}

struct fuzz_part fuzz_next_part(struct fuzz_part *rest)
{
    static const char mark[4] = "\n--\n";
    struct fuzz_part part = *rest;
    for (size_t at = 0; at + sizeof mark <= part.size; at++) {
        if (memcmp(part.data + at, mark, sizeof mark) == 0) {
            *rest = (struct fuzz_part){part.data + at + sizeof mark, part.size - at - sizeof mark};
            return (struct fuzz_part){part.data, at};
        }
    }
    rest->size = 0;
    return part;
}

bool fuzz_stays_in_folder(struct fuzz_part yaml)
{
    /* With no '/', and no escape to spell one; but a duty or bias is "1/4". */
    for (size_t i = 0; i < yaml.size; i++) {
        bool fraction = i >= 2 && yaml.data[i - 1] == '1' && yaml.data[i - 2] == ' ';
        if (yaml.data[i] == '\\' || (yaml.data[i] == '/' && !fraction))
            return false;
    }
    return true;
}
