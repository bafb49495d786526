/* Expected numbers, and how far off they may be. */
#include <math.h>
#include <string.h>

#include "scenarios/runner/values.h"
#include "sim/text.h"

#define IMPLIED_TOLERANCE 0.01

static bool parse_part(enum quantity kind, const char *text, size_t length, double *value,
                       struct error *error)
{
    char part[80] = "";
    text_append(part, sizeof part, "%.*s", (int)length, text);
    int64_t whole = 0;
    bool fine = quantity_parse(kind, part, &whole, error);
    *value = (double)whole;
    return fine;
}

static bool parse_margin(enum quantity kind, const char *text, double centre, double *margin,
                         struct error *error)
{
    size_t length = strcspn(text, "%");
    if (!text[length])
        return parse_part(kind, text, length, margin, error);
    /* A voltage with no unit reads as thousandths, whatever the locale. */
    if (text[length + 1] || strpbrk(text, "vV") ||
        !parse_part(QUANTITY_VOLTAGE, text, length, margin, error))
        return FAIL(error, "'%.40s' is not a tolerance; write it like +- 5%%, up to 60%%", text);
    *margin *= centre / 100000;
    return true;
}

static bool parse_around(enum quantity kind, const char *text, struct tolerance *tolerance,
                         struct error *error)
{
    static const char *const signs[] = {"+-", "+/-", "\xC2\xB1"};
    size_t length = strlen(text);
    const char *after = NULL;
    for (size_t i = 0; !after && i < COUNT_OF(signs); i++) {
        const char *sign = strstr(text, signs[i]);
        if (sign) {
            length = (size_t)(sign - text);
            after = sign + strlen(signs[i]);
        }
    }
    double centre;
    if (!parse_part(kind, text, length, &centre, error))
        return false;
    double margin = centre * IMPLIED_TOLERANCE;
    if (after && !parse_margin(kind, after + strspn(after, " "), centre, &margin, error))
        return false;
    *tolerance = (struct tolerance){centre - margin, centre + margin, !after && centre > 0};
    return true;
}

static bool parse(enum quantity kind, const char *text, struct tolerance *tolerance,
                  struct error *error)
{
    static const struct {
        const char *words;
        bool upper;
        int step; /* quantities are whole numbers, so a strict bound is the next one */
    } bounds[] = {{"at most ", true, 0},   {"<=", true, 0},  {"<", true, -1},
                  {"at least ", false, 0}, {">=", false, 0}, {">", false, 1}};
    *tolerance = (struct tolerance){.most = INFINITY};
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        size_t length = strlen(bounds[i].words);
        if (strncmp(text, bounds[i].words, length) != 0)
            continue;
        double *bound = bounds[i].upper ? &tolerance->most : &tolerance->least;
        bool fine = parse_part(kind, text + length, strlen(text + length), bound, error);
        *bound += bounds[i].step;
        return fine;
    }
    const char *dots = strstr(text, "..");
    if (!dots)
        return parse_around(kind, text, tolerance, error);
    if (!parse_part(kind, text, (size_t)(dots - text), &tolerance->least, error) ||
        !parse_part(kind, dots + 2, strlen(dots + 2), &tolerance->most, error))
        return false;
    return tolerance->least <= tolerance->most ||
           FAIL(error, "'%.40s' runs backwards; put the lower end first", text);
}

bool tolerance_read(const struct node *node, const char *what, enum quantity kind,
                    struct tolerance *tolerance, struct error *error)
{
    const char *text = value_text(node, what, "64Hz, 80uA +- 5%, 1V..2V or at most 9uA", error);
    if (!text)
        return false;
    if (parse(kind, text, tolerance, error))
        return true;
    error_prefix(error, "%s: ", what);
    return node_blame(node, error);
}

void tolerance_compare(struct run *run, const struct node *node, const char *subject,
                       enum quantity kind, struct tolerance tolerance, double actual)
{
    /* Limits are read to a whole millivolt, millihertz or nanoampere. */
    int64_t whole = llround(actual);
    if ((double)whole >= tolerance.least && (double)whole <= tolerance.most)
        return;
    bool ceiling = tolerance.implied && tolerance.least <= 0;
    char expected[120] = "";
    text_append(expected, sizeof expected, "%s%.80s%s", ceiling ? "at most " : "", node->text,
                tolerance.implied && !ceiling ? " +- 1%" : "");
    struct short_text found = kind == QUANTITY_VOLTAGE   ? voltage_text(whole)
                              : kind == QUANTITY_CURRENT ? decimal_text(whole, 1000, 3, " uA")
                                                         : decimal_text(whole, 1000, 3, " Hz");
    run_mismatch(run, node, subject, expected, found.s);
}
