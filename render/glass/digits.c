/* Tells strokes, points and icons apart by their names. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "render/glass/build.h"
#include "render/glass/font.h"
#include "sim/text.h"

enum { MOST_NUMBER = 999, INNER_STROKES = STROKES_ALL & ~STROKES_OF_SEVEN };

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
    return *number == NONE ? 0 : strokes_named(letter);
}

static bool has_name(const struct panel *panel, char letter, const char *half, int number)
{
    char name[16] = "";
    text_append(name, sizeof name, "%c%s%d", letter, half, number);
    return panel_find(panel, name) != NULL;
}

/* "G13" or "G1-3" is G1 of digit 3, if its other half is there and is not part of a digit 23. */
static unsigned half_stroke_parse(const struct panel *panel, const char *name, int *number)
{
    if (!isalpha((unsigned char)name[0]))
        return 0;
    const char half[3] = {name[0], name[1]};
    *number = name[1] == '1' || name[1] == '2' ? label_number(name, half) : NONE;
    bool paired = *number != NONE && has_name(panel, name[0], "1", *number) &&
                  has_name(panel, name[0], "2", *number) && !has_name(panel, 'B', "2", *number);
    return paired ? strokes_named(half) : 0;
}

/* As stroke_name_parse, but in the light of the panel's lettering and its other names. */
static unsigned stroke_of(const struct panel *panel, const char *name, int *number,
                          bool *letter_first)
{
    const char *rest = after_number(name, number);
    *letter_first = !rest;
    const char letter[2] = {(char)toupper((unsigned char)(rest ? rest : name)[0])};
    unsigned own = letter[0] >= 'A' && letter[0] <= 'Z' ? panel->lettering[letter[0] - 'A'] : 0;
    if (!rest)
        *number = label_number(name, letter);
    if (own && (rest ? !rest[1] : *number != NONE))
        return own;
    unsigned half = rest ? 0 : half_stroke_parse(panel, name, number);
    return half ? half : stroke_name_parse(name, number, letter_first);
}

bool panel_read_lettering(struct panel *panel, const struct node *strokes, struct error *error)
{
    if (!node_expect(strokes, NODE_MAP, "strokes", error))
        return false;
    for (int i = 0; i < strokes->count; i++) {
        const struct node *key = strokes->keys[i], *value = strokes->items[i];
        int letter = toupper((unsigned char)key->text[0]);
        if (letter < 'A' || letter > 'Z' || key->text[1])
            return NODE_FAIL(key, error,
                             "'%.40s' is not a letter; strokes goes from the drawing's letters to "
                             "segsim's, as in {N: K}",
                             key->text);
        panel->lettering[letter - 'A'] = strokes_named(value->text);
        if (!panel->lettering[letter - 'A'])
            return NODE_FAIL(value, error,
                             "'%.40s' is not a stroke; give one of A to M, or A1, A2, D1, D2, G1 "
                             "or G2",
                             value->text);
    }
    return true;
}

int point_name_parse(const char *name)
{
    int number;
    const char *rest = after_number(name, &number);
    if (rest)
        return !strcasecmp(rest, "DP") || !strcasecmp(rest, "P") || !strcmp(rest, ".") ? number
                                                                                       : NONE;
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
 * unless it completes its digit. "L1" is one unless all six inner strokes are there. */
static void settle(struct claim *claim)
{
    claim->letter_first &= ~claim->number_first;
    if (((claim->number_first | claim->letter_first) & INNER_STROKES) != INNER_STROKES)
        claim->letter_first &= STROKES_OF_SEVEN;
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
    unsigned strokes = stroke_of(panel, segment->name, &number, &letter_first);
    int point = strokes ? NONE : panel_digit_index(panel, point_name_parse(segment->name));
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
        unsigned strokes = stroke_of(panel, panel->segments[i].name, &number, &letter_first);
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
