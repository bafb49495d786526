#include "sim/quantity.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "sim/text.h"

struct unit {
    const char *name;
    int64_t size;
};

#define PS_PER_DAY (86400 * PS_PER_S)

/* clang-format off */
static const struct kind {
    const char *noun;
    const char *examples;
    int64_t most;
    const char *most_text;
    struct unit units[14];
} kinds[] = {
    [QUANTITY_TIME] = {"time", "250ns, 3.34us, 20ms or 2s", TIME_LIMIT_PS, "100 days",
        {{"ps", 1}, {"ns", PS_PER_NS}, {"us", PS_PER_US}, {"ms", PS_PER_MS}, {"s", PS_PER_S},
         {"sec", PS_PER_S}, {"min", 60 * PS_PER_S}, {"h", 3600 * PS_PER_S},
         {"hour", 3600 * PS_PER_S}, {"hours", 3600 * PS_PER_S},
         {"d", PS_PER_DAY}, {"day", PS_PER_DAY}, {"days", PS_PER_DAY}}},
    [QUANTITY_FREQUENCY] = {"frequency", "64Hz, 32.768kHz or 5MHz", PS_MILLIHZ, "1000 GHz",
        {{"", 1000}, {"Hz", 1000}, {"kHz", 1000000}, {"k", 1000000}, {"MHz", 1000000000},
         {"M", 1000000000}, {"GHz", 1000000000000}, {"G", 1000000000000}}},
    [QUANTITY_VOLTAGE] = {"voltage", "3.3V or 900mV", 60000, "60 V",
        {{"", 1000}, {"V", 1000}, {"mV", 1}}},
    [QUANTITY_CURRENT] = {"current", "7.5uA or 1mA", 1000000000000, "1000 A",
        {{"nA", 1}, {"uA", 1000}, {"mA", 1000000}, {"A", 1000000000}}},
    [QUANTITY_CHARGE] = {"capacity", "220mAh or 2.5Ah", 1000000000000, "a million Ah",
        {{"uAh", 1}, {"mAh", 1000}, {"Ah", 1000000}}},
};
/* clang-format on */

/* digits x 10^exponent */
struct decimal {
    int64_t digits;
    int exponent;
};

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static const char *read_exponent(const char *text, int *exponent)
{
    if (*text != 'e' && *text != 'E')
        return text;
    const char *at = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!is_digit(*at))
        return text;
    int value = 0;
    for (; is_digit(*at); at++)
        value = (int)min_i64(value * 10 + (*at - '0'), 1000);
    *exponent += text[1] == '-' ? -value : value;
    return at;
}

/* Returns the text after the number, or NULL. With `volts`, "3V3" is 3.3. */
static const char *read_decimal(const char *text, bool volts, struct decimal *number)
{
    bool point = false;
    bool any = false;
    *number = (struct decimal){0};
    for (;; text++) {
        if (is_digit(*text)) {
            bool room = number->digits < INT64_MAX / 10 - 1;
            if (room)
                number->digits = number->digits * 10 + (*text - '0');
            number->exponent += room ? -(int)point : !point;
            any = true;
        } else if (!point && (*text == '.' || (volts && any && (*text == 'V' || *text == 'v') &&
                                               is_digit(text[1])))) {
            point = true;
        } else {
            return any ? read_exponent(text, &number->exponent) : NULL;
        }
    }
}

static const struct unit *find_unit(const struct kind *kind, const char *text)
{
    char name[16] = "";
    text += strspn(text, " \t");
    bool micro = strncmp(text, "\xC2\xB5", 2) == 0 || strncmp(text, "\xCE\xBC", 2) == 0;
    if (strlen(text) >= sizeof name)
        return NULL;
    text_append(name, sizeof name, "%s%s", micro ? "u" : "", text + (micro ? 2 : 0));
    for (size_t end = strlen(name); end > 0 && name[end - 1] == ' '; end--)
        name[end - 1] = '\0';
    for (const struct unit *unit = kind->units; unit->name; unit++)
        if (strcasecmp(name, unit->name) == 0)
            return unit;
    return NULL;
}

/* Rounds to the nearest; gives more than `most` on overflow. */
static wide_int apply_unit(struct decimal number, int64_t size, int64_t most)
{
    wide_int value = (wide_int)number.digits * size;
    for (; number.exponent > 0 && value <= most; number.exponent--)
        value *= 10;
    for (; number.exponent < -1; number.exponent++)
        value /= 10;
    return number.exponent < 0 ? (value + 5) / 10 : value;
}

bool quantity_parse(enum quantity kind, const char *text, int64_t *value, struct error *error)
{
    const struct kind *info = &kinds[kind];
    const char *start = text + strspn(text, " \t");
    if (*start == '-')
        return FAIL(error, "'%.40s' is negative; a %s cannot be", text, info->noun);
    struct decimal number;
    const char *rest = read_decimal(start + (*start == '+'), kind == QUANTITY_VOLTAGE, &number);
    if (!rest)
        return FAIL(error, "'%.40s' is not a %s; write it like %s", text, info->noun,
                    info->examples);
    if (*rest == ',')
        return FAIL(error, "'%.40s' has a comma; use a decimal point and no separators, like %s",
                    text, info->examples);
    const struct unit *unit = find_unit(info, rest);
    if (!unit && (*rest != '\0' || number.digits != 0))
        return FAIL(error, "'%.40s' has no unit of %s; write it like %s", text, info->noun,
                    info->examples);
    wide_int result = unit ? apply_unit(number, unit->size, info->most) : 0;
    if (result > info->most)
        return FAIL(error, "'%.40s' is more than the limit of %s", text, info->most_text);
    *value = (int64_t)result;
    return true;
}

struct short_text decimal_text(int64_t value, int64_t unit, int decimals, const char *suffix)
{
    int64_t scale = 1;
    for (int i = 0; i < decimals; i++)
        scale *= 10;
    wide_int scaled = ((value < 0 ? -(wide_int)value : value) * scale + unit / 2) / unit;
    int64_t fraction = (int64_t)(scaled % scale);
    for (; decimals > 0 && fraction % 10 == 0; decimals--)
        fraction /= 10;
    struct short_text text = {""};
    text_append(text.s, sizeof text.s, "%s%" PRIu64, value < 0 && scaled ? "-" : "",
                (uint64_t)(scaled / scale));
    if (decimals > 0)
        text_append(text.s, sizeof text.s, ".%0*" PRId64, decimals, fraction);
    text_append(text.s, sizeof text.s, "%s", suffix);
    return text;
}

/* Picks the largest of `units` (which ascend) that fits, and keeps `digits` digits. */
static struct short_text scaled_text(int64_t value, const struct unit *units, int digits)
{
    wide_int size = value < 0 ? -(wide_int)value : value;
    while (units[1].name && size >= units[1].size)
        units++;
    int decimals = digits - 1;
    for (wide_int whole = size / units->size; whole >= 10 && decimals > 0; whole /= 10)
        decimals--;
    return decimal_text(value, units->size, decimals, units->name);
}

struct short_text duration_text(int64_t ps)
{
    static const struct unit units[] = {
        {" ns", PS_PER_NS},      {" us", PS_PER_US}, {" ms", PS_PER_MS}, {" s", PS_PER_S},
        {" h", 3600 * PS_PER_S}, {" d", PS_PER_DAY}, {NULL, 0},
    };
    return scaled_text(ps, units, 4);
}

struct short_text time_text(int64_t ps)
{
    if (ps >= PS_PER_S || ps <= -PS_PER_S || ps == 0)
        return decimal_text(ps, PS_PER_S, 9, " s");
    if (ps >= PS_PER_MS || ps <= -PS_PER_MS)
        return decimal_text(ps, PS_PER_MS, 6, " ms");
    return decimal_text(ps, PS_PER_US, 3, " us");
}

struct short_text frequency_text(int64_t millihz)
{
    static const struct unit units[] = {
        {" Hz", 1000}, {" kHz", 1000000}, {" MHz", 1000000000}, {" GHz", 1000000000000}, {NULL, 0},
    };
    return scaled_text(millihz, units, millihz < 1000000 ? 3 : 5);
}

struct short_text voltage_text(int64_t mv)
{
    return decimal_text(mv, 1000, 3, " V");
}

struct short_text current_text(double na)
{
    static const struct unit units[] = {{" uA", 1000}, {" mA", 1000000}, {NULL, 0}};
    return scaled_text((int64_t)(na + 0.5), units, 3);
}
