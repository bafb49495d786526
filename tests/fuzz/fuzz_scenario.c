/* A scenario, and after it the table.csv and capture.vcd that it may name. */
#include "scenarios/runner/scenario.h"
#include "tests/fuzz/fuzz.h"

enum { MOST_STEPS_RUN = 5000, MOST_ADVANCES = 20000 };

/* A run that goes on for long meets the end of time instead. */
static void advance(void *context, struct board *board, int64_t time_ps)
{
    int *count = context;
    REQUIRE(time_ps <= TIME_LIMIT_PS);
    board_advance_to(board, ++*count > MOST_ADVANCES ? TIME_LIMIT_PS : time_ps);
}

static void run_case(struct scenario *scenario, int index, struct scenario_result *result)
{
    static struct board board;
    int count = 0;
    struct scenario_options options = {.context = &count, .advance = advance};
    scenario_board_init(scenario, index, &board);
    scenario_run(scenario, index, &board, &options, result);
    REQUIRE((result->outcome == OUTCOME_FAILED) == (result->mismatch_count > 0));
    for (int i = 0; i < result->mismatch_count; i++)
        REQUIRE(result->mismatches[i].line > 0 && result->mismatches[i].subject[0]);
    if (result->outcome == OUTCOME_BROKEN || result->outcome == OUTCOME_SKIPPED)
        require_message(&result->error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct scenario_result first;
    static struct scenario_result again;
    struct fuzz_part capture = {data, size};
    struct fuzz_part yaml = fuzz_next_part(&capture);
    struct fuzz_part table = fuzz_next_part(&capture);
    if (!fuzz_stays_in_folder(yaml) || !fuzz_stays_in_folder(table))
        return 0;
    fuzz_file("table.csv", table.data, table.size);
    fuzz_file("capture.vcd", capture.data, capture.size);

    struct error error = {""};
    struct scenario *scenario = scenario_load(fuzz_file("s.yaml", yaml.data, yaml.size), &error);
    if (!scenario) {
        require_message(&error);
    } else if (scenario_step_count(scenario) <= MOST_STEPS_RUN) {
        /* A failure's trace comes from a second run, which must go the same way. */
        int last = scenario_case_count(scenario) - 1;
        run_case(scenario, last, &first);
        run_case(scenario, last, &again);
        REQUIRE(first.outcome == again.outcome && first.time_ps == again.time_ps);
    }
    scenario_free(scenario);
    return 0;
}
