/* `pin` and `frequency`: what a probe on a pin would show. */
#include "chips/outputs.h"
#include "scenarios/runner/values.h"
#include "sim/text.h"

/* Enough changes for several periods of the slowest waveform, a COM pin over two frames. */
enum { MOST_CHANGES = 400, PERIODS = 2 };

static double lcd_pin_mv(const struct board *board, const struct any_pin *pin)
{
    struct lcd_levels levels;
    board_lcd_levels(board, &levels);
    return pin->kind == COM_PIN ? levels.com_mv[pin->number] : levels.seg_mv[pin->number];
}

static bool check_level(struct run *run, const struct any_pin *pin, const struct node *value)
{
    char subject[32] = "";
    text_append(subject, sizeof subject, "pin %s", pin->label);
    if (pin->kind != LOGIC_PIN) {
        struct tolerance volts;
        if (!tolerance_read(value, pin->label, QUANTITY_VOLTAGE, &volts, run->error))
            return false;
        if (run->board)
            tolerance_compare(run, value, subject, QUANTITY_VOLTAGE, volts,
                              lcd_pin_mv(run->board, pin));
        return true;
    }
    enum drive level;
    if (!level_read(value, pin->label, false, &level, run->error))
        return false;
    bool high = level == DRIVE_HIGH;
    if (run->board && board_pin(run->board, (enum pin)pin->number) != high)
        run_mismatch(run, value, subject, high ? "1" : "0", high ? "0" : "1");
    return true;
}

bool expect_pin(struct run *run, const struct node *node)
{
    if (!entries_expect(node, "pin", "{IRQ: 0}", run->error))
        return false;
    for (int i = 0; i < node->count; i++) {
        struct any_pin pin;
        if (!pin_read(run, node->keys[i], WATCH_PINS, true, &pin) ||
            !check_level(run, &pin, node->items[i]))
            return false;
    }
    return true;
}

/* A COM pin is at its top rail once in each period of its waveform. */
static bool is_high(const struct board *board, const struct any_pin *pin)
{
    if (pin->kind == LOGIC_PIN)
        return board_pin(board, (enum pin)pin->number);
    int low_mv;
    int high_mv;
    board_lcd_rails(board, &low_mv, &high_mv);
    return lcd_pin_mv(board, pin) >= high_mv;
}

/* Times the pin's rising edges on a copy of the board, so that the run's own time stands still. */
static double measure_millihz(const struct board *board, const struct any_pin *pin)
{
    struct board copy = *board;
    board_drop_observers(&copy);
    unsigned watch = pin->kind == LOGIC_PIN ? PIN_BIT(pin->number) : WATCH_LEVELS;
    bool was_high = is_high(&copy, pin);
    int64_t first_ps = 0;
    int rises = 0;
    for (int change = 0; change < MOST_CHANGES; change++) {
        int64_t next_ps = board_next_change(&copy, watch);
        if (next_ps == TIME_NEVER)
            break;
        board_advance_to(&copy, next_ps);
        bool high = is_high(&copy, pin);
        if (high && !was_high && rises++ == 0)
            first_ps = copy.now_ps;
        if (rises > PERIODS)
            return (double)PS_MILLIHZ * PERIODS / (double)(copy.now_ps - first_ps);
        was_high = high;
    }
    return 0;
}

bool expect_frequency(struct run *run, const struct node *node)
{
    if (!entries_expect(node, "frequency", "{BZ: 4096Hz}", run->error))
        return false;
    for (int i = 0; i < node->count; i++) {
        struct any_pin pin;
        struct tolerance hertz;
        if (!pin_read(run, node->keys[i], WATCH_PINS, true, &pin) ||
            !tolerance_read(node->items[i], pin.label, QUANTITY_FREQUENCY, &hertz, run->error))
            return false;
        if (pin.kind == SEG_PIN || (pin.kind == LOGIC_PIN && pin.number < PIN_OSCI))
            return NODE_FAIL(node->keys[i], run->error,
                             "%s follows the data and has no one frequency; measure a COM pin, "
                             "IRQ, BZ or OSCI",
                             pin.label);
        char subject[40] = "";
        text_append(subject, sizeof subject, "frequency of %s", pin.label);
        if (run->board)
            tolerance_compare(run, node->items[i], subject, QUANTITY_FREQUENCY, hertz,
                              measure_millihz(run->board, &pin));
    }
    return true;
}
