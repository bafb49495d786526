/* `ram`, `state` and `current`: a look inside the chip, with no traffic on the bus. */
#include <limits.h>
#include <string.h>

#include "chips/outputs.h"
#include "scenarios/runner/values.h"
#include "sim/text.h"

const char *const ram_keys[] = {"address", "data", NULL};

bool expect_ram(struct run *run, const struct node *node)
{
    const struct part *part = run->part;
    bool map = node->kind == NODE_MAP;
    int address;
    struct nibbles expected;
    if ((map && (!node_check_keys(node, ram_keys, "ram", run->error) ||
                 !value_needed(node, "data", "ram", run->error))) ||
        !address_read(run, node, &address) ||
        !nibbles_read(map ? node_get(node, "data") : node, "ram", "X-", &expected, run->error))
        return false;
    int first = part_first_address(part);
    if (address < first || !part_address_has_pin(part, address + expected.count - 1))
        return NODE_FAIL(node, run->error,
                         "%d digit%s from address %s: %s has RAM only from %s to %s; check the "
                         "address",
                         expected.count, plural(expected.count), part_address_text(part, address).s,
                         part->name, part_address_text(part, first).s,
                         part_address_text(part, first + part_address_count(part) - 1).s);
    if (run->board) {
        struct ram_text actual = ram_text(&run->board->ram, part);
        nibbles_compare(run, node, "RAM", address, &expected, actual.s + (address - first));
    }
    return true;
}

enum state_item {
    STATE_POWERED,
    STATE_OSCILLATOR,
    STATE_DISPLAY,
    STATE_TEST_MODE,
    STATE_CLOCK,
    STATE_FRAME_RATE,
    STATE_TONE,
    STATE_BLINK,
    STATE_DUTY,
    STATE_BIAS,
    STATE_FRAMES,
    STATE_ITEMS,
};

static const struct state_row {
    const char *name;
    enum { IS_FLAG, IS_FREQUENCY, IS_FRACTION, IS_COUNT } form;
} state_rows[STATE_ITEMS] = {
    [STATE_POWERED] = {"powered", IS_FLAG},     [STATE_OSCILLATOR] = {"oscillator", IS_FLAG},
    [STATE_DISPLAY] = {"display", IS_FLAG},     [STATE_TEST_MODE] = {"test_mode", IS_FLAG},
    [STATE_CLOCK] = {"clock_hz", IS_FREQUENCY}, [STATE_FRAME_RATE] = {"frame_hz", IS_FREQUENCY},
    [STATE_TONE] = {"tone_hz", IS_FREQUENCY},   [STATE_BLINK] = {"blink_hz", IS_FREQUENCY},
    [STATE_DUTY] = {"duty", IS_FRACTION},       [STATE_BIAS] = {"bias", IS_FRACTION},
    [STATE_FRAMES] = {"frames", IS_COUNT},
};

const char *state_key(size_t index)
{
    return index < STATE_ITEMS ? state_rows[index].name : NULL;
}

static int64_t state_value(const struct board *board, size_t item)
{
    struct chip_state state = board_state(board);
    const int64_t values[STATE_ITEMS] = {
        [STATE_POWERED] = state.powered,         [STATE_OSCILLATOR] = state.oscillator,
        [STATE_DISPLAY] = state.display,         [STATE_TEST_MODE] = board->registers.test_mode,
        [STATE_CLOCK] = state.clock_millihz,     [STATE_FRAME_RATE] = state.frame_millihz,
        [STATE_TONE] = state.tone_millihz,       [STATE_BLINK] = state.blink_millihz,
        [STATE_DUTY] = board->registers.commons, [STATE_BIAS] = board->registers.bias,
        [STATE_FRAMES] = board->history.frames,
    };
    return values[item];
}

static bool read_exact(const struct state_row *row, const struct node *node, int *value,
                       struct error *error)
{
    if (row->form == IS_COUNT)
        return node_integer(node, row->name, 0, INT_MAX, value, error);
    if (row->form == IS_FLAG) {
        bool flag = false;
        bool fine = node_boolean(node, row->name, &flag, error);
        *value = flag;
        return fine;
    }
    const char *text = node->text;
    if (strncmp(text, "1/", 2) != 0 || text[2] < '2' || text[2] > '8' || text[3])
        return NODE_FAIL(node, error, "%s is '%.40s'; write it like 1/4", row->name, text);
    *value = text[2] - '0';
    return true;
}

static struct short_text exact_text(const struct state_row *row, int64_t value)
{
    struct short_text text = {""};
    if (row->form == IS_FLAG)
        text_append(text.s, sizeof text.s, "%s", value ? "true" : "false");
    else
        text_append(text.s, sizeof text.s, "%s%lld", row->form == IS_FRACTION ? "1/" : "",
                    (long long)value);
    return text;
}

static bool check_state(struct run *run, size_t item, const struct node *node)
{
    const struct state_row *row = &state_rows[item];
    int64_t actual = run->board ? state_value(run->board, item) : 0;
    if (row->form == IS_FREQUENCY) {
        struct tolerance hertz;
        if (!tolerance_read(node, row->name, QUANTITY_FREQUENCY, &hertz, run->error))
            return false;
        if (run->board)
            tolerance_compare(run, node, row->name, QUANTITY_FREQUENCY, hertz, (double)actual);
        return true;
    }
    int expected = 0;
    if (!read_exact(row, node, &expected, run->error))
        return false;
    if (run->board && actual != expected)
        run_mismatch(run, node, row->name, exact_text(row, expected).s, exact_text(row, actual).s);
    return true;
}

bool expect_state(struct run *run, const struct node *node)
{
    if (!table_check_keys(node, state_key, "state", run->error))
        return false;
    for (int i = 0; i < node->count; i++)
        if (!check_state(run, table_index(state_key, node->keys[i]->text), node->items[i]))
            return false;
    return true;
}

const char *const current_keys[] = {"typical", "max", "average", NULL};

bool expect_current(struct run *run, const struct node *node)
{
    static const char *const subjects[] = {"typical current", "maximum current", "average current"};
    bool map = node->kind == NODE_MAP;
    if (map && (!node_check_keys(node, current_keys, "current", run->error) ||
                !entries_expect(node, "current", "{typical: 80uA}", run->error)))
        return false;
    struct power power = run->board ? board_state(run->board).power : (struct power){0};
    const double actual_na[] = {power.current.typical_na, power.current.most_na,
                                power_average(&power, POWER_STATES).typical_na};
    for (size_t i = 0; i < COUNT_OF(subjects); i++) {
        const struct node *value = map ? node_get(node, current_keys[i]) : i == 0 ? node : NULL;
        struct tolerance amperes;
        if (value && !tolerance_read(value, "current", QUANTITY_CURRENT, &amperes, run->error))
            return false;
        if (value && run->board)
            tolerance_compare(run, value, subjects[i], QUANTITY_CURRENT, amperes, actual_na[i]);
    }
    return true;
}
