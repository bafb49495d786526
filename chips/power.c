#include "chips/power.h"

static double at_supply(const int na[2], int vdd_mv)
{
    int64_t above_mv = max_i64(0, min_i64(vdd_mv - 3000, 2000));
    return na[0] + (double)(na[1] - na[0]) * (double)above_mv / 2000;
}

static unsigned supply_estimate(const struct part *part, int vdd_mv)
{
    if (part->bus == BUS_I2C)
        return vdd_mv < 3000 || vdd_mv > 3300 ? ESTIMATE_OTHER_SUPPLY : 0;
    if (vdd_mv < 3000 || vdd_mv > 5000)
        return ESTIMATE_OTHER_SUPPLY;
    return vdd_mv == 3000 || vdd_mv == 5000 ? 0 : ESTIMATE_INTERPOLATED;
}

/* The printed figure is for LP1, 80 Hz and frame inversion. The datasheet gives the modes' ratios,
 * but for the frame rates and line inversion only an order. */
static void scale_for_vkl(struct current *current, uint8_t control)
{
    static const double modes[] = {0.5, 0.67, 1.0, 1.8};
    static const double frame_rates[] = {1.0, 0.96, 0.90, 0.85};
    double guessed =
        frame_rates[vkl_frame_rate(control)] * (control & VKL_FRAME_INVERSION ? 1 : 1.15);
    double factor = guessed * modes[vkl_power_mode(control)] / modes[0];
    current->typical_na *= factor;
    current->most_na *= factor;
    if (vkl_frame_rate(control) != 0 || !(control & VKL_FRAME_INVERSION))
        current->estimates |= ESTIMATE_VKL_FACTORS;
}

struct current power_current(const struct part *part, const struct registers *registers,
                             enum power_state state, int vdd_mv)
{
    if (state == POWER_OFF)
        return (struct current){0};
    const struct electrical *figures = part->electrical;
    const struct current_row *row = state == POWER_STANDBY      ? &figures->standby
                                    : state == POWER_CLOCK_ONLY ? &figures->clock_only
                                                                : &figures->display_on;
    struct current current = {
        .typical_na = at_supply(row->typical_na, vdd_mv),
        .most_na = at_supply(row->most_na, vdd_mv),
        .estimates = supply_estimate(part, vdd_mv) | (part->relative ? ESTIMATE_BORROWED : 0) |
                     (row->estimated ? ESTIMATE_NO_ROW : 0),
    };
    if (state != POWER_STANDBY)
        current.estimates |= (registers->clock != CHOOSE_RC ? ESTIMATE_OTHER_CLOCK : 0) |
                             (registers->tone_on ? ESTIMATE_TONE : 0);
    if (state == POWER_DISPLAY_ON && part->bus == BUS_I2C)
        scale_for_vkl(&current, registers->control);
    return current;
}

void power_catch_up(struct power *power, int64_t now_ps)
{
    int64_t ps = now_ps - power->since_ps;
    power->since_ps = now_ps;
    power->spent[power->state].ps += ps;
    power->spent[power->state].typical_na_ps += power->current.typical_na * (double)ps;
    power->spent[power->state].most_na_ps += power->current.most_na * (double)ps;
    if (ps > 0)
        power->estimates |= power->current.estimates;
}

struct current power_average(const struct power *power, enum power_state state)
{
    struct current sum = {.estimates = power->estimates};
    int64_t ps = 0;
    for (int i = 0; i < POWER_STATES; i++) {
        if (state == POWER_STATES || (int)state == i) {
            ps += power->spent[i].ps;
            sum.typical_na += power->spent[i].typical_na_ps;
            sum.most_na += power->spent[i].most_na_ps;
        }
    }
    if (ps == 0)
        return power->current;
    sum.typical_na /= (double)ps;
    sum.most_na /= (double)ps;
    return sum;
}

static const char *const state_names[POWER_STATES][2] = {
    {"supply off", "off"},
    {"standby", "standby"},
    {"clock only", "clock_only"},
    {"display on", "display_on"},
};

const char *power_state_name(enum power_state state)
{
    return state_names[state][0];
}

const char *power_state_key(enum power_state state)
{
    return state_names[state][1];
}

const char *power_estimate_text(int kind)
{
    static const char *const texts[ESTIMATE_KINDS] = {
        "borrowed from the nearest Vinka part",
        "interpolated between the 3 V and 5 V columns",
        "printed for another supply voltage",
        "no figure is printed for LCD OFF, so LCD ON's stands in",
        "printed for the RC oscillator",
        "the factors for frame rate and line inversion are guesses",
        "the buzzer's load is not included",
    };
    return texts[kind];
}

const char *vkl_power_mode_name(uint8_t control)
{
    static const char *const names[] = {"LP1", "LP2", "NP", "HP"};
    return names[vkl_power_mode(control)];
}
