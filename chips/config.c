#include "chips/config.h"

#include <stdlib.h>
#include <string.h>

#include "sim/names.h"
#include "sim/text.h"

#define FASTEST_CLOCK_MILLIHZ (INT64_C(100000000) * MILLIHZ_PER_HZ)

static const struct quirk_info quirks[QUIRK_COUNT] = {
    [QUIRK_COMMAND_BITS] = {"command-bits", {"9", "8"}, "the clock on which a command acts"},
    [QUIRK_CODES] = {"codes", {"printed", "holtek"}, "the CLR TIMER, CLR WDT, RC and EXT codes"},
    [QUIRK_EXT_STOPS] = {"ext-stops", {"yes", "no"}, "whether SYS DIS stops an external clock"},
    [QUIRK_WAVEFORM] = {"waveform", {"a", "b"}, "inversion in each COM slot, or each frame"},
    [QUIRK_ADDRESS_ZERO] = {"address-zero", {"first-seg", "zero"}, "where address 0 points"},
    [QUIRK_FIRST_SEG] = {"first-seg", {NULL, NULL}, "the first address that has a pin"},
};

const struct quirk_info *quirk_info(enum quirk quirk)
{
    return &quirks[quirk];
}

bool quirk_applies(enum quirk quirk, const struct part *part)
{
    switch (quirk) {
    case QUIRK_CODES:
        return part->holtek_commands != NULL;
    case QUIRK_EXT_STOPS:
        return part->bus == BUS_3WIRE && part_has(part, PART_OSCI);
    case QUIRK_ADDRESS_ZERO:
        return part_has(part, PART_ADDRESS_ZERO);
    case QUIRK_FIRST_SEG:
        return part_has(part, PART_FIRST_SEG_ASSUMED);
    default:
        return part->bus == BUS_3WIRE;
    }
}

struct board_config board_config_default(const struct part *part)
{
    return (struct board_config){
        .part = *part,
        .quirks[QUIRK_EXT_STOPS] = part_has(part, PART_EXT_IGNORES_SYS),
        .vdd_mv = 3300,
        .vlcd_mv = VLCD_FULL_CONTRAST,
        .first = {.high = INPUT_PINS, .released = INPUT_PINS},
    };
}

static bool find_quirk(const struct part *part, const char *name, enum quirk *quirk,
                       struct error *error)
{
    char usable[160] = "";
    bool exists = false;
    for (int i = 0; i < QUIRK_COUNT; i++) {
        *quirk = (enum quirk)i;
        bool named = name_equal(name, quirks[i].name);
        exists |= named;
        if (!quirk_applies(*quirk, part))
            continue;
        if (named)
            return true;
        text_append(usable, sizeof usable, "%s%s", usable[0] ? ", " : "", quirks[i].name);
    }
    error_set(error, exists ? "the quirk '%s' is another part's" : "unknown quirk '%s'", name);
    error_append(error, "; %s has %s", part->name, usable[0] ? usable : "none");
    return false;
}

static bool parse_choice(const struct part *part, enum quirk quirk, const char *value, int *choice,
                         struct error *error)
{
    const struct quirk_info *info = &quirks[quirk];
    if (!info->choices[0]) {
        char *end;
        long number = strtol(value, &end, strpbrk(value, "xX") ? 16 : 10);
        if (end == value || *end || number < 0 || number > VKL_CELLS - part->segments)
            return FAIL(error, "%s takes a number from 0 to %d, not '%.40s'", info->name,
                        VKL_CELLS - part->segments, value);
        *choice = (int)number;
        return true;
    }
    *choice = name_equal(value, info->choices[1]);
    if (*choice || name_equal(value, info->choices[0]))
        return true;
    return FAIL(error, "%s is %s or %s, not '%.40s'; write %s=%s", info->name, info->choices[0],
                info->choices[1], value, info->name, info->choices[1]);
}

bool board_config_quirk(struct board_config *config, const char *setting, struct error *error)
{
    size_t length = strcspn(setting, "=");
    char name[41] = "";
    text_append(name, sizeof name, "%.*s", (int)length, setting);
    enum quirk quirk;
    int choice;
    if (!find_quirk(&config->part, name, &quirk, error) ||
        !parse_choice(&config->part, quirk, setting + length + (setting[length] != '\0'), &choice,
                      error))
        return false;
    config->quirks[quirk] = (uint8_t)choice;
    config->quirks_chosen |= 1U << quirk;
    if (quirk == QUIRK_FIRST_SEG)
        config->part.first_seg = choice;
    if (quirk == QUIRK_CODES)
        config->part.commands =
            choice ? config->part.holtek_commands : part_find(config->part.name, error)->commands;
    return true;
}

bool clock_frequency_parse(const char *text, int64_t *millihz, struct error *error)
{
    if (!quantity_parse(QUANTITY_FREQUENCY, text, millihz, error))
        return false;
    if (*millihz < MILLIHZ_PER_HZ || *millihz > FASTEST_CLOCK_MILLIHZ)
        return FAIL(error, "'%.40s' is not a clock from 1 Hz to 100 MHz", text);
    return true;
}

bool rc_setting_parse(const char *text, struct rc_setting *setting, struct error *error)
{
    static const char *const corners[] = {"typ", "min", "max"};
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        if (name_equal(text, corners[i])) {
            *setting = (struct rc_setting){.corner = (enum rc_corner)i};
            return true;
        }
    }
    if (!strpbrk(text, "0123456789"))
        return FAIL(error, "'%.40s' is not typ, min, max or a frequency such as 30kHz", text);
    setting->corner = RC_GIVEN;
    return clock_frequency_parse(text, &setting->millihz, error);
}
