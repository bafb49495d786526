/* `expect`: the table of expectations, and waiting for them. */
#include "chips/outputs.h"
#include "scenarios/runner/values.h"
#include "sim/text.h"

/* Waiting looks only when something that is expected may have changed. This bounds a wait for a
 * pin that never stops moving. */
enum { MOST_LOOKS = 1000000, WATCH_NAMED_PINS = 1 << 20 };

static const struct expectation {
    const char *name;
    step_function *check;
    unsigned watch;
    int cost; /* of a look, in those at a pin */
} expectations[] = {
    {"pin", expect_pin, WATCH_NAMED_PINS, 1},
    {"ram", expect_ram, 0, 1},
    {"state", expect_state, 0, 1},
    {"text", expect_text, WATCH_PICTURE, 10},
    {"lit", expect_lit, WATCH_PICTURE, 10},
    {"dark", expect_dark, WATCH_PICTURE, 10},
    {"rms", expect_rms, WATCH_PICTURE, 10},
    {"frequency", expect_frequency, 0, 50},
    {"current", expect_current, 0, 1},
    {"finding", expect_finding, 0, 20},
    {"no-finding", expect_no_finding, 0, 20},
    /* Last, as --update rewrites a golden only if all else is met. */
    {"picture", expect_picture, WATCH_PICTURE, 20000},
    {"within", NULL, 0, 0},
    {"for", NULL, 0, 0},
};

const char *expect_key(size_t index)
{
    return index < COUNT_OF(expectations) ? expectations[index].name : NULL;
}

static unsigned watch_named_pins(const struct node *pins)
{
    unsigned watch = 0;
    for (int i = 0; i < pins->count; i++) {
        enum pin pin;
        watch |= pin_find(pins->keys[i]->text, &pin) ? PIN_BIT(pin) : WATCH_LEVELS;
    }
    return watch;
}

struct look {
    unsigned watch;
    int cost;
};

/* Tries every expectation at the present time. */
static bool look(struct run *run, const struct node *node, struct look *taken)
{
    *taken = (struct look){0};
    if (run->board) {
        run->result->mismatch_count = 0;
        run->result->wants_other_segments = false;
        run->result->golden_path[0] = '\0';
    }
    for (const struct expectation *row = expectations; row->check; row++) {
        const struct node *value = node_get(node, row->name);
        if (!value)
            continue;
        if (!row->check(run, value))
            return false;
        taken->watch |= row->watch == WATCH_NAMED_PINS ? watch_named_pins(value) : row->watch;
        taken->cost += row->cost;
    }
    return true;
}

static void add_to_subjects(struct scenario_result *result, const char *word, int64_t ps)
{
    for (int i = 0; i < result->mismatch_count; i++)
        text_append(result->mismatches[i].subject, sizeof result->mismatches[i].subject, ", %s %s",
                    word, duration_text(ps).s);
}

/* With `hold`, all must be met at every look; otherwise, at one. */
static bool follow(struct run *run, const struct node *node, int64_t span_ps, bool hold)
{
    const struct board *board = run->board;
    int64_t start_ps = board->now_ps;
    int64_t end_ps = start_ps + min_i64(span_ps, TIME_LIMIT_PS - start_ps);
    for (;;) {
        struct look taken;
        bool spent = run->looks > MOST_LOOKS;
        run->last_look = hold || spent || board->now_ps >= end_ps;
        if (!look(run, node, &taken))
            return false;
        bool met = run->result->mismatch_count == 0;
        if (!met && run->last_look && span_ps > 0)
            add_to_subjects(run->result, hold ? "after" : "within", board->now_ps - start_ps);
        if (met ? !hold || board->now_ps >= end_ps : run->last_look)
            return true;
        if (spent)
            return NODE_FAIL(node, run->error,
                             "what this expects changes too often to follow for %s; shorten 'for'",
                             duration_text(span_ps).s);
        int64_t next_ps = min_i64(board_next_change(board, taken.watch), board->queue.next_ps);
        run->looks += next_ps < end_ps ? taken.cost : 0;
        run_advance_to(run, min_i64(max_i64(next_ps, board->now_ps + 1), end_ps));
    }
}

bool step_expect(struct run *run, const struct node *node)
{
    if (!run->board && !table_check_keys(node, expect_key, "expect", run->error))
        return false;
    const struct node *within = node_get(node, "within");
    const struct node *hold = node_get(node, "for");
    const struct node *span = hold ? hold : within;
    if (within && hold)
        return NODE_FAIL(node, run->error,
                         "'within' and 'for' are in one expect; give each a step of its own");
    if (span && node->count == 1)
        return NODE_FAIL(node, run->error, "this expects nothing; add pin, text, lit or the like");
    int64_t span_ps = 0;
    if (!node_quantity(span, hold ? "for" : "within", QUANTITY_TIME, &span_ps, run->error) ||
        !run_reserve_time(run, node, hold ? span_ps : 0))
        return false;
    if (run->board)
        return follow(run, node, span_ps, hold != NULL);
    struct look taken;
    return look(run, node, &taken) && run_reserve_steps(run, node, taken.cost / 100);
}
