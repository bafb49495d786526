/* Finding scenario files, and making the folders that outputs go into. */
#ifndef SEGSIM_SCENARIOS_RUNNER_FILES_H
#define SEGSIM_SCENARIOS_RUNNER_FILES_H

#include "sim/error.h"

/* All zeros is empty. */
struct file_list {
    size_t count;
    char **paths;
};

/* Adds a file, or every scenario under a folder in the byte order of the paths. Hidden entries and
 * links to folders are passed over. Fails if a folder cannot be read or holds no scenario. */
bool file_list_add(struct file_list *list, const char *path, struct error *error);

/* Keeps the first of each path that came more than once. */
void file_list_drop_repeats(struct file_list *list);
void file_list_free(struct file_list *list);

/* Makes each missing folder on the way to a file. */
bool folders_make_for(const char *path, struct error *error);

#endif
