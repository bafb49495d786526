/* `state`: the chip's settings, under the names that they have in a report's JSON. */
#include <limits.h>
#include <string.h>

#include "chips/outputs.h"
#include "scenarios/runner/values.h"
#include "sim/names.h"
#include "sim/text.h"

enum state_item {
    STATE_POWERED,
    STATE_OSCILLATOR,
    STATE_DISPLAY,
    STATE_CLOCK,
    STATE_CLOCK_HZ,
    STATE_FRAME_HZ,
    STATE_DUTY,
    STATE_BIAS,
    STATE_INVERSION,
    STATE_TIME_BASE,
    STATE_TIME_BASE_HZ,
    STATE_WDT_FLAG,
    STATE_TONE_HZ,
    STATE_BLINK_HZ,
    STATE_PIXELS,
    STATE_POWER_MODE,
    STATE_TEST_MODE,
    STATE_FRAMES,
    STATE_ITEMS,
};

enum { ONLY_I2C = 1 << 30 }; /* beside enum part_trait */

static const struct state_row {
    const char *name;
    enum { IS_FLAG, IS_WORD, IS_FREQUENCY, IS_FRACTION, IS_COUNT } form;
    unsigned needs;
    const char *words[5];
} state_rows[STATE_ITEMS] = {
    [STATE_POWERED] = {"powered", IS_FLAG, 0, {NULL}},
    [STATE_OSCILLATOR] = {"oscillator", IS_FLAG, 0, {NULL}},
    [STATE_DISPLAY] = {"display", IS_FLAG, 0, {NULL}},
    [STATE_CLOCK] = {"clock", IS_WORD, 0, {"rc", "crystal", "external"}},
    [STATE_CLOCK_HZ] = {"clock_hz", IS_FREQUENCY, 0, {NULL}},
    [STATE_FRAME_HZ] = {"frame_hz", IS_FREQUENCY, 0, {NULL}},
    [STATE_DUTY] = {"duty", IS_FRACTION, 0, {NULL}},
    [STATE_BIAS] = {"bias", IS_FRACTION, 0, {NULL}},
    [STATE_INVERSION] = {"inversion", IS_WORD, 0, {"line", "frame"}},
    [STATE_TIME_BASE] = {"time_base", IS_WORD, PART_TIME_BASE, {"off", "timer", "wdt"}},
    [STATE_TIME_BASE_HZ] = {"time_base_hz", IS_FREQUENCY, PART_TIME_BASE, {NULL}},
    [STATE_WDT_FLAG] = {"wdt_flag", IS_FLAG, PART_TIME_BASE, {NULL}},
    [STATE_TONE_HZ] = {"tone_hz", IS_FREQUENCY, PART_BUZZER, {NULL}},
    [STATE_BLINK_HZ] = {"blink_hz", IS_FREQUENCY, ONLY_I2C, {NULL}},
    [STATE_PIXELS] = {"pixels", IS_WORD, ONLY_I2C, {"ram", "on", "off"}},
    [STATE_POWER_MODE] = {"power_mode", IS_WORD, ONLY_I2C, {"LP1", "LP2", "NP", "HP"}},
    [STATE_TEST_MODE] = {"test_mode", IS_FLAG, 0, {NULL}},
    [STATE_FRAMES] = {"frames", IS_COUNT, 0, {NULL}},
};

const char *state_key(size_t index)
{
    return index < STATE_ITEMS ? state_rows[index].name : NULL;
}

static int64_t state_value(const struct board *board, size_t item)
{
    const struct lcd_mode *mode = &board->lcd.mode;
    struct chip_state state = board_state(board);
    const int64_t values[STATE_ITEMS] = {
        [STATE_POWERED] = state.powered,
        [STATE_OSCILLATOR] = state.oscillator,
        [STATE_DISPLAY] = state.display,
        [STATE_CLOCK] = board->registers.clock,
        [STATE_CLOCK_HZ] = state.clock_millihz,
        [STATE_FRAME_HZ] = state.frame_millihz,
        [STATE_DUTY] = mode->commons,
        [STATE_BIAS] = mode->bias,
        [STATE_INVERSION] = mode->frame_inversion,
        [STATE_TIME_BASE] = state.time_base.source,
        [STATE_TIME_BASE_HZ] = state.time_base_millihz,
        [STATE_WDT_FLAG] = state.time_base.flag,
        [STATE_TONE_HZ] = state.tone_millihz,
        [STATE_BLINK_HZ] = state.blink_millihz,
        [STATE_PIXELS] = mode->all_pixels,
        [STATE_POWER_MODE] = vkl_power_mode(board->registers.control),
        [STATE_TEST_MODE] = board->registers.test_mode,
        [STATE_FRAMES] = board->history.frames,
    };
    return values[item];
}

static bool read_word(const struct state_row *row, const struct node *node, int *value,
                      struct error *error)
{
    for (*value = 0; row->words[*value]; ++*value)
        if (name_equal(node->text, row->words[*value]))
            return true;
    node_error(node, error, "%s is '%.40s'; give one of", row->name, node->text);
    for (int i = 0; row->words[i]; i++)
        error_append(error, "%s %s", i ? "," : "", row->words[i]);
    return false;
}

static bool read_exact(const struct state_row *row, const struct node *node, int *value,
                       struct error *error)
{
    if (row->form == IS_WORD)
        return read_word(row, node, value, error);
    if (row->form == IS_COUNT)
        return node_integer(node, row->name, 0, INT_MAX, value, error);
    if (row->form == IS_FLAG) {
        bool flag = false;
        bool fine = node_boolean(node, row->name, &flag, error);
        *value = flag;
        return fine;
    }
    const char *denominator = node->text + (strncmp(node->text, "1/", 2) == 0 ? 2 : 0);
    if (denominator[0] < '2' || denominator[0] > '8' || denominator[1])
        return NODE_FAIL(node, error, "%s is '%.40s'; write it like 1/4", row->name, node->text);
    *value = denominator[0] - '0';
    return true;
}

static struct short_text exact_text(const struct state_row *row, int64_t value)
{
    struct short_text text = {""};
    text_append(text.s, sizeof text.s, "%s%s", row->form == IS_FRACTION ? "1/" : "",
                row->form == IS_WORD   ? row->words[value]
                : row->form == IS_FLAG ? (value ? "true" : "false")
                                       : decimal_text(value, 1, 0, "").s);
    return text;
}

static bool check_state(struct run *run, size_t item, const struct node *node)
{
    const struct state_row *row = &state_rows[item];
    unsigned traits = run->part->traits | (run->part->bus == BUS_I2C ? ONLY_I2C : 0);
    if (row->needs & ~traits)
        return NODE_FAIL(node, run->error, "%s has no %s; remove it", run->part->name, row->name);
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
