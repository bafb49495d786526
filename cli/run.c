/* segsim run: regression scenarios. */
#include "cli/run.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/terminal.h"
#include "render/draw/picture.h"
#include "sim/capture/out_file.h"

enum { MOST_JOBS = 256 };

struct shard {
    long number, count;
};

static bool read_shard(const char *text, struct shard *shard, struct error *error)
{
    *shard = (struct shard){1, 1};
    if (!text)
        return true;
    char *end;
    shard->number = strtol(text, &end, 10);
    shard->count = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end || shard->number < 1 || shard->number > shard->count)
        return FAIL(error, "--shard: '%.40s' is not K/N with K from 1 to N; write it like 2/4",
                    text);
    return true;
}

static bool read_settings(const struct args *args, struct run_settings *settings,
                          struct error *error)
{
    const char *out = args_value(args, "out");
    *settings = (struct run_settings){
        .args = args,
        .out = out ? out : "segsim-out",
        .junit = args_value(args, "junit"),
        .jobs = (int)min_i64(max_i64(sysconf(_SC_NPROCESSORS_ONLN), 1), MOST_JOBS),
        .update = args_flag(args, "update"),
        .quiet = args_flag(args, "quiet"),
        .colour = terminal_has_colour(),
        .columns = terminal_width(),
    };
    bool tap = args_flag(args, "tap");
    bool json = args_flag(args, "json");
    bool xml = settings->junit && strcmp(settings->junit, "-") == 0;
    if (tap + json + xml > 1)
        return FAIL(error, "segsim run: --tap, --json and --junit - all go to standard output; "
                           "choose one");
    settings->format = tap ? FORMAT_TAP : json ? FORMAT_JSON : xml ? FORMAT_NONE : FORMAT_TEXT;
    if (!settings->out[0])
        return FAIL(error, "--out: the name is empty; give a folder");
    if (settings->update && !pictures_available(error)) {
        error_prefix(error, "--update: ");
        return false;
    }
    return args_integer(args, "j", 1, MOST_JOBS, &settings->jobs, error) &&
           args_integer(args, "jobs", 1, MOST_JOBS, &settings->jobs, error);
}

static bool open_junit(const char *path, const struct file_list *list, struct out_file *junit,
                       struct error *error)
{
    for (size_t i = 0; path && i < list->count; i++)
        if (!out_file_spares(path, list->paths[i], error))
            return false;
    return !path || out_file_open(junit, path, error);
}

static bool finish_junit(struct out_file *junit, const struct file_report *files, size_t count,
                         const struct totals *totals, struct error *error)
{
    if (!junit->stream)
        return true;
    for (size_t i = 0; i < count; i++)
        if (files[i].junit_is_input)
            return FAIL(error, "%s: is an input of %s, and would be lost; choose another name",
                        junit->path, files[i].path);
    return write_junit(junit->stream, files, count, totals, error) && out_file_commit(junit, error);
}

static int run_shard(const struct run_settings *settings, const struct file_list *list,
                     struct shard shard, struct out_file *junit)
{
    struct error error = {"out of memory"};
    struct file_report *files = calloc(list->count, sizeof *files);
    if (!files)
        return print_failure(&error);
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++)
        if ((long)i % shard.count == shard.number - 1)
            files[count++].path = list->paths[i];

    struct totals totals = {0};
    print_start(settings);
    run_files(settings, files, count, &totals);
    print_end(settings, files, count, &totals);
    int status = totals.outcomes[OUTCOME_BROKEN] || totals.troubled ? EXIT_USAGE
                 : totals.outcomes[OUTCOME_FAILED]                  ? EXIT_FAILED
                                                                    : EXIT_FINE;
    if (!finish_junit(junit, files, count, &totals, &error))
        status = print_failure(&error);
    /* One shard of several may well have nothing to do. */
    if (totals.cases == 0 && shard.count == 1 && !totals.troubled) {
        error_set(&error, "--filter: no scenario's path, name or combination matches '%s'",
                  args_value(settings->args, "filter"));
        status = print_failure(&error);
    }
    for (size_t i = 0; i < count; i++)
        file_report_free(&files[i]);
    free(files);
    return status;
}

static int run(const struct args *args)
{
    struct error error;
    struct run_settings settings;
    struct shard shard;
    if (!read_settings(args, &settings, &error) ||
        !read_shard(args_value(args, "shard"), &shard, &error))
        return print_failure(&error);

    int status = EXIT_FINE;
    struct file_list list = {0};
    for (int i = 0; i < args->operand_count; i++)
        if (!file_list_add(&list, args->operands[i], &error))
            status = print_failure(&error);
    file_list_drop_repeats(&list);
    if (list.count == 0 && status == EXIT_FINE) {
        error_set(&error, "%s: is a panel, not a scenario; see it with 'segsim preview'",
                  args->operands[0]);
        status = print_failure(&error);
    }

    struct out_file junit = {0};
    if (list.count > 0 && !open_junit(settings.junit, &list, &junit, &error))
        status = print_failure(&error);
    else if (list.count > 0)
        status = (int)max_i64(status, run_shard(&settings, &list, shard, &junit));
    out_file_discard(&junit);
    file_list_free(&list);
    return status;
}

static const struct option choosing_options[] = {
    {"filter", "TEXT",
     "Only cases whose path, name or combination holds TEXT, in any letter case; * and ? are "
     "wildcards; may be repeated"},
    {"shard", "K/N", "Only the Kth of N shares of the files, for a CI matrix"},
    {"j", "N", "Run N files at a time (default: one for each processor)"},
    {"jobs", "N", "The same as -j"},
    {"update", NULL, "Rewrite each golden picture that differs or is missing"},
    {0},
};

static const struct option output_options[] = {
    {"out", "DIR", "Where a failure leaves its VCD and pictures (default segsim-out)"},
    {"junit", "FILE", "Also write JUnit XML"},
    {"tap", NULL, "TAP in place of the text report, for meson test and prove"},
    {"json", NULL, "One JSON object in place of the text report"},
    {"quiet", NULL, "Leave what passed out of the text report"},
    {0},
};

const struct command run_command = {
    .name = "segsim run",
    .operands = "SCENARIO|DIR...",
    .summary = "Run regression scenarios, for CI.",
    .details = "A scenario is a YAML file of steps that drive a chip's pins, and of what the chip "
               "and the glass should then do. In a folder, every .yaml or .yml file but "
               "*.panel.yaml is one. The status is 1 if a scenario failed, and 2 if one could not "
               "be read; the others still run.",
    .least_operands = 1,
    .most_operands = INT_MAX,
    .groups = (const struct option_group[]){{"Running", choosing_options},
                                            {"Output", output_options},
                                            {0}},
    .examples = "segsim run scenarios/vk0256/watchdog.yaml\n"
                "# In CI\n"
                "segsim run scenarios/ --quiet --junit results.xml\n"
                "segsim run scenarios/ --filter vkl076 --shard 1/2",
    .run = run,
};
