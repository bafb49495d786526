/* segsim-view: the program behind `segsim view`. */
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/terminal.h"
#include "cli/view.h"
#include "cli/view_load.h"
#include "render/window/window.h"
#include "sim/text.h"

enum { MOST_SIDE = 8192, MOST_SCALE = 4 };

static bool read_size(const struct args *args, struct window_options *options, struct error *error)
{
    const char *text = args_value(args, "size");
    if (!text)
        return true;
    char *end;
    long width = strtol(text, &end, 10);
    end += strspn(end, " ");
    size_t cross = strncmp(end, "×", strlen("×")) == 0 ? strlen("×") : strspn(end, "xX*");
    long height = cross ? strtol(end + cross, &end, 10) : 0;
    if (*end || width < LEAST_WIDTH || height < LEAST_HEIGHT || width > MOST_SIDE ||
        height > MOST_SIDE)
        return FAIL(error,
                    "--size: '%.40s' is not a size from %dx%d to %dx%d; write it like 1920x1080",
                    text, LEAST_WIDTH, LEAST_HEIGHT, MOST_SIDE, MOST_SIDE);
    options->width = (int)width;
    options->height = (int)height;
    return true;
}

static bool read_scale(const struct args *args, struct window_options *options, struct error *error)
{
    const char *text = args_value(args, "scale");
    char *end = NULL;
    options->scale = text ? strtod(text, &end) : 0;
    return !text || (!*end && options->scale >= 1 && options->scale <= MOST_SCALE) ||
           FAIL(error, "--scale: '%.40s' is not a number from 1 to %d, such as 1.5", text,
                MOST_SCALE);
}

static bool copy_path(char copy[PATH_SIZE], const char *path, struct error *error)
{
    if (path && (!path[0] || strlen(path) >= PATH_SIZE))
        return FAIL(error, "segsim view: '%.40s' is not a file's name", path);
    text_append(copy, PATH_SIZE, "%s", path ? path : "");
    return true;
}

int view_run(const struct args *args)
{
    struct window_options options = {.muted = args_flag(args, "mute"), .at_ps = TIME_NEVER};
    struct request request = {.choice = NONE};
    struct view_files files = {.args = args};
    struct error error;
    bool fine = read_size(args, &options, &error) && read_scale(args, &options, &error) &&
                args_quantity(args, "at", QUANTITY_TIME, &options.at_ps, &error) &&
                copy_path(request.path, args->operand_count ? args->operands[0] : NULL, &error) &&
                copy_path(request.panel_path, args_value(args, "panel"), &error) &&
                window_run(&options, view_loader(&files), &request, &error);
    return fine ? EXIT_FINE : print_failure(&error);
}

int main(int argc, char **argv)
{
    return command_main(&view_command, argc - 1, argv + 1);
}
