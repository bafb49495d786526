/* What the steps and expectations share.
 *
 * Each is one function, called first with no board, to check its YAML against each chip, and then
 * with one, to act. It reads its values, returns if `run->board` is NULL, and does its work.
 * It returns false, with `run->error` set, for bad input. What is merely not as expected goes to
 * run_mismatch. To add one, write the function and give it a row in steps.c or expect.c. */
#ifndef SEGSIM_SCENARIOS_RUNNER_RUN_H
#define SEGSIM_SCENARIOS_RUNNER_RUN_H

#include "render/glass/yaml_tree.h"
#include "scenarios/runner/keys.h"
#include "scenarios/runner/scenario.h"

enum {
    MOST_CHIPS = 32,
    MOST_CASES = 1000,
    MOST_STEPS = 10000000,        /* with repeats written out, over all cases */
    MOST_CHARACTERS = 200000000,  /* likewise */
    MOST_VALUE_BYTES = 4096,      /* in one scalar */
    MOST_ITEMS = MOST_VALUE_BYTES /* nibbles, bytes or commands in one step */
};

/* A capture or a golden picture that a step names. */
struct input {
    struct input *next;
    bool settled; /* a golden that has matched or been written, and must not be rewritten */
    char path[];
};

struct scenario {
    char *text;
    struct yaml_tree *tree;
    const struct node *root;
    const char *name;
    int case_count, cases_per_chip;
    struct scenario_case *cases;
    struct panel *panels[MOST_CHIPS]; /* a grid is made only when it is needed */
    bool has_panel;
    uint64_t failing_codes; /* a bit for each finding that fails a run unless a step expects it */
    int64_t step_count;
    struct input *inputs;
};

enum { VKL_DISPLAY_ON = 0x08 }; /* in the mode command */

/* Firmware cannot read a VKL part's settings back, so it remembers the bytes that it last sent. */
struct sent_settings {
    uint8_t mode, control, system;
};

struct run {
    struct scenario *scenario;
    int index;
    const struct part *part;
    struct error *error;
    struct board *board;

    /* While checking. */
    int64_t repeats; /* how often the present step will run in one case */
    int64_t steps, characters, waits_ps;

    /* While running. */
    struct scenario_options options;
    struct scenario_result *result;
    struct host host;
    struct sent_settings sent;
    struct findings capture_findings;
    uint64_t expected_codes;
    int64_t looks;  /* spent on `within` and `for` */
    bool last_look; /* an expectation that is not met now has failed */
    bool skipped;
    const struct node *step;
    int symptoms;
    const struct node *raised_at[FINDING_CODE_COUNT];
};

typedef bool step_function(struct run *run, const struct node *node);

/* steps.c */
bool run_steps(struct run *run, const struct node *steps);
/* While checking, these count toward the limits; while running they do nothing. */
bool run_reserve_steps(struct run *run, const struct node *node, int count);
bool run_reserve_time(struct run *run, const struct node *node, int64_t ps);

/* run.c */
bool run_check(struct scenario *scenario, int index, struct error *error);
void run_advance_to(struct run *run, int64_t time_ps);
void run_wait(struct run *run, int64_t ps);
void run_drive(struct run *run, enum pin pin, enum drive drive);
void run_diagnose(const struct run *run, struct findings *findings);
void run_note_findings(struct run *run);
const struct panel *run_panel(struct run *run); /* NULL, with the error set, without memory */
void run_mismatch(struct run *run, const struct node *node, const char *subject,
                  const char *expected, const char *actual);

step_function step_bits, step_bus, step_command, step_expect, step_i2c, step_modify, step_pin,
    step_power, step_read, step_replay, step_show, step_write;
step_function expect_current, expect_dark, expect_finding, expect_frequency, expect_lit,
    expect_no_finding, expect_picture, expect_pin, expect_ram, expect_rms, expect_state,
    expect_text;

/* step_command.c */
struct sent_settings settings_at_reset(void);

/* scenario.c: finds or adds the file that `node` names. NULL on failure. */
struct input *scenario_input(struct scenario *scenario, const struct node *node, const char *what,
                             struct error *error);

#endif
