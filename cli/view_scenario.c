/* A scenario in the window: one of its combinations, run up to its end or its failure. */
#include <stdlib.h>
#include <string.h>

#include "cli/capture_job.h"
#include "cli/chip_options.h"
#include "cli/view_load.h"
#include "render/draw/open.h"
#include "scenarios/runner/scenario.h"
#include "sim/text.h"

enum { STEPS_BETWEEN_REPORTS = 4096 };

struct watch {
    const struct progress *progress;
    struct error *error;
    int steps;
    bool cancelled;
};

/* A run cannot be stopped half-way, but one that nobody watches or records ends sooner. */
static void advance(void *context, struct board *board, int64_t time_ps)
{
    struct watch *watch = context;
    board_advance_to(board, time_ps);
    if (watch->cancelled || ++watch->steps < STEPS_BETWEEN_REPORTS)
        return;
    watch->steps = 0;
    watch->cancelled = !watch->progress->report(watch->progress->context, -1, watch->error);
    if (watch->cancelled)
        board_drop_observers(board);
}

static bool choose_case(const struct args *args, const struct scenario *scenario, int wanted,
                        struct document *document, struct error *error)
{
    document->choices = scenario_case_count(scenario);
    document->choice = wanted != NONE && wanted < document->choices ? wanted : 0;
    if (wanted != NONE || !args_value(args, "chip"))
        return true;
    const struct part *part = part_find(args_value(args, "chip"), error);
    for (; part && document->choice < document->choices; document->choice++)
        if (strcmp(scenario_case(scenario, document->choice)->config.part.name, part->name) == 0)
            return true;
    if (part)
        error_set(error, "%s does not run on %s; leave --chip out", scenario_path(scenario),
                  part->name);
    error_prefix(error, "--chip: ");
    return false;
}

static struct panel *glass_of(struct scenario *scenario, int index, const char *path,
                              struct error *error)
{
    if (path[0])
        return panel_open(path, &scenario_case(scenario, index)->config.part, error);
    const struct panel *own = scenario_panel(scenario, index);
    struct panel *panel = own ? malloc(sizeof *panel) : NULL;
    if (panel)
        *panel = *own;
    else
        error_set(error, "out of memory");
    return panel;
}

static void note_outcome(struct document *document, const struct scenario *scenario,
                         const struct scenario_result *result)
{
    struct error about = {""};
    error_append(&about, "“%s”, on %s", scenario_name(scenario),
                 scenario_case(scenario, document->choice)->label);
    if (document->choices > 1)
        error_append(&about, ": combination %d of %d. Press C for the next.", document->choice + 1,
                     document->choices);
    const struct mismatch *mismatch = &result->mismatches[0];
    if (result->outcome == OUTCOME_FAILED)
        document_notice(document, SEVERITY_ERROR, "scenario failed", mismatch->time_ps,
                        "Line %d: %s\nExpected: %s\nActual: %s\n%s", mismatch->line,
                        mismatch->subject, mismatch->expected, mismatch->actual, about.message);
    else if (result->outcome == OUTCOME_PASSED)
        document_notice(document, SEVERITY_NOTE, "scenario passed", TIME_NEVER, "%s",
                        about.message);
    else
        document_notice(document, SEVERITY_ERROR, "scenario stopped", result->time_ps, "%s\n%s",
                        result->error.message, about.message);
}

static void note_unused_options(struct document *document, const struct args *args)
{
    const struct option *const lists[] = {
        chip_options + 1, capture_options,
        (const struct option[]){{.name = "limits"}, {.name = "until"}, {0}}};
    struct error unused = {""};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (const struct option *option = lists[i]; option->name; option++)
            if (args_flag(args, option->name))
                error_append(&unused, "%s--%s", unused.message[0] ? ", " : "", option->name);
    if (unused.message[0])
        document_notice(
            document, SEVERITY_WARNING, "options not used", TIME_NEVER,
            "A scenario sets up its own chip, so %s had no effect. Change the file instead.",
            unused.message);
}

/* What only the runner knows: faults in the captures that the scenario plays. */
static void keep_capture_findings(struct document *document, const struct findings *all)
{
    for (const struct finding *finding = all->items; finding < all->items + all->count; finding++) {
        bool of_capture = finding->code == FINDING_CAPTURE_CUT ||
                          finding->code == FINDING_CAPTURE_ROUNDED ||
                          finding->code == FINDING_INPUT_LEVEL;
        if (of_capture && findings_count(&document->findings, finding->code) == 0)
            document->source_findings.items[document->source_findings.count++] = *finding;
    }
}

static bool run(struct scenario *scenario, struct document *document,
                const struct progress *progress, struct error *error)
{
    struct scenario_result *result = malloc(sizeof *result);
    if (!result)
        return FAIL(error, "out of memory");
    struct watch watch = {.progress = progress, .error = error};
    scenario_board_init(scenario, document->choice, &document->board);
    timeline_record(document->timeline, &document->board);
    scenario_run(scenario, document->choice, &document->board,
                 &(struct scenario_options){.context = &watch, .advance = advance}, result);
    bool done = !watch.cancelled && document_finish(document, error);
    if (done) {
        note_outcome(document, scenario, result);
        keep_capture_findings(document, &result->findings);
    }
    free(result);
    return done && document_finish(document, error);
}

bool view_load_scenario(const struct args *args, const struct request *request,
                        struct document *document, const struct progress *progress,
                        struct error *error)
{
    struct scenario *scenario = scenario_load(request->path, error);
    if (!scenario)
        return false;
    bool done = choose_case(args, scenario, request->choice, document, error) &&
                document_set_panel(document,
                                   glass_of(scenario, document->choice, request->panel_path, error),
                                   error) &&
                run(scenario, document, progress, error);
    note_unused_options(document, args);
    scenario_free(scenario);
    return done;
}
