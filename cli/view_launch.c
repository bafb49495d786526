/* segsim's side of `segsim view`: it hands over to segsim-view. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/terminal.h"
#include "cli/view.h"
#include "config.h"
#include "sim/text.h"

#define PROGRAM "segsim-view"

static char *word_of(const char *dashes, const char *name, const char *value)
{
    size_t size = strlen(dashes) + strlen(name) + (value ? strlen(value) : 0) + 2;
    char *word = malloc(size);
    if (word)
        snprintf(word, size, "%s%s%s%s", dashes, name, value ? "=" : "", value ? value : "");
    return word;
}

static bool is_flag(const struct command *command, const char *name)
{
    for (const struct option_group *group = command->groups; group->options; group++)
        for (const struct option *option = group->options; option->name; option++)
            if (strcmp(option->name, name) == 0)
                return !option->argument;
    return false;
}

/* Returns only if neither place has the program. */
static void execute(char **words)
{
    char path[PATH_MAX + sizeof PROGRAM] = "";
    char *slash = readlink("/proc/self/exe", path, PATH_MAX - 1) > 0 ? strrchr(path, '/') : NULL;
    if (slash) {
        memcpy(slash + 1, PROGRAM, sizeof PROGRAM);
        execv(path, words);
    }
    execvp(PROGRAM, words);
}

int view_run(const struct args *args)
{
    struct error error = {
        "segsim view: this segsim was built without the window; install the SDL2, "
        "cairo, librsvg and giflib development files, and build with -Dwindow=enabled"};
    if (!HAVE_WINDOW)
        return print_failure(&error);
    char **words =
        calloc((size_t)args->option_count + (size_t)args->operand_count + 3, sizeof *words);
    int count = 0;
    bool whole = words != NULL;
    if (words) {
        words[count++] = word_of("", PROGRAM, NULL);
        for (const struct given_option *given = args->options;
             given < args->options + args->option_count; given++)
            words[count++] = word_of("--", given->name,
                                     is_flag(args->command, given->name) ? NULL : given->value);
        words[count++] = word_of("--", "", NULL);
        for (int i = 0; i < args->operand_count; i++)
            words[count++] = word_of("", args->operands[i], NULL);
    }
    for (int i = 0; i < count; i++)
        whole &= words[i] != NULL;
    if (whole)
        execute(words);
    error_set(&error,
              "segsim view: cannot start " PROGRAM ": %s; install it beside segsim, or on PATH",
              strerror(errno));
    while (count > 0)
        free(words[--count]);
    free(words);
    return print_failure(&error);
}
