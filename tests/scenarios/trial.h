/* Runs a scenario from text, and keeps what its chip decoded. */
#ifndef SEGSIM_TESTS_SCENARIOS_TRIAL_H
#define SEGSIM_TESTS_SCENARIOS_TRIAL_H

#include "scenarios/runner/scenario.h"
#include "sim/text.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#define TIMER_PANEL "scenarios/examples/panels/kitchen-timer.panel.yaml"

struct trial {
    struct board board;
    struct scenario_result result;
    char wire[2000]; /* the bits of each field, with '|' after each frame and no ACKs */
    char commands[200];
};

static inline void trial_note_field(void *context, const struct board *board,
                                    const struct field *field)
{
    struct trial *trial = context;
    (void)board;
    if (field->kind == FIELD_COMMAND)
        text_append(trial->commands, sizeof trial->commands, "%02X ", field->value);
    for (int bit = field->bit_count - 1; field->kind != FIELD_ACK && bit >= 0; bit--)
        text_append(trial->wire, sizeof trial->wire, "%u%s", field->bits >> bit & 1,
                    bit ? "" : " ");
    if (field->kind == FIELD_END)
        text_append(trial->wire, sizeof trial->wire, "|");
}

/* `steps` is the inside of a flow list. It starts on the line after `head`. */
static inline struct scenario *trial_parse(const char *head, const char *steps)
{
    struct error error;
    struct scenario *scenario =
        scenario_parse(text_of("%s\nsteps: [%s]\n", head, steps), scratch_path("t.yaml"), &error);
    if (!scenario)
        fail_msg("%s", error.message);
    return scenario;
}

/* Valid until the next. */
static inline const struct trial *trial_with(const char *head, const char *steps,
                                             const struct scenario_options *options)
{
    static struct trial trial;
    static struct observer observer = {
        .watch = WATCH_FIELDS, .context = &trial, .field = trial_note_field};
    struct scenario *scenario = trial_parse(head, steps);
    trial.wire[0] = trial.commands[0] = '\0';
    scenario_board_init(scenario, 0, &trial.board);
    board_observe(&trial.board, &observer);
    scenario_run(scenario, 0, &trial.board, options, &trial.result);
    scenario_free(scenario);
    return &trial;
}

static inline const struct trial *trial_of(const char *head, const char *steps)
{
    return trial_with(head, steps, NULL);
}

static inline const struct trial *passing(const char *head, const char *steps)
{
    const struct trial *trial = trial_of(head, steps);
    const struct mismatch *first = &trial->result.mismatches[0];
    if (trial->result.outcome != OUTCOME_PASSED)
        fail_msg("%s\n%s: expected %s, actual %s\n%s", steps, first->subject, first->expected,
                 first->actual, trial->result.error.message);
    return trial;
}

static inline const struct mismatch *failing(const char *head, const char *steps)
{
    const struct trial *trial = trial_of(head, steps);
    if (trial->result.outcome != OUTCOME_FAILED)
        fail_msg("does not fail: %s\n%s", steps, trial->result.error.message);
    return &trial->result.mismatches[0];
}

static inline const char *timer_head(void)
{
    return text_of("chip: vk1024b\npanel: \"%s\"", source_path(TIMER_PANEL));
}

#endif
