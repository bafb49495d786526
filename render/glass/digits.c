/* Tells strokes, points and icons apart by their names. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "render/glass/build.h"
#include "render/glass/font.h"
#include "sim/text.h"

enum { MOST_NUMBER = 999 };

/* What follows the number in "3DP" or "3-A"; NULL if the name does not start with one. */
static const char *after_number(const char *name, int *number)
{
    size_t length = strspn(name, "0123456789");
    if (length == 0 || length > 3)
        return NULL;
    *number = (int)strtol(name, NULL, 10);
    return name + length + strspn(name + length, " _-");
}

unsigned stroke_name_parse(const char *name, int *number, bool *letter_first)
{
    const char *rest = after_number(name, number);
    *letter_first = !rest;
    if (rest)
        return strokes_named(rest);
    const char letter[2] = {name[0]};
    *number = label_number(name, letter);
    return *number == NONE ? 0 : strokes_named(letter) & STROKES_OF_SEVEN;
}

/* The number of the digit that "3DP" or "P3" follows, or NONE. */
static int point_number(const char *name)
{
    int number;
    const char *rest = after_number(name, &number);
    if (rest)
        return !strcasecmp(rest, "DP") || !strcasecmp(rest, "P") ? number : NONE;
    return (int)max_i64(label_number(name, "P"), label_number(name, "DP"));
}

/* The same for "2COL". */
static int colon_number(const char *name)
{
    int number;
    const char *rest = after_number(name, &number);
    return rest && (!strcasecmp(rest, "COL") || !strcasecmp(rest, "COLON")) ? number : NONE;
}

int panel_digit_index(const struct panel *panel, int number)
{
    for (int i = 0; i < panel->digit_count; i++)
        if (panel->digits[i].number == number)
            return i;
    return NONE;
}

/* The strokes named for one number, in each spelling. */
struct claim {
    unsigned number_first, letter_first;
    int names;
};

/* Leaves in a claim only what makes a digit. A lone "24H" or "4G" is an icon, and so is "B1"
 * unless it completes its digit. */
static void settle(struct claim *claim)
{
    claim->letter_first &= ~claim->number_first;
    if (((claim->number_first | claim->letter_first) & STROKES_OF_SEVEN) != STROKES_OF_SEVEN)
        claim->letter_first = 0;
    if (claim->names < 2 && !claim->letter_first)
        claim->number_first = 0;
}

static void join(struct segment *segment, enum segment_kind kind, int digit)
{
    segment->kind = kind;
    segment->digit = digit;
    for (char *c = segment->name; *c; c++)
        *c = (char)toupper((unsigned char)*c);
}

static void classify(struct panel *panel, struct segment *segment, const struct claim *claims)
{
    int number;
    bool letter_first;
    unsigned strokes = stroke_name_parse(segment->name, &number, &letter_first);
    int point = panel_digit_index(panel, point_number(segment->name));
    int colon = panel_digit_index(panel, colon_number(segment->name));
    if (point != NONE) {
        join(segment, SEGMENT_POINT, point);
    } else if (colon != NONE) {
        join(segment, SEGMENT_COLON, colon);
    } else if (strokes && (strokes & (letter_first ? claims[number].letter_first
                                                   : claims[number].number_first))) {
        join(segment, SEGMENT_STROKE, panel_digit_index(panel, number));
        segment->strokes = strokes;
    }
}

static void choose_style(struct panel *panel, int index)
{
    struct digit *digit = &panel->digits[index];
    struct segment *stroke_h = NULL;
    bool has_point = false;
    for (int i = 0; i < panel->segment_count; i++) {
        struct segment *segment = &panel->segments[i];
        if (segment->digit != index)
            continue;
        unsigned s = segment->strokes;
        has_point |= segment->kind == SEGMENT_POINT;
        if (s == STROKE_H)
            stroke_h = segment;
        else if (s == STROKE_A1 || s == STROKE_A2 || s == STROKE_D1 || s == STROKE_D2)
            digit->style = 16;
        else if (digit->style == 7 && (s == STROKE_G1 || s == STROKE_G2 || s > STROKE_H))
            digit->style = 14;
    }
    if (!stroke_h || digit->style != 7)
        return;
    /* Many drawings call a seven-stroke digit's point its eighth stroke. */
    digit->strokes &= ~(unsigned)STROKE_H;
    stroke_h->strokes = 0;
    stroke_h->kind = has_point ? SEGMENT_ICON : SEGMENT_POINT;
    stroke_h->digit = has_point ? NONE : index;
    if (!has_point)
        panel_note(panel,
                   "%s: the H of a seven-stroke digit is taken as its point; name it as in "
                   "1DP to say so",
                   segment_file(panel, stroke_h));
}

bool panel_find_digits(struct panel *panel, struct error *error)
{
    struct claim claims[MOST_NUMBER + 1] = {{0}};
    for (int i = 0; i < panel->segment_count; i++) {
        int number;
        bool letter_first;
        unsigned strokes = stroke_name_parse(panel->segments[i].name, &number, &letter_first);
        if (strokes && letter_first) {
            claims[number].letter_first |= strokes;
        } else if (strokes) {
            claims[number].names += !(claims[number].number_first & strokes);
            claims[number].number_first |= strokes;
        }
    }
    for (int number = 0; number <= MOST_NUMBER; number++) {
        settle(&claims[number]);
        unsigned strokes = claims[number].number_first | claims[number].letter_first;
        if (strokes && panel->digit_count == PANEL_MOST_DIGITS)
            return FAIL(error, "%s: more than %d digits; no chip drives so many", panel->path,
                        PANEL_MOST_DIGITS);
        if (strokes)
            panel->digits[panel->digit_count++] = (struct digit){number, 7, strokes, 0, NONE, NONE};
    }
    for (int i = 0; i < panel->segment_count; i++)
        classify(panel, &panel->segments[i], claims);
    for (int i = 0; i < panel->digit_count; i++)
        choose_style(panel, i);
    panel->row_count = panel->digit_count > 0;
    return true;
}
