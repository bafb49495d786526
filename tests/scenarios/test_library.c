/* The library covers what it claims to. That it passes is the run-library test's business. */
#include "scenarios/runner/files.h"
#include "tests/scenarios/trial.h"

enum { VINKA_PARTS = 5, MOST_ROWS = 64 };

struct coverage {
    bool commands[VINKA_PARTS][MOST_ROWS];
    bool findings[FINDING_CODE_COUNT];
};

static void note_command(void *context, const struct board *board, const struct field *field)
{
    struct coverage *coverage = context;
    for (int i = 0; field->kind == FIELD_COMMAND && field->command && i < VINKA_PARTS; i++)
        if (board->config.part.commands == part_at(i)->commands)
            coverage->commands[i][field->command - part_at(i)->commands] = true;
}

static struct coverage run_library(void)
{
    static struct board board;
    static struct scenario_result result;
    struct coverage coverage = {0};
    struct error error;
    struct file_list list = {0};
    assert_true(file_list_add(&list, source_path("scenarios"), &error));
    for (size_t i = 0; i < list.count; i++) {
        struct scenario *scenario = scenario_load(list.paths[i], &error);
        assert_non_null(scenario);
        for (int j = 0; j < scenario_case_count(scenario); j++) {
            struct observer observer = {WATCH_FIELDS, &coverage, NULL, note_command, NULL};
            scenario_board_init(scenario, j, &board);
            board_observe(&board, &observer);
            scenario_run(scenario, j, &board, NULL, &result);
            board_drop_observers(&board);
            for (int k = 0; k < result.findings.count; k++)
                coverage.findings[result.findings.items[k].code] = true;
        }
        scenario_free(scenario);
    }
    file_list_free(&list);
    return coverage;
}

TEST(the_library_sends_every_command_of_every_vinka_part)
{
    struct coverage coverage = run_library();
    for (int i = 0; i < VINKA_PARTS; i++) {
        const struct part *part = part_at(i);
        assert_false(part->relative);
        for (int row = 0; part->commands[row].name; row++)
            if (!coverage.commands[i][row])
                fail_msg("no scenario sends %s to %s", part->commands[row].name, part->name);
    }
    assert_true(part_at(VINKA_PARTS)->relative);
}

TEST(the_library_raises_every_finding_that_needs_no_capture)
{
    static const char of_captures[] =
        "input-level read-mismatch ack-mismatch capture-cut capture-rounded timing-uncertain";
    struct coverage coverage = run_library();
    for (int code = 0; code < FINDING_CODE_COUNT; code++)
        if (!coverage.findings[code] && !strstr(of_captures, finding_code_name(code)))
            fail_msg("no scenario raises %s", finding_code_name(code));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_library_sends_every_command_of_every_vinka_part),
        cmocka_unit_test(the_library_raises_every_finding_that_needs_no_capture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
