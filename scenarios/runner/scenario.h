/* Scenario files: load and check one, then run each of its combinations on a board.
 *
 *     struct scenario *scenario = scenario_load(path, &error);
 *     scenario_board_init(scenario, 0, &board);
 *     board_observe(&board, ...);
 *     scenario_run(scenario, 0, &board, NULL, &result);
 *
 * A scenario belongs to one thread at a time. The format is in docs/scenarios.md. */
#ifndef SEGSIM_SCENARIOS_RUNNER_SCENARIO_H
#define SEGSIM_SCENARIOS_RUNNER_SCENARIO_H

#include "chips/board.h"
#include "render/glass/panel.h"

struct scenario;

/* One combination of chip, vdd and osc. */
struct scenario_case {
    struct board_config config;
    char label[80]; /* "vk0256, 5 V, osc min": the chip, and whatever else has several values */
};

/* Every step is checked against every chip, and the panel is read. NULL on failure. */
struct scenario *scenario_load(const char *path, struct error *error);
struct scenario *scenario_parse(const char *text, const char *path, struct error *error);
void scenario_free(struct scenario *scenario);

const char *scenario_path(const struct scenario *scenario);
const char *scenario_name(const struct scenario *scenario); /* the file's, if it gives none */
int scenario_case_count(const struct scenario *scenario);
const struct scenario_case *scenario_case(const struct scenario *scenario, int index);

/* How many steps all its cases run, with repeats written out. */
int64_t scenario_step_count(const struct scenario *scenario);

/* The scenario's own panel, or else the part's grid. NULL if memory runs out. */
const struct panel *scenario_panel(struct scenario *scenario, int index);

/* Fails if `output` is the scenario's file, or a panel, capture or picture that it names. */
bool scenario_spared_by(const struct scenario *scenario, const char *output, struct error *error);

/* board_init with the case's configuration, and the panel's visible segments. */
void scenario_board_init(const struct scenario *scenario, int index, struct board *board);

/* All zeros is a plain run. */
struct scenario_options {
    bool update_pictures; /* a golden that differs is rewritten, and the run goes on */
    void *context;
    /* Stands in for board_advance_to, which it must call. It is also called, with no time
     * passing, before the host changes a pin. To stop a run early, advance to TIME_LIMIT_PS. */
    void (*advance)(void *context, struct board *board, int64_t time_ps);
};

enum outcome {
    OUTCOME_PASSED,
    OUTCOME_FAILED,
    OUTCOME_SKIPPED, /* nothing failed, but this build cannot compare pictures */
    OUTCOME_BROKEN,  /* a file could not be read or written */
    OUTCOME_COUNT,
};

struct mismatch {
    int line, column;
    int64_t time_ps;
    char subject[96]; /* "pin /IRQ" */
    char expected[512], actual[512];
};

enum { MOST_MISMATCHES = 8 };

struct scenario_result {
    enum outcome outcome;
    int64_t time_ps; /* when the run stopped; the board stands there */
    int pictures_updated;
    struct findings findings;
    struct error error; /* why it is broken or skipped */

    /* For a failure. */
    int mismatch_count;
    struct mismatch mismatches[MOST_MISMATCHES];
    int pass;                    /* of the innermost repeat, from 1; 0 outside any */
    bool wants_other_segments;   /* then `wanted` is what the step expected to be lit */
    struct segment_map wanted;   /* otherwise as the glass is */
    char golden_path[PATH_SIZE]; /* the picture that differs, or "" */
};

/* Stops at the first step that fails. `options` may be NULL. */
void scenario_run(struct scenario *scenario, int index, struct board *board,
                  const struct scenario_options *options, struct scenario_result *result);

/* A line of the file, without its end, for a report. */
struct source_line {
    char s[200];
};

struct source_line scenario_line(const struct scenario *scenario, int line);

#endif
