#include "scenarios/runner/files.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "render/glass/text_file.h"
#include "sim/text.h"

static bool ends_with(const char *name, const char *end)
{
    size_t length = strlen(name);
    return length >= strlen(end) && strcasecmp(name + length - strlen(end), end) == 0;
}

static bool names_a_panel(const char *name)
{
    return ends_with(name, ".panel.yaml") || ends_with(name, ".panel.yml");
}

static bool names_a_scenario(const char *name)
{
    return (ends_with(name, ".yaml") || ends_with(name, ".yml")) && !names_a_panel(name);
}

static bool append(struct file_list *list, const char *path, struct error *error)
{
    if ((list->count & (list->count - 1)) == 0) {
        char **grown = realloc(list->paths, sizeof *grown * (list->count ? 2 * list->count : 1));
        if (!grown)
            return FAIL(error, "out of memory");
        list->paths = grown;
    }
    list->paths[list->count] = strdup(path);
    return list->paths[list->count++] || FAIL(error, "out of memory");
}

static bool walk(struct file_list *list, const char *folder, struct error *error);

static bool take_entry(struct file_list *list, const char *folder, const struct dirent *entry,
                       struct error *error)
{
    const char *name = entry->d_name;
    char path[PATH_SIZE];
    struct stat status;
    if (snprintf(path, sizeof path, "%s%s%s", folder, ends_with(folder, "/") ? "" : "/", name) >=
        PATH_SIZE)
        return FAIL(error, "%.200s...: the path is too long; move the folder", folder);
    /* No thread helps with the walk, so ask the file system only where the entry does not say. */
    if (entry->d_type == DT_DIR ||
        (entry->d_type == DT_UNKNOWN && lstat(path, &status) == 0 && S_ISDIR(status.st_mode)))
        return walk(list, path, error);
    return !names_a_scenario(name) || append(list, path, error);
}

static bool walk(struct file_list *list, const char *folder, struct error *error)
{
    DIR *stream = opendir(folder);
    if (!stream)
        return FAIL(error, "%s: cannot read the folder: %s", folder, strerror(errno));
    bool fine = true;
    /* A folder that cannot be read does not hide those after it. */
    /* cppcheck-suppress readdirCalled ; no other thread has this stream */
    for (const struct dirent *entry; (entry = readdir(stream));)
        if (entry->d_name[0] != '.')
            fine = take_entry(list, folder, entry, error) && fine;
    closedir(stream);
    return fine;
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool file_list_add(struct file_list *list, const char *path, struct error *error)
{
    struct stat status;
    /* `run *.yaml` names the panels too. */
    if (names_a_panel(path) && stat(path, &status) == 0 && S_ISREG(status.st_mode))
        return true;
    if (strcmp(path, "-") == 0 || stat(path, &status) != 0 || !S_ISDIR(status.st_mode))
        return append(list, path, error);
    size_t before = list->count;
    bool fine = walk(list, path, error);
    if (list->count > before)
        qsort(list->paths + before, list->count - before, sizeof *list->paths, compare_paths);
    else if (fine)
        return FAIL(error,
                    "%s: holds no scenario; they are the .yaml and .yml files other than "
                    "*.panel.yaml",
                    path);
    return fine;
}

/* By path, and then by place in the list. */
static int compare_places(const void *a, const void *b)
{
    char **left = *(char **const *)a;
    char **right = *(char **const *)b;
    int order = strcmp(*left, *right);
    return order ? order : left < right ? -1 : 1;
}

void file_list_drop_repeats(struct file_list *list)
{
    char ***places = list->count ? malloc(list->count * sizeof *places) : NULL;
    if (!places)
        return;
    for (size_t i = 0; i < list->count; i++)
        places[i] = &list->paths[i];
    qsort(places, list->count, sizeof *places, compare_places);
    for (size_t i = list->count - 1; i > 0; i--) {
        char **later = places[i];
        if (strcmp(*later, *places[i - 1]) == 0) {
            free(*later);
            *later = NULL;
        }
    }
    free(places);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (list->paths[i])
            list->paths[kept++] = list->paths[i];
    list->count = kept;
}

void file_list_free(struct file_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->paths[i]);
    free(list->paths);
    *list = (struct file_list){0};
}

bool folders_make_for(const char *path, struct error *error)
{
    char folder[PATH_SIZE] = "";
    text_append(folder, sizeof folder, "%s", path);
    for (char *slash = folder; *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (mkdir(folder, 0777) != 0 && errno != EEXIST)
            return FAIL(error, "%s: cannot make the folder: %s", folder, strerror(errno));
        *slash = '/';
    }
    return true;
}
