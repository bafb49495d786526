#include "sim/capture/out_file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

/* A capture that is a folder consists of its .bin or .csv files. */
static bool is_part_of(const char *folder, const struct stat *file)
{
    DIR *entries = opendir(folder);
    bool found = false;
    /* cppcheck-suppress readdirCalled ; the stream is this call's own */
    for (const struct dirent *entry; entries && !found && (entry = readdir(entries)) != NULL;) {
        const char *dot = strrchr(entry->d_name, '.');
        struct stat part;
        found = dot && (strcasecmp(dot, ".bin") == 0 || strcasecmp(dot, ".csv") == 0) &&
                fstatat(dirfd(entries), entry->d_name, &part, 0) == 0 &&
                part.st_dev == file->st_dev && part.st_ino == file->st_ino;
    }
    if (entries)
        closedir(entries);
    return found;
}

bool out_file_spares(const char *output, const char *input, struct error *error)
{
    struct stat in;
    struct stat out;
    if (!output || !input || strcmp(output, "-") == 0 || stat(output, &out) != 0)
        return true;
    if ((strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &in) : stat(input, &in)) != 0)
        return true;
    bool same = in.st_dev == out.st_dev && in.st_ino == out.st_ino;
    if (S_ISREG(out.st_mode) && (same || (S_ISDIR(in.st_mode) && is_part_of(input, &out))))
        return FAIL(error, "%s: is also an input, and would be lost; choose another output name",
                    output);
    return true;
}

/* Not mkstemp: its mode 0600 could be widened only by changing the process's umask. */
static FILE *create_temporary(struct out_file *file, const struct stat *replaced)
{
    size_t size = strlen(file->path) + 40;
    char *name = malloc(size);
    int descriptor = -1;
    for (int attempt = 0; name && descriptor < 0 && attempt < 100; attempt++) {
        snprintf(name, size, "%s.%ld-%d.tmp", file->path, (long)getpid(), attempt);
        descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno != EEXIST)
            break;
    }
    if (descriptor < 0) {
        free(name);
        return NULL;
    }
    file->temporary = name;
    if (replaced)
        fchmod(descriptor, replaced->st_mode & 0777);
    FILE *stream = fdopen(descriptor, "wb");
    if (!stream)
        close(descriptor);
    return stream;
}

/* Nothing is ever written in these formats. Such a file is the first match of a pattern, as in
 * `--junit *.yaml`, where the output's name was forgotten. */
static bool is_named_like_an_input(const char *path)
{
    static const char *const endings[] = {".yaml", ".yml", ".csv", ".tsv", ".sr", ".sal", ".dsl"};
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < COUNT_OF(endings); i++)
        if (strcasecmp(ending, endings[i]) == 0)
            return true;
    return false;
}

bool out_file_open(struct out_file *file, const char *path, struct error *error)
{
    struct stat status;
    bool standard = strcmp(path, "-") == 0;
    bool exists = !standard && stat(path, &status) == 0;
    bool regular = exists && S_ISREG(status.st_mode);
    *file = (struct out_file){0};
    if (regular && status.st_size > 0 && is_named_like_an_input(path))
        return FAIL(error, "%s: looks like an input, and would be lost; choose another output name",
                    path);
    /* Through a symbolic link, replace the file and not the link. */
    file->path = regular ? realpath(path, NULL) : strdup(path);
    if (file->path && standard)
        file->stream = stdout;
    else if (file->path && exists && !regular)
        file->stream = fopen(path, "wb");
    else if (file->path)
        file->stream = create_temporary(file, regular ? &status : NULL);
    if (file->stream)
        return true;
    error_set(error, "%s: cannot write it: %s", path,
              errno == ENOENT ? "its folder does not exist" : strerror(errno));
    out_file_discard(file);
    return false;
}

bool out_file_commit(struct out_file *file, struct error *error)
{
    bool ok = fflush(file->stream) == 0 && !ferror(file->stream);
    if (file->stream != stdout)
        ok = fclose(file->stream) == 0 && ok;
    file->stream = NULL;
    if (ok && file->temporary)
        ok = rename(file->temporary, file->path) == 0;
    if (ok) {
        free(file->temporary);
        file->temporary = NULL;
    } else {
        error_set(error, "%s: cannot write it: %s", file->path, strerror(errno));
    }
    out_file_discard(file);
    return ok;
}

void out_file_discard(struct out_file *file)
{
    if (file->stream && file->stream != stdout)
        fclose(file->stream);
    if (file->temporary)
        unlink(file->temporary);
    free(file->temporary);
    free(file->path);
    *file = (struct out_file){0};
}
