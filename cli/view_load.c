#include "cli/view_load.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "chips/identify.h"
#include "chips/replay.h"
#include "cli/capture_job.h"
#include "cli/chip_options.h"
#include "render/draw/artwork.h"
#include "render/draw/open.h"
#include "render/window/workbench.h"
#include "sim/text.h"

enum { MOST_TEXT_BYTES = 4 << 20 };

static bool can_be_read_twice(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 &&
           (stat(path, &status) != 0 || S_ISREG(status.st_mode) || S_ISDIR(status.st_mode));
}

static bool ends_in(const char *path, const char *suffix)
{
    size_t length = strlen(path);
    return length >= strlen(suffix) && strcasecmp(path + length - strlen(suffix), suffix) == 0;
}

static bool names_a_com_line(const char *text)
{
    for (; (text = strpbrk(text, "Cc")); text++)
        if (strncasecmp(text, "COM", 3) == 0 && strncasecmp(text, "comment", 7) != 0)
            return true;
    return false;
}

static bool is_capture(const char *path)
{
    struct error error;
    struct board_config config = board_config_default(part_at(0));
    struct feed_options options = replay_feed_options(&config);
    options.any_bus = true;
    struct feed *feed = feed_open(path, &options, &error);
    if (feed)
        feed_close(feed);
    return feed != NULL;
}

/* A file with a mistake in it must still go to the reader that can name the mistake. */
static enum document_kind kind_of(const char *path)
{
    if (ends_in(path, ".svg") || ends_in(path, ".panel.yaml") || ends_in(path, ".panel.yml"))
        return DOCUMENT_PANEL;
    bool yaml = ends_in(path, ".yaml") || ends_in(path, ".yml");
    struct error error;
    struct text_file file;
    if (!can_be_read_twice(path) || !text_file_read_bytes(&file, path, MOST_TEXT_BYTES, &error) ||
        !text_file_decode(&file, path, &error))
        return yaml ? DOCUMENT_SCENARIO : DOCUMENT_CAPTURE;
    bool panel;
    if (yaml)
        panel = !strstr(file.text, "steps:") &&
                (strstr(file.text, "table:") || strstr(file.text, "artwork:"));
    else
        panel = !strstr(file.text, "$var") && names_a_com_line(file.text) && !is_capture(path);
    free(file.text);
    return panel ? DOCUMENT_PANEL : yaml ? DOCUMENT_SCENARIO : DOCUMENT_CAPTURE;
}

/* The parts that `c` goes through: those of one bus, or with NULL all. */
static const struct part *part_chosen(const enum bus *bus, int choice)
{
    const struct part *part;
    for (int i = 0; (part = part_at(i)); i++)
        if ((!bus || part->bus == *bus) && choice-- == 0)
            break;
    return part;
}

static void count_choices(struct document *document, const enum bus *bus, const struct part *used)
{
    for (const struct part *part; (part = part_chosen(bus, document->choices)); document->choices++)
        if (strcmp(part->name, used->name) == 0)
            document->choice = document->choices;
}

/* The part that was chosen in the window wins over --chip, and that over `fallback`. */
static bool configure(const struct args *args, const struct part *chosen,
                      const struct part *fallback, struct board_config *config, struct error *error)
{
    static const char *const profiles[] = {"datasheet", "strict", NULL};
    struct args amended = *args;
    amended.options = calloc((size_t)args->option_count + 1, sizeof *amended.options);
    if (!amended.options)
        return FAIL(error, "out of memory");
    for (int i = 0; i < args->option_count; i++)
        amended.options[i] = args->options[i];
    if (chosen)
        amended.options[amended.option_count++] = (struct given_option){"chip", chosen->name, NULL};
    int profile = 0;
    bool read = chip_options_read(&amended, fallback, config, error) &&
                args_choice(args, "limits", profiles, &profile, error);
    config->limits = (enum limit_profile)profile;
    free(amended.options);
    return read;
}

static bool load_panel(const struct args *args, const struct request *request, const char *path,
                       struct document *document, struct error *error)
{
    struct board_config config;
    struct panel *panel = panel_load(path, artwork_add_segments, error);
    const struct part *chosen = request->choice == NONE ? NULL : part_chosen(NULL, request->choice);
    if (!panel || !configure(args, chosen, panel_default_part(panel), &config, error) ||
        !panel_fit(panel, &config.part, error)) {
        panel_free(panel);
        return false;
    }
    count_choices(document, NULL, &config.part);
    return document_set_panel(document, panel, error) && workbench_start(document, &config, error);
}

/* With no --chip: the panel file's, else the one that the traffic fits best, which is said. */
static bool guess_part(const struct args *args, const struct request *request,
                       struct document *document, const struct part **part, struct error *error)
{
    if (request->panel_path[0]) {
        struct panel *panel = panel_open(request->panel_path, NULL, error);
        if (!panel)
            return false;
        *part = panel->chip[0] ? panel_default_part(panel) : NULL;
        panel_free(panel);
    }
    if (*part || !can_be_read_twice(request->path))
        return true;
    struct board_config config = board_config_default(part_at(0));
    struct feed_options options = replay_feed_options(&config);
    struct part_guess guess;
    if (!capture_options_read(args, &options, error) ||
        !identify_part(request->path, options, &guess, error))
        return false;
    *part = guess.count ? guess.parts[0] : part_chosen(&guess.bus, 0);
    document_notice(document, SEVERITY_NOTE, "chip guessed", TIME_NEVER,
                    "%s, so this shows %s. Press C for another chip, or name yours with --chip.",
                    guess.count ? "No chip was named; this one fits the traffic best"
                                : "No chip was named, and none fits the traffic",
                    (*part)->name);
    return true;
}

static bool play(struct replay *replay, struct document *document, const struct progress *progress,
                 struct error *error)
{
    while (!replay->ended)
        if (!replay_continue(replay, &document->board, TIME_NEVER, error) ||
            !progress->report(progress->context, feed_progress(replay->feed), error))
            return false;
    replay_findings(replay, &document->board, &document->source_findings);
    return true;
}

static bool load_capture(struct view_files *files, const struct request *request,
                         struct document *document, const struct progress *progress,
                         struct error *error)
{
    const struct args *args = files->args;
    const struct part *chosen =
        request->choice == NONE ? NULL : part_chosen(&files->bus, request->choice);
    const struct part *guessed = NULL;
    struct board_config config;
    int64_t until_ps = INT64_MIN;
    int64_t at_ps = INT64_MIN;
    if ((!chosen && !args_value(args, "chip") &&
         !guess_part(args, request, document, &guessed, error)) ||
        !configure(args, chosen, guessed, &config, error) ||
        !args_quantity(args, "until", QUANTITY_TIME, &until_ps, error) ||
        !args_quantity(args, "at", QUANTITY_TIME, &at_ps, error) ||
        !document_set_panel(
            document,
            panel_open(request->panel_path[0] ? request->panel_path : NULL, &config.part, error),
            error))
        return false;
    config.running = args_flag(args, "running");
    struct feed_options options = replay_feed_options(&config);
    struct replay replay;
    if (!capture_options_read(args, &options, error) ||
        !replay_open(&replay, request->path, &options, &config, error))
        return false;
    document_start(document, &config);
    bool played = play(&replay, document, progress, error);
    replay_close(&replay);
    if (!played)
        return false;
    board_advance_to(&document->board, max_i64(until_ps, at_ps));
    files->bus = config.part.bus;
    count_choices(document, &files->bus, &config.part);
    return document_finish(document, error);
}

static bool load(void *context, const struct request *request, struct document *document,
                 const struct progress *progress, struct error *error)
{
    struct view_files *files = context;
    /* --panel with nothing to show on it is a panel alone. */
    const char *path = request->path[0] ? request->path : request->panel_path;
    document->kind = !path[0] ? DOCUMENT_DEMO : !request->path[0] ? DOCUMENT_PANEL : kind_of(path);
    text_append(document->name, sizeof document->name, "%s",
                !path[0]                 ? "Demo"
                : strcmp(path, "-") == 0 ? "standard input"
                                         : file_name_of(path));
    switch (document->kind) {
    case DOCUMENT_DEMO:
        return view_load_demo(document, error);
    case DOCUMENT_PANEL:
        return load_panel(files->args, request, path, document, error);
    case DOCUMENT_SCENARIO:
        return view_load_scenario(files->args, request, document, progress, error);
    default:
        return load_capture(files, request, document, progress, error);
    }
}

struct loader view_loader(struct view_files *files)
{
    return (struct loader){files, kind_of, load};
}
