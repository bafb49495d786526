/* One case from start to verdict, and the only paths by which a step reaches the board. */
#include <string.h>

#include "chips/diagnosis.h"
#include "chips/outputs.h"
#include "render/glass/diagnosis.h"
#include "scenarios/runner/run.h"
#include "sim/text.h"

void run_advance_to(struct run *run, int64_t time_ps)
{
    if (run->options.advance)
        run->options.advance(run->options.context, run->board, time_ps);
    else
        board_advance_to(run->board, time_ps);
}

void run_wait(struct run *run, int64_t ps)
{
    int64_t now_ps = run->board->now_ps;
    run_advance_to(run, now_ps + min_i64(ps, TIME_LIMIT_PS - now_ps));
}

void run_drive(struct run *run, enum pin pin, enum drive drive)
{
    if (run->options.advance)
        run_wait(run, 0);
    board_drive(run->board, pin, drive);
}

static void port_drive(void *context, enum pin pin, enum drive drive)
{
    run_drive(context, pin, drive);
}

static void port_wait(void *context, int64_t ps)
{
    run_wait(context, ps);
}

static bool port_sense(void *context, enum pin pin)
{
    const struct run *run = context;
    return board_pin(run->board, pin);
}

const struct panel *run_panel(struct run *run)
{
    const struct panel *panel = scenario_panel(run->scenario, run->index);
    if (!panel)
        error_set(run->error, "%s: out of memory", scenario_path(run->scenario));
    return panel;
}

void run_mismatch(struct run *run, const struct node *node, const char *subject,
                  const char *expected, const char *actual)
{
    struct scenario_result *result = run->result;
    if (result->mismatch_count == MOST_MISMATCHES)
        return;
    struct mismatch *mismatch = &result->mismatches[result->mismatch_count++];
    *mismatch = (struct mismatch){
        .line = node->line, .column = node->column, .time_ps = run->board->now_ps};
    text_append(mismatch->subject, sizeof mismatch->subject, "%s", subject);
    text_append(mismatch->expected, sizeof mismatch->expected, "%s", expected);
    text_append(mismatch->actual, sizeof mismatch->actual, "%s", actual);
}

void run_diagnose(const struct run *run, struct findings *findings)
{
    board_diagnose(run->board, findings);
    findings_merge(findings, &run->capture_findings);
    if (run->scenario->has_panel)
        panel_diagnose(scenario_panel(run->scenario, run->index), run->board, findings);
    findings_sort(findings);
}

/* Grows with each new kind of trouble, and is far cheaper than a diagnosis. */
static int count_symptoms(const struct run *run)
{
    const struct board *board = run->board;
    int count = board->findings.count + run->capture_findings.count +
                (board->history.unanswered > 0) + (board->history.stray_clocks > 1) +
                (board->history.unpowered_clocks > 8);
    for (int i = 0; i < TIMING_ROWS; i++)
        count += board->timing.rows[i].violations > 0;
    return count;
}

/* Remembers the step that raised each finding: a later step may yet expect it. */
void run_note_findings(struct run *run)
{
    int symptoms = count_symptoms(run);
    if (symptoms == run->symptoms)
        return;
    run->symptoms = symptoms;
    struct findings *findings = &run->result->findings;
    run_diagnose(run, findings);
    for (int i = 0; i < findings->count; i++)
        if (!run->raised_at[findings->items[i].code])
            run->raised_at[findings->items[i].code] = run->step;
}

static void fail_on_unexpected_findings(struct run *run)
{
    const struct findings *findings = &run->result->findings;
    uint64_t failing = run->scenario->failing_codes & ~run->expected_codes;
    for (int i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        if (!(failing >> finding->code & 1) || run->result->mismatch_count == MOST_MISMATCHES)
            continue;
        failing &= ~(UINT64_C(1) << finding->code);
        const struct node *step = run->raised_at[finding->code];
        const char *code = finding_code_name(finding->code);
        char subject[64] = "";
        text_append(subject, sizeof subject, "finding %s", code);
        char expected[96] = "";
        text_append(expected, sizeof expected, "none, as no step expects 'finding: %s'", code);
        run_mismatch(run, step ? step : run->step, subject, expected, finding->message);
        run->result->mismatches[run->result->mismatch_count - 1].time_ps = finding->first_ps;
    }
}

static struct run run_of(struct scenario *scenario, int index, struct error *error)
{
    return (struct run){
        .scenario = scenario,
        .index = index,
        .part = &scenario->cases[index].config.part,
        .error = error,
        .repeats = 1,
        .host.timing = host_default_timing(),
        .sent = settings_at_reset(),
    };
}

bool run_check(struct scenario *scenario, int index, struct error *error)
{
    struct run run = run_of(scenario, index, error);
    bool fine = run_steps(&run, node_get(scenario->root, "steps"));
    scenario->step_count = run.steps;
    return fine;
}

void scenario_run(struct scenario *scenario, int index, struct board *board,
                  const struct scenario_options *options, struct scenario_result *result)
{
    memset(result, 0, sizeof *result);
    struct run run = run_of(scenario, index, &result->error);
    run.board = board;
    run.result = result;
    run.host.port = (struct host_port){&run, port_drive, port_wait, port_sense};
    if (options)
        run.options = *options;
    if (board->config.running)
        run.sent.mode |= VKL_DISPLAY_ON;

    bool finished = run_steps(&run, node_get(scenario->root, "steps"));
    run_wait(&run, 0);
    run_diagnose(&run, &result->findings);
    if (finished)
        fail_on_unexpected_findings(&run);
    result->time_ps = board->now_ps;
    result->outcome = result->mismatch_count ? OUTCOME_FAILED
                      : !finished            ? OUTCOME_BROKEN
                      : run.skipped          ? OUTCOME_SKIPPED
                                             : OUTCOME_PASSED;
}
