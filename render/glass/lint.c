#include "render/glass/lint.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "render/glass/build.h"
#include "render/glass/font.h"
#include "sim/names.h"
#include "sim/text.h"

void problems_add(struct problems *problems, enum severity severity, const char *code,
                  const char *format, ...)
{
    problems->errors += severity == SEVERITY_ERROR;
    problems->warnings += severity == SEVERITY_WARNING;
    if (problems->count == MOST_PROBLEMS)
        return;
    struct problem *problem = &problems->items[problems->count++];
    *problem = (struct problem){severity, code, ""};
    va_list arguments;
    va_start(arguments, format);
    text_append_list(problem->message, sizeof problem->message, format, arguments);
    va_end(arguments);
}

/* "SEG3, COM1", as the file has them. */
static struct short_text place_text(const struct panel *panel, const struct segment *segment)
{
    struct short_text text = panel_line_text(&panel->lines[segment->seg_line]);
    text_append(text.s, sizeof text.s, ", %s", panel_line_text(&panel->lines[segment->com_line]).s);
    return text;
}

static bool same_shape(const struct segment *a, const struct segment *b)
{
    return strcmp(a->name, b->name) == 0 || (a->digit == b->digit && (a->strokes & b->strokes));
}

static void check_repeats(const struct panel *panel, struct problems *problems)
{
    for (int i = 1; i < panel->segment_count; i++) {
        const struct segment *later = &panel->segments[i];
        for (const struct segment *first = panel->segments; first < later; first++) {
            bool same_bit =
                first->seg_line == later->seg_line && first->com_line == later->com_line;
            if (same_bit || !same_shape(first, later))
                continue;
            problems_add(problems, SEVERITY_ERROR, "name-twice",
                         "%s:%d: %s is at %s and again at %s; a shape has one SEG and one COM, so "
                         "rename one",
                         segment_file(panel, later), later->file_line, later->name,
                         place_text(panel, first).s, place_text(panel, later).s);
            break;
        }
    }
}

/* A digit that only ever shows 1, or only 1 and 2 with strokes that share a wire. */
static bool is_cut_down(const struct panel *panel, int index)
{
    unsigned strokes = panel->digits[index].strokes;
    if ((strokes & ~(unsigned)STROKE_G) == (STROKE_B | STROKE_C))
        return true;
    bool shares = false;
    for (const struct segment *a = panel->segments; a < panel->segments + panel->segment_count; a++)
        for (const struct segment *b = panel->segments; a->digit == index && b < a; b++)
            shares |= a->seg_line == b->seg_line && a->com_line == b->com_line;
    return shares && strokes == (STROKES_OF_SEVEN & ~(unsigned)STROKE_F);
}

static void check_digit(const struct panel *panel, int index, struct problems *problems)
{
    const struct digit *digit = &panel->digits[index];
    unsigned lacking = (digit->style == 7 ? STROKES_OF_SEVEN : STROKES_ALL) & ~digit->strokes;
    if (!lacking || is_cut_down(panel, index))
        return;
    const struct segment *member = panel->segments;
    while (member->digit != index)
        member++;
    problems_add(problems, SEVERITY_ERROR, "missing-stroke",
                 "%s:%d: digit %d lacks stroke%s %s; look for a mistyped name, or for a cell that "
                 "should hold two, as in %dA/%dD",
                 segment_file(panel, member), member->file_line, digit->number,
                 strchr(strokes_text(lacking).s, ' ') ? "s" : "", strokes_text(lacking).s,
                 digit->number, digit->number);
}

/* Names with the letter first are icons unless they make a whole digit; most of one is a slip. */
static void check_near_digits(const struct panel *panel, struct problems *problems)
{
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *icon = &panel->segments[i];
        int number, other, names = 0;
        bool letter_first, is_first = true;
        if (icon->kind != SEGMENT_ICON ||
            !(stroke_name_parse(icon->name, &number, &letter_first) & STROKES_OF_SEVEN))
            continue;
        unsigned strokes = 0;
        for (int j = 0; j < panel->segment_count; j++) {
            unsigned more = stroke_name_parse(panel->segments[j].name, &other, &letter_first);
            if (!(more & STROKES_OF_SEVEN) || other != number ||
                panel->segments[j].kind != SEGMENT_ICON)
                continue;
            is_first &= j >= i;
            names++;
            strokes |= more;
        }
        if (is_first && names >= 5 && (strokes & STROKES_OF_SEVEN) != STROKES_OF_SEVEN)
            problems_add(problems, SEVERITY_ERROR, "missing-stroke",
                         "%s:%d: digit %d lacks stroke %s, so %s and the rest are taken as icons; "
                         "look for a mistyped name",
                         segment_file(panel, icon), icon->file_line, number,
                         strokes_text(STROKES_OF_SEVEN & ~strokes).s, icon->name);
    }
}

/* Whether a name is this number and one letter past G, in either order. */
static bool is_late_letter(const char *name, int number)
{
    for (int letter = 'H'; letter <= 'U'; letter++) {
        char after[16] = "";
        text_append(after, sizeof after, "%d%c", number, letter);
        if (name_equal(name, after) || label_number(name, (char[]){(char)letter, '\0'}) == number)
            return true;
    }
    return false;
}

/* Glass makers do not agree on the letters of the inner strokes. A "1N" left over beside a
 * starburst digit shows that the other letters may not mean what segsim takes them to. */
static void check_lettering(const struct panel *panel, struct problems *problems)
{
    for (const struct digit *d = panel->digits; d < panel->digits + panel->digit_count; d++) {
        const struct segment *stray = NULL;
        int strays = 0;
        for (const struct segment *s = panel->segments; s < panel->segments + panel->segment_count;
             s++) {
            if (s->kind != SEGMENT_ICON || !is_late_letter(s->name, d->number))
                continue;
            strays++;
            if (!stray || isdigit((unsigned char)s->name[0]))
                stray = s;
        }
        /* S1 and T1 are everyday icons, so a few with the letter first prove nothing. */
        bool has_n = stray && d->style != 7 &&
                     (isdigit((unsigned char)stray->name[0]) ||
                      toupper((unsigned char)stray->name[0]) == 'N');
        if (!has_n && strays < 5)
            continue;
        problems_add(problems, SEVERITY_WARNING, "other-lettering",
                     "%s:%d: %s is taken as an icon, so the drawing may letter its strokes in "
                     "another way; segsim's are H I J above and K L M below, from the left, and G1 "
                     "G2 between: give 'strokes' in a panel file, as in {J: I, K: J, N: K}",
                     segment_file(panel, stray), stray->file_line, stray->name);
        return;
    }
}

/* Glass makers write "1ADEG" for four strokes on one wire. */
static void check_run_together(const struct panel *panel, struct problems *problems)
{
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *icon = &panel->segments[i];
        size_t digits = strspn(icon->name, "0123456789");
        const char *letters = icon->name + digits;
        size_t count = strspn(letters, "ABCDEFGabcdefg");
        if (icon->kind == SEGMENT_ICON && digits && count > 1 && !letters[count])
            problems_add(
                problems, SEVERITY_WARNING, "joined-names",
                "%s:%d: %s is taken as an icon; if it is several strokes, write %.*s%c/%.*s%c%s",
                segment_file(panel, icon), icon->file_line, icon->name, (int)digits, icon->name,
                letters[0], (int)digits, icon->name, letters[1], count > 2 ? "/..." : "");
    }
}

void panel_lint_names(const struct panel *panel, struct problems *problems)
{
    check_repeats(panel, problems);
    check_lettering(panel, problems);
    for (int i = 0; i < panel->digit_count; i++)
        check_digit(panel, i, problems);
    check_near_digits(panel, problems);
    check_run_together(panel, problems);
}

static void check_bits(const struct panel *panel, struct problems *problems)
{
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *later = &panel->segments[i];
        const struct segment *first = panel_at(panel, later->seg, later->com, NULL);
        if (first->cell == later->cell || strcmp(first->name, later->name) == 0)
            continue;
        /* Artwork has no cells, so it has no way to say that sharing is meant; within one digit
         * it usually is. */
        bool drawn = first->from_artwork && later->from_artwork;
        if (drawn && first->digit != NONE && first->digit == later->digit)
            continue;
        bool doubtful = drawn && (first->digit == NONE || later->digit == NONE);
        problems_add(
            problems, doubtful ? SEVERITY_WARNING : SEVERITY_ERROR, "bit-twice",
            "%s:%d: %s and %s are both on SEG%d.COM%d, so they light together; %s",
            segment_file(panel, later), later->file_line, first->name, later->name, later->seg,
            later->com,
            later->from_artwork || first->from_artwork
                ? "correct data-seg or data-com, or group the two if that is meant"
                : "check the headings and the wiring, or put both in one cell if that is meant");
    }
}

static void check_duty(const struct panel *panel, struct problems *problems)
{
    const struct part *part = &panel->part;
    int rated = panel->rating.commons, used = 0;
    for (int com = 0; com < MOST_COMMONS; com++)
        used += panel->visible.rows[com] != 0;
    bool offered = part_has(part, PART_BIAS_COMMAND) ? rated <= 4 : rated == part->commons;
    if (rated && used > rated)
        problems_add(problems, SEVERITY_WARNING, "wrong-duty",
                     "%s: the glass is rated for 1/%d duty but has %d COM lines; correct 'duty'",
                     panel->path, rated, used);
    else if (rated && !offered)
        problems_add(problems, SEVERITY_WARNING, "wrong-duty",
                     "%s: the glass is rated for 1/%d duty, which %s cannot drive; see what it "
                     "costs in contrast with 'segsim preview'",
                     panel->path, rated, part->name);
}

void panel_lint_wiring(const struct panel *panel, struct problems *problems)
{
    check_bits(panel, problems);
    check_duty(panel, problems);
}
