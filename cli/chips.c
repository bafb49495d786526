/* segsim chips: the parts, or one part's pins, commands, limits and assumptions. */
#include <string.h>

#include "chips/assumptions.h"
#include "chips/limits.h"
#include "chips/power.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "sim/text.h"

static const char *bus_name(const struct part *part)
{
    return part->bus == BUS_I2C ? "I2C" : part_has(part, PART_READS) ? "3/4-wire" : "3-wire";
}

static struct short_text size_text(const struct part *part)
{
    struct short_text text = {""};
    text_append(text.s, sizeof text.s, "%d x %s%d", part->segments,
                part_has(part, PART_BIAS_COMMAND) ? "2/3/" : "", part->commons);
    return text;
}

static struct short_text addresses_text(const struct part *part)
{
    int first = part_first_address(part);
    struct short_text text = part_address_text(part, first);
    text_append(text.s, sizeof text.s, " to %s",
                part_address_text(part, first + part_address_count(part) - 1).s);
    return text;
}

static void print_list(bool relatives)
{
    static const struct {
        unsigned trait;
        const char *name;
    } features[] = {{PART_READS, "read"},
                    {PART_TIME_BASE, "timer/WDT"},
                    {PART_BUZZER, "buzzer"},
                    {PART_OSCI, "OSCI"}};
    printf("  %-9s %-9s %-11s %-13s %s\n", "Part", "Bus", "SEG x COM", "Addresses", "Features");
    const struct part *part;
    for (int i = 0; (part = part_at(i)); i++) {
        if (part->relative != relatives)
            continue;
        char rest[160] = "";
        for (size_t f = 0; f < COUNT_OF(features); f++)
            if (part_has(part, features[f].trait))
                text_append(rest, sizeof rest, "%s%s", rest[0] ? ", " : "", features[f].name);
        for (const char *const *alias = part->aliases; *alias; alias++)
            text_append(rest, sizeof rest, "%s%s", alias == part->aliases ? "\nalso " : ", ",
                        *alias);
        printf("  %-9s %-9s %-11s %-13s ", part->name, bus_name(part), size_text(part).s,
               addresses_text(part).s);
        print_wrapped(48, rest[0] ? rest : "-");
    }
}

static void print_pins(const struct part *part)
{
    static const char *const roles[PIN_COUNT] = {
        [PIN_CS] = "chip select; high resets the receiver (pull-up)",
        [PIN_WR] = "write clock; DATA is sampled as it rises (pull-up)",
        [PIN_RD] = "read clock; a bit is driven from each fall (pull-up)",
        [PIN_DATA] = "serial data (pull-up)",
        [PIN_SCL] = "I2C clock",
        [PIN_SDA] = "I2C data, open drain; address 0x3E (0x7C to write, 0x7D to read)",
        [PIN_OSCI] = "external clock",
        [PIN_IRQ] = "time base or watchdog output, open drain",
        [PIN_BZ] = "tone output",
        [PIN_BZ_N] = "tone output, in antiphase",
    };
    print_heading("Pins");
    for (int pin = 0; pin < PIN_COUNT; pin++)
        if ((part_pins(part) & PIN_BIT(pin)) && roles[pin])
            printf("  %-6s %s\n", pin_label((enum pin)pin), roles[pin]);
    printf("  %-6s %s to %s\n", "VDD", voltage_text(part->electrical->least_vdd_mv).s,
           voltage_text(part->electrical->most_vdd_mv).s);
    printf("  %-6s %s\n", "VLCD",
           part->bus == BUS_I2C ? "the glass gets VDD minus VLCD"
                                : "the glass gets VLCD; at most VDD");
    printf("  COM0 to COM%d, SEG%d to SEG%d\n", part->commons - 1, part->first_seg,
           part->first_seg + part->segments - 1);
    print_heading("RAM");
    printf("  Addresses %s have pins; an address is %d bits.\n  %s\n", addresses_text(part).s,
           part->address_bits,
           part->commons > 4 ? "SEGn is address 2n (COM0 to 3) and 2n+1 (COM4 to 7)."
                             : "SEGn is address n.");
    puts("  The first data bit on the wire is the lowest COM.");
}

static const char *vkl_fields(enum operation operation)
{
    switch (operation) {
    case OP_VKL_ADDRESS:
        return "a: the RAM address";
    case OP_VKL_CONTROL:
        return "f: 80, 71, 64, 53 Hz; d: line, frame inversion; s: LP1, LP2, NP, HP. Reset: 0xA2";
    case OP_VKL_MODE:
        return "e: display on; b: 1/2 bias. Reset: off, 1/3";
    case OP_VKL_SYSTEM:
        return "r: soft reset; a, c: address bit 5 and external clock on vkl144, else 0";
    case OP_VKL_BLINK:
        return "b: off, 0.5, 1, 2 Hz";
    default:
        return "n: all on; f: all off, which wins";
    }
}

static void print_commands(const struct part *part)
{
    bool i2c = part->bus == BUS_I2C;
    print_heading(i2c ? "Commands (C: the next byte is 1 a command, 0 data)"
                      : "Commands (after ID 100; a ninth bit, of any value, ends each)");
    for (const struct command_row *row = part->commands; row->pattern; row++) {
        printf("  %s  0x%02X  %-*s", row->pattern, command_code(row), i2c || row->at_reset ? 17 : 0,
               row->name);
        print_wrapped(36, i2c ? vkl_fields(row->operation) : row->at_reset ? "after reset" : "");
    }
}

static void print_limits(const struct part *part)
{
    struct timing columns[3] = {{0}};
    for (int i = 0; i < 3; i++) {
        struct board_config config = board_config_default(part);
        config.analog = true;
        config.vdd_mv = i == 1 ? 5000 : 3000;
        config.limits = i == 2 ? LIMITS_STRICT : LIMITS_DATASHEET;
        limits_apply(&columns[i], &config);
    }
    print_heading("AC limits");
    printf("  %-12s %-8s %-15s %-15s %s\n", "Name", "Symbol", "Under 4.5 V", "From 4.5 V",
           "--limits strict, under 4.5 V");
    for (int i = 0; i < TIMING_ROWS; i++) {
        const struct timing_parameter *parameter = columns[0].rows[i].parameter;
        if (parameter)
            printf("  %-12s %-8s %-15s %-15s %s\n", parameter->name, parameter->symbol,
                   timing_limit_text(&columns[0].rows[i]).s,
                   timing_limit_text(&columns[1].rows[i]).s,
                   timing_limit_text(&columns[2].rows[i]).s);
    }
}

static void print_current(const char *name, const struct current_row *row, bool one_supply)
{
    if (row->most_na[0] == 0 || row->estimated)
        return;
    printf("  %-11s %s (%s) at %s", name, current_text(row->typical_na[0]).s,
           current_text(row->most_na[0]).s, one_supply ? "3.3 V" : "3 V");
    if (!one_supply)
        printf(", %s (%s) at 5 V", current_text(row->typical_na[1]).s,
               current_text(row->most_na[1]).s);
    putchar('\n');
}

static void print_currents(const struct part *part)
{
    const struct electrical *figures = part->electrical;
    bool i2c = part->bus == BUS_I2C;
    print_heading("Supply current, typical (and most)");
    print_current(power_state_name(POWER_STANDBY), &figures->standby, i2c);
    print_current(power_state_name(POWER_CLOCK_ONLY), &figures->clock_only, i2c);
    print_current(power_state_name(POWER_DISPLAY_ON), &figures->display_on, i2c);
    if (i2c)
        puts("  That is at LP1, 80 Hz and frame inversion; LP1 : LP2 : NP : HP is 0.5 : 0.67 : 1 : "
             "1.8.");
}

static void print_assumptions(const struct part *part)
{
    print_heading("Assumed, because no source settles it");
    for (int i = 0; i < ASSUMPTION_COUNT; i++) {
        if (assumption_applies((enum assumption)i, part)) {
            printf("  - ");
            print_wrapped(4, assumption_text((enum assumption)i));
        }
    }
    struct board_config config = board_config_default(part);
    bool any = false;
    for (int i = 0; i < QUIRK_COUNT; i++) {
        const struct quirk_info *info = quirk_info((enum quirk)i);
        if (!quirk_applies((enum quirk)i, part))
            continue;
        if (!any)
            print_heading("Quirks (--quirk NAME=VALUE; the default comes first)");
        any = true;
        char setting[48] = "";
        text_append(setting, sizeof setting, "%s=%s|%s", info->name,
                    info->choices[0] ? info->choices[config.quirks[i]] : "0",
                    info->choices[0] ? info->choices[!config.quirks[i]] : "N");
        printf("  %-28s %s\n", setting, info->meaning);
    }
}

static int run_chips(const struct args *args)
{
    if (args->operand_count == 0) {
        printf("%sModelled from their datasheets%s\n", style(STYLE_BOLD), style(STYLE_PLAIN));
        print_list(false);
        print_heading("Relatives, with the electrical figures of the nearest part above");
        print_list(true);
        puts("\n'segsim chips PART' has a part's pins, commands, limits and assumptions.");
        return EXIT_FINE;
    }
    struct error error;
    const struct part *part = part_find(args->operands[0], &error);
    if (!part) {
        error_prefix(&error, "segsim chips: ");
        return print_failure(&error);
    }
    printf("%s%s%s: %s, %s SEG x COM\n", style(STYLE_BOLD), part->name, style(STYLE_PLAIN),
           bus_name(part), size_text(part).s);
    if (part->relative)
        printf("A relative: its limits, clock corners and currents are the %s's.\n",
               part->electrical->datasheet);
    print_pins(part);
    print_commands(part);
    print_limits(part);
    print_currents(part);
    print_assumptions(part);
    return EXIT_FINE;
}

const struct command chips_command = {
    .name = "segsim chips",
    .operands = "[PART]",
    .summary = "List the parts, or one part's pins, commands, limits and assumptions.",
    .most_operands = 1,
    .examples = "segsim chips\nsegsim chips vkl076",
    .run = run_chips,
};
