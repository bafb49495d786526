#include "chips/parts.h"

#include "sim/names.h"
#include "sim/text.h"

#define KIHZ(n) (INT64_C(1024) * (n)*MILLIHZ_PER_HZ) /* a printed "kHz" is 1024 Hz */

/* clang-format off */
/* Currents are {typical at 3 V, 5 V}, {most at 3 V, 5 V}, in nanoamperes. */
static const struct electrical vk1024b_figures = {
    "VK1024B", 2400, 5200, 20, 80, 262144, {KIHZ(192), KIHZ(192)}, KIHZ(320),
    .standby    = {{100, 300}, {5000, 10000}, false},
    .clock_only = {{150000, 300000}, {300000, 600000}, true}, /* not printed: LCD ON's, a bound */
    .display_on = {{150000, 300000}, {300000, 600000}, false},
};

/* VK0192 prints the same figures. */
static const struct electrical vk0256_figures = {
    "VK0256", 2400, 5200, 20, 80, 32768, {KIHZ(22), KIHZ(24)}, KIHZ(40),
    .standby    = {{1000, 2000}, {8000, 16000}, false},
    .clock_only = {{8000, 20000}, {30000, 55000}, false},
    .display_on = {{80000, 135000}, {210000, 415000}, false},
};

static const struct electrical vk0384_figures = {
    "VK0384", 2400, 5200, 20, 80, 32768, {KIHZ(22), KIHZ(24)}, KIHZ(40),
    .standby    = {{1000, 2000}, {10000, 20000}, false},
    .clock_only = {{8000, 20000}, {30000, 60000}, false},
    .display_on = {{155000, 260000}, {310000, 420000}, false},
};

/* Printed for 3.3 V alone; the display's at LP1, 80 Hz and frame inversion. */
static const struct electrical vkl076_figures = {
    "VKL076", 2500, 5500, 30, 80, 32768, {KIHZ(32) * 7 / 10, KIHZ(32) * 7 / 10}, KIHZ(32) * 13 / 10,
    .standby    = {{500, 500}, {5000, 5000}, false},
    .display_on = {{7500, 7500}, {20000, 20000}, false},
};

enum {
    FOUR_WIRE = PART_READS | PART_TIME_BASE | PART_OSCI,
    HOLTEK = FOUR_WIRE | PART_BUZZER | PART_EXT_IGNORES_SYS,
};

static const struct part parts[] = {
    /* name, aliases, relative, bus, first SEG, SEGs, COMs, address bits, traits, tables, figures */
    {"vk0192", {NULL}, false, BUS_3WIRE, 0, 24, 8, 6, FOUR_WIRE | PART_WDT_DIS_HALTS,
     vk0192_commands, vk0192_holtek_commands, &vk0256_figures},
    {"vk0256", {"vk0256b", "vk0256c"}, false, BUS_3WIRE, 0, 32, 8, 6, FOUR_WIRE | PART_BUZZER,
     vk0256_commands, NULL, &vk0256_figures},
    {"vk0384", {NULL}, false, BUS_3WIRE, 0, 48, 8, 7, PART_BUZZER,
     vk0384_commands, NULL, &vk0384_figures},
    {"vk1024b", {NULL}, false, BUS_3WIRE, 19, 6, 4, 6, PART_BIAS_COMMAND,
     vk1024b_commands, NULL, &vk1024b_figures},
    {"vkl076", {NULL}, false, BUS_I2C, 9, 19, 4, 5, PART_READS | PART_ADDRESS_ZERO,
     vkl076_commands, NULL, &vkl076_figures},

    {"ht1621", {"vk1621", "tm1621"}, true, BUS_3WIRE, 0, 32, 4, 6, HOLTEK | PART_BIAS_COMMAND,
     ht1621_commands, NULL, &vk1024b_figures},
    {"ht1622", {NULL}, true, BUS_3WIRE, 0, 32, 8, 6, HOLTEK,
     vk0256_commands, NULL, &vk0256_figures},
    {"ht1623", {NULL}, true, BUS_3WIRE, 0, 48, 8, 7, HOLTEK | PART_CODES_ASSUMED,
     vk0256_commands, NULL, &vk0384_figures},
    {"vkl060", {NULL}, true, BUS_I2C, 11, 15, 4, 5, PART_READS,
     vkl076_commands, NULL, &vkl076_figures},
    {"vkl092q", {NULL}, true, BUS_I2C, 0, 23, 4, 5, PART_READS | PART_FIRST_SEG_ASSUMED,
     vkl076_commands, NULL, &vkl076_figures},
    {"vkl128", {NULL}, true, BUS_I2C, 0, 32, 4, 5, PART_READS | PART_FIRST_SEG_ASSUMED,
     vkl076_commands, NULL, &vkl076_figures},
    {"vkl144", {"vkl144a", "vkl144b", "vkl144c", "bu9792"}, true, BUS_I2C, 0, 36, 4, 5,
     PART_READS | PART_OSCI | PART_SIXTH_ADDRESS_BIT,
     vkl144_commands, NULL, &vkl076_figures},
};
/* clang-format on */

const struct part *part_at(int index)
{
    return (size_t)index < COUNT_OF(parts) ? &parts[index] : NULL;
}

const struct part *part_find(const char *name, struct error *error)
{
    struct nearest_name nearest = {.typed = name};
    for (const struct part *part = parts; part < parts + COUNT_OF(parts); part++) {
        const char *const *alias = part->aliases;
        for (const char *known = part->name; known; known = *alias++) {
            if (name_equal(name, known))
                return part;
            nearest_name_offer(&nearest, known);
        }
    }
    error_set(error, "unknown part '%.40s'; ", name);
    if (nearest.best)
        error_append(error, "did you mean '%s'? The parts are", nearest.best);
    else
        error_append(error, "the parts are");
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        error_append(error, "%s %s", i ? "," : "", parts[i].name);
    return NULL;
}

unsigned part_pins(const struct part *part)
{
    unsigned pins = PIN_BIT(PIN_VDD) | (part_has(part, PART_OSCI) ? PIN_BIT(PIN_OSCI) : 0);
    if (part->bus == BUS_I2C)
        return pins | PIN_BIT(PIN_SCL) | PIN_BIT(PIN_SDA);
    return pins | PIN_BIT(PIN_CS) | PIN_BIT(PIN_WR) | PIN_BIT(PIN_DATA) |
           (part_has(part, PART_READS) ? PIN_BIT(PIN_RD) : 0) |
           (part_has(part, PART_TIME_BASE) ? PIN_BIT(PIN_IRQ) : 0) |
           (part_has(part, PART_BUZZER) ? PIN_BIT(PIN_BZ) | PIN_BIT(PIN_BZ_N) : 0);
}

struct short_text part_address_text(const struct part *part, int address)
{
    struct short_text text = {""};
    text_append(text.s, sizeof text.s, part->bus == BUS_I2C ? "0x%02X" : "%d", address);
    return text;
}
