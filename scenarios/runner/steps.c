/* The table of steps, the walk through a list of them, and the limits on its length. */
#include <string.h>

#include "scenarios/runner/values.h"

static step_function step_repeat, step_wait;

static const struct step_row {
    const char *name;
    step_function *perform;
} step_rows[] = {
    {"command", step_command}, {"write", step_write},   {"read", step_read},
    {"modify", step_modify},   {"show", step_show},     {"bits", step_bits},
    {"i2c", step_i2c},         {"pin", step_pin},       {"bus", step_bus},
    {"power", step_power},     {"replay", step_replay}, {"wait", step_wait},
    {"repeat", step_repeat},   {"expect", step_expect},
};

const char *step_key(size_t index)
{
    return index < COUNT_OF(step_rows) ? step_rows[index].name : NULL;
}

bool run_reserve_steps(struct run *run, const struct node *node, int count)
{
    if (run->board)
        return true;
    wide_int steps = (wide_int)count * run->repeats * run->scenario->case_count;
    if (steps > MOST_STEPS - run->steps)
        return NODE_FAIL(node, run->error,
                         "the scenario comes to more than %d steps over all repeats and "
                         "combinations; repeat less, or use one long wait",
                         MOST_STEPS);
    run->steps += (int64_t)steps;
    return true;
}

bool run_reserve_time(struct run *run, const struct node *node, int64_t ps)
{
    if (run->board)
        return true;
    if ((wide_int)ps * run->repeats > TIME_LIMIT_PS - run->waits_ps)
        return NODE_FAIL(node, run->error, "the waits add up to more than 100 days; shorten them");
    run->waits_ps += ps * run->repeats;
    return true;
}

static bool step_wait(struct run *run, const struct node *node)
{
    int64_t ps;
    if (!node_quantity(node, "wait", QUANTITY_TIME, &ps, run->error) ||
        !run_reserve_time(run, node, ps))
        return false;
    if (run->board)
        run_wait(run, ps);
    return true;
}

const char *const repeat_keys[] = {"times", "steps", NULL};

static bool step_repeat(struct run *run, const struct node *node)
{
    int times = 0;
    if (!node_check_keys(node, repeat_keys, "repeat", run->error) ||
        !value_needed(node, "times", "repeat", run->error) ||
        !value_needed(node, "steps", "repeat", run->error) ||
        !node_integer(node_get(node, "times"), "times", 1, MOST_STEPS, &times, run->error))
        return false;
    const struct node *steps = node_get(node, "steps");
    if (!run->board) {
        run->repeats *= times;
        bool fine = run_steps(run, steps);
        run->repeats /= times;
        return fine;
    }
    int outer_pass = run->result->pass;
    for (int pass = 1; pass <= times; pass++) {
        run->result->pass = pass;
        if (!run_steps(run, steps))
            return false;
    }
    run->result->pass = outer_pass;
    return true;
}

/* The length of a step's text stands for the work that it makes. */
static bool count_characters(struct run *run, const struct node *node, int64_t runs)
{
    size_t length = strnlen(node->text, MOST_VALUE_BYTES + 1);
    if (length > MOST_VALUE_BYTES || node->count > MOST_ITEMS)
        return NODE_FAIL(node, run->error,
                         "this has more than %d characters or items; split the step", MOST_ITEMS);
    run->characters += runs * (int64_t)(length + 1);
    if (run->characters > MOST_CHARACTERS)
        return NODE_FAIL(node, run->error,
                         "the steps come to more than %d characters over all repeats and "
                         "combinations; repeat less",
                         MOST_CHARACTERS);
    for (int i = 0; i < node->count; i++)
        if (!count_characters(run, node->items[i], runs) ||
            (node->keys && !count_characters(run, node->keys[i], runs)))
            return false;
    return true;
}

static bool check_step(struct run *run, const struct node *step)
{
    if (step->kind != NODE_MAP)
        return NODE_FAIL(step, run->error,
                         "a step is a name, a colon, a space and a value; write it like "
                         "'- wait: 1s'");
    const char *first = step->count > 1 ? step->keys[0]->text : NULL;
    if (first)
        return NODE_FAIL(step->keys[1], run->error,
                         "'%.40s' is beside '%.40s' in one step; indent it further if it belongs "
                         "to '%.40s', or start a new step with '- '",
                         step->keys[1]->text, first, first);
    if (!table_check_keys(step, step_key, "a step", run->error) || !run_reserve_steps(run, step, 1))
        return false;
    int64_t runs = run->repeats * run->scenario->case_count;
    return node_get(step, "repeat") || count_characters(run, step->items[0], runs);
}

static bool step_went_well(struct run *run, const struct node *step)
{
    if (run->result->mismatch_count > 0)
        return false;
    run_note_findings(run);
    /* Time stops there, so edges would run together and expectations mean nothing. */
    if (run->board->now_ps == TIME_LIMIT_PS && !node_get(step, "wait") && !node_get(step, "expect"))
        return NODE_FAIL(step, run->error, "the run reaches its limit of 100 days; shorten it");
    return true;
}

bool run_steps(struct run *run, const struct node *steps)
{
    if (steps->kind != NODE_LIST || steps->count == 0)
        return NODE_FAIL(steps, run->error,
                         "'steps' must be a list of one or more; start each with '- '");
    for (int i = 0; i < steps->count; i++) {
        const struct node *step = steps->items[i];
        run->step = step;
        if (!run->board && !check_step(run, step))
            return false;
        const struct step_row *row = &step_rows[table_index(step_key, step->keys[0]->text)];
        if (!row->perform(run, step->items[0]) || (run->board && !step_went_well(run, step)))
            return false;
    }
    return true;
}
