/* The text report's sections on the chip's state and its supply current. */
#include "cli/report.h"
#include "cli/terminal.h"
#include "sim/text.h"

#define ADD(buffer, ...) text_append(buffer, sizeof(buffer), __VA_ARGS__)

enum { LABEL_COLUMN = 14 };

static void print_row(const char *label, const char *text)
{
    printf("  %-*s", LABEL_COLUMN - 2, label);
    print_wrapped(LABEL_COLUMN, text);
}

void print_drive(const struct report *report)
{
    const struct board *board = report->board;
    const struct lcd_mode *mode = &board->lcd.mode;
    struct chip_state state = board_state(board);
    char line[300] = "";
    ADD(line, "%s; 1/%d duty, 1/%d bias", mode->on ? "on" : "off", mode->commons, mode->bias);
    if (mode->on && !state.oscillator)
        ADD(line, "; the scan is frozen");
    else if (mode->on)
        ADD(line, ", %s frames, %s inversion", frequency_text(state.frame_millihz).s,
            mode->frame_inversion ? "frame" : "line");
    if (board->config.part.bus == BUS_I2C)
        ADD(line, ", power mode %s", vkl_power_mode_name(board->registers.control));
    if (mode->all_pixels != PIXELS_FROM_RAM)
        ADD(line, "; all pixels %s", mode->all_pixels == PIXELS_ALL_ON ? "on" : "off");
    if (state.blink_millihz)
        ADD(line, "; blinking at %s", frequency_text(state.blink_millihz).s);
    print_row("Display", line);
    if (!mode->on || !state.oscillator)
        return;
    struct picture sample = board_picture(board);
    sample.on = (struct segment_map){{1}};
    line[0] = '\0';
    ADD(line, "%s; across a segment %.2f V RMS when on, %.2f V when off",
        voltage_text(sample.vop_mv).s, picture_rms_mv(&sample, 0, 0) / 1000,
        picture_rms_mv(&sample, 1, 0) / 1000);
    print_row("LCD drive", line);
}

static void print_clock(const struct board *board, const struct chip_state *state)
{
    static const char *const sources[] = {"RC", "crystal", "OSCI"};
    const char *source = sources[board->registers.clock];
    char line[100] = "";
    if (state->oscillator)
        ADD(line, "on; %s at %s", source, frequency_text(state->clock_millihz).s);
    else if (board->oscillator.source.kind == CLOCK_PIN)
        ADD(line, "OSCI is selected and has no clock");
    else
        ADD(line, "off; %s is selected", source);
    print_row("Oscillator", line);
}

static void print_time_base(const struct board *board, const struct chip_state *state)
{
    static const char *const sources[] = {"off", "timer", "watchdog"};
    const struct time_base *base = &state->time_base;
    char line[160] = "";
    ADD(line, "%s", sources[base->source]);
    if (base->source != IRQ_FROM_NOTHING)
        ADD(line, " at F%d%s; /IRQ is %s", 128 >> base->rate_shift,
            base->source == IRQ_FROM_WDT && base->flag ? ", timed out" : "",
            !base->irq_enabled          ? "masked"
            : board_pin(board, PIN_IRQ) ? "released"
                                        : "low");
    print_row("Time base", line);
}

void print_state(const struct report *report)
{
    const struct board *board = report->board;
    struct chip_state state = board_state(board);
    char title[64] = "";
    ADD(title, "State at %s", time_text(board->now_ps).s);
    print_heading(title);
    if (!state.powered) {
        print_row("Supply", "off");
        return;
    }
    print_clock(board, &state);
    print_drive(report);
    if (part_has(&board->config.part, PART_TIME_BASE))
        print_time_base(board, &state);
    if (part_has(&board->config.part, PART_BUZZER))
        print_row("Buzzer", state.tone_millihz ? frequency_text(state.tone_millihz).s : "off");
    if (board->registers.test_mode)
        print_row("Mode", "TEST");
}

static struct short_text life_text(double hours)
{
    struct short_text text = {""};
    if (hours < 48)
        ADD(text.s, "%.1f hours", hours);
    else if (hours < 2 * 8766)
        ADD(text.s, "%.0f days", hours / 24);
    else
        ADD(text.s, "%.1f years", hours / 8766);
    return text;
}

static void print_current_row(const char *label, int64_t ps, struct current current)
{
    printf("  %-*s%10s %10s %10s\n", LABEL_COLUMN - 2, label, duration_text(ps).s,
           current_text(current.typical_na).s, current_text(current.most_na).s);
}

void print_power(const struct report *report)
{
    struct power power = board_state(report->board).power;
    struct current average = power_average(&power, POWER_STATES);
    printf("\n%s%-*s%s%10s %10s %10s\n", style(STYLE_BOLD), LABEL_COLUMN, "Supply current",
           style(STYLE_PLAIN), "time", "typical", "at most");
    for (int state = 0; state < POWER_STATES; state++)
        if (power.spent[state].ps > 0)
            print_current_row(power_state_name((enum power_state)state), power.spent[state].ps,
                              power_average(&power, (enum power_state)state));
    print_current_row("average", report_duration_ps(report), average);

    char line[500] = "";
    if (report->battery_uah && average.typical_na > 0) {
        ADD(line, "%s lasts %s (%s at the most current), for this chip alone",
            decimal_text(report->battery_uah, 1000, 3, " mAh").s,
            life_text(report_battery_hours(report, average.typical_na)).s,
            life_text(report_battery_hours(report, average.most_na)).s);
        print_row("Battery", line);
        line[0] = '\0';
    }
    for (int kind = 0; kind < ESTIMATE_KINDS; kind++)
        if (average.estimates >> kind & 1)
            ADD(line, "%s%s", line[0] ? "; " : "", power_estimate_text(kind));
    if (line[0])
        print_row("Estimated", line);
}
