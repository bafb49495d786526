/* What users type as an option's value: quantities, names and quirks. */
#include <stdlib.h>
#include <string.h>

#include "chips/config.h"
#include "sim/findings.h"
#include "sim/quantity.h"
#include "sim/text.h"
#include "tests/fuzz/fuzz.h"

/* Whatever is accepted, written out in full, is read as the same. */
static void try_quantity(enum quantity kind, const char *text)
{
    static const struct {
        int64_t size;
        const char *name;
    } units[] = {
        [QUANTITY_TIME] = {1000, "ns"},    [QUANTITY_FREQUENCY] = {1000, "Hz"},
        [QUANTITY_VOLTAGE] = {1000, "V"},  [QUANTITY_CURRENT] = {1000, "uA"},
        [QUANTITY_CHARGE] = {1000, "mAh"},
    };
    struct error error = {""};
    int64_t value, again;
    if (!quantity_parse(kind, text, &value, &error)) {
        require_message(&error);
        return;
    }
    REQUIRE(value >= 0);
    struct short_text full = decimal_text(value, units[kind].size, 3, units[kind].name);
    REQUIRE(quantity_parse(kind, full.s, &again, &error) && again == value);
    REQUIRE(*duration_text(value).s && *time_text(-value).s && *frequency_text(value).s);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    REQUIRE(text);
    for (int kind = QUANTITY_TIME; kind <= QUANTITY_CHARGE; kind++)
        try_quantity((enum quantity)kind, text);
    struct error error;
    struct rc_setting setting;
    enum finding_code code;
    rc_setting_parse(text, &setting, &error);
    finding_code_parse(text, &code, &error);
    part_find(text, &error);
    for (int i = 0; part_at(i); i++) {
        struct board_config config = board_config_default(part_at(i));
        board_config_quirk(&config, text, &error);
    }
    text_clean(text);
    uint32_t character;
    for (const char *at = text; *at; at += text_decode(at, &character))
        REQUIRE(text_decode(at, &character) > 0 && (character >= ' ' || character == '\n'));
    free(text);
    return 0;
}
