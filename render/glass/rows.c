/* Puts digits into rows, and points and colons between them. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "render/glass/build.h"

/* With "S2" before "S10". */
static int compare_names(const char *a, const char *b)
{
    for (; *a && *b; a++, b++) {
        size_t a_digits = strspn(a, "0123456789"), b_digits = strspn(b, "0123456789");
        if (a_digits && b_digits && a_digits != b_digits)
            return a_digits < b_digits ? -1 : 1;
        if (toupper((unsigned char)*a) != toupper((unsigned char)*b))
            break;
    }
    return toupper((unsigned char)*a) - toupper((unsigned char)*b);
}

/* The days of the week come first, and in their own order. */
static int weekday(const char *name)
{
    static const char *const days[] = {"MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN"};
    int day = 0;
    while (day < (int)COUNT_OF(days) && strcasecmp(name, days[day]) != 0)
        day++;
    return day;
}

static int compare_segments(const void *first, const void *second)
{
    const struct segment *a = first, *b = second;
    int keys[] = {
        (a->digit == NONE) - (b->digit == NONE),
        a->digit - b->digit,
        (int)a->kind - (int)b->kind,
        (int)a->strokes - (int)b->strokes,
        weekday(a->name) - weekday(b->name),
        compare_names(a->name, b->name),
        strcmp(a->name, b->name),
        a->cell - b->cell,
    };
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i])
            return keys[i];
    return 0;
}

static void sort_segments(struct panel *panel)
{
    qsort(panel->segments, panel->segment_count, sizeof *panel->segments, compare_segments);
    for (int i = panel->segment_count - 1; i >= 0; i--) {
        const struct segment *segment = &panel->segments[i];
        if (segment->kind == SEGMENT_POINT)
            panel->digits[segment->digit].point = i;
        if (segment->kind == SEGMENT_COLON)
            panel->digits[segment->digit].colon = i;
    }
}

static bool is_colon_name(const char *name)
{
    return !strcasecmp(name, "COL") || !strcasecmp(name, "COLON") || !strcmp(name, ":") ||
           label_number(name, "COL") != NONE || label_number(name, "COLON") != NONE;
}

/* "COL" and "COL1" do not say where they are. They go between pairs of digits, as on a clock. */
static void place_loose_colons(struct panel *panel)
{
    int digits = 0, loose = 0;
    while (digits < panel->digit_count && panel->digits[digits].row == 0)
        digits++;
    for (int i = 0; i < panel->segment_count; i++)
        loose += panel->segments[i].digit == NONE && is_colon_name(panel->segments[i].name);
    int after = digits % 2 ? 0 : 1;
    for (int i = 0; i < panel->segment_count && after < digits - 1; i++) {
        struct segment *segment = &panel->segments[i];
        if (segment->digit != NONE || !is_colon_name(segment->name))
            continue;
        segment->kind = SEGMENT_COLON;
        segment->digit = after;
        if (loose != (digits - 1) / 2)
            panel_note(panel,
                       "%s:%d: %s is taken as the colon after digit %d; name it as in %dCOL "
                       "to say where it is",
                       segment_file(panel, segment), segment->file_line, segment->name,
                       panel->digits[after].number, panel->digits[after].number);
        after += 2;
    }
}

static void note_loose_points(struct panel *panel)
{
    for (int i = 0; panel->digit_count && i < panel->segment_count; i++) {
        const struct segment *segment = &panel->segments[i];
        if (segment->kind == SEGMENT_ICON &&
            (!strcasecmp(segment->name, "DP") || !strcmp(segment->name, ".")))
            panel_note(panel,
                       "%s:%d: '%s' is taken as an icon; if it is a digit's point, name it as in "
                       "%dDP",
                       segment_file(panel, segment), segment->file_line, segment->name,
                       panel->digits[0].number);
    }
}

struct arrangement {
    int count;
    int order[PANEL_MOST_DIGITS]; /* indexes of digits, in reading order */
    int place[PANEL_MOST_DIGITS]; /* the inverse; NONE until a digit is placed */
};

static bool place_digits(struct panel *panel, struct arrangement *a, const struct node *item,
                         int first, int last, struct error *error)
{
    for (int number = first;; number += first < last ? 1 : -1) {
        int index = panel_digit_index(panel, number);
        if (index == NONE)
            return NODE_FAIL(item, error, "the glass has no digit %d; it would need %dA, %dB, ...",
                             number, number, number);
        if (a->place[index] != NONE)
            return NODE_FAIL(item, error, "digit %d is in rows twice; keep one", number);
        panel->digits[index].row = panel->row_count;
        a->place[index] = a->count;
        a->order[a->count++] = index;
        if (number == last)
            return true;
    }
}

/* A segment named in a row is the colon after the digit before it, or else its point. */
static bool place_mark(struct panel *panel, const struct arrangement *a, const struct node *item,
                       struct error *error)
{
    const struct segment *found = panel_find(panel, item->text);
    if (!found || found->kind == SEGMENT_STROKE)
        return NODE_FAIL(item, error,
                         "'%.40s' is not a digit, a point or a colon of the glass; "
                         "write a row as in [1, 2, COL, 3..6]",
                         item->text);
    if (a->count == 0 || panel->digits[a->order[a->count - 1]].row != panel->row_count)
        return NODE_FAIL(item, error, "%s has no digit before it; put it after one", found->name);
    struct segment *segment = &panel->segments[found - panel->segments];
    bool colon = segment->kind == SEGMENT_COLON || is_colon_name(segment->name);
    segment->kind = colon ? SEGMENT_COLON : SEGMENT_POINT;
    segment->digit = a->order[a->count - 1];
    return true;
}

static bool read_row(struct panel *panel, struct arrangement *a, const struct node *row,
                     struct error *error)
{
    if (node_length(row) == 0)
        return NODE_FAIL(row, error, "this row has no digits; fill it or remove it");
    for (int i = 0; i < node_length(row); i++) {
        const struct node *item = node_at(row, i);
        if (!node_expect(item, NODE_SCALAR, "a row's entry", error))
            return false;
        struct range_text range = range_split(item->text);
        int first = label_number(range.first, ""), last = label_number(range.last, "");
        if (!(first == NONE || last == NONE ? place_mark(panel, a, item, error)
                                            : place_digits(panel, a, item, first, last, error)))
            return false;
    }
    panel->row_count++;
    return true;
}

static bool read_rows(struct panel *panel, const struct node *rows, struct error *error)
{
    struct arrangement a = {0};
    for (int i = 0; i < PANEL_MOST_DIGITS; i++)
        a.place[i] = NONE;
    if (!node_expect(rows, NODE_LIST, "rows", error))
        return false;
    if (rows->count > 1 && rows->items[0]->kind == NODE_SCALAR &&
        !strstr(rows->items[0]->text, ".."))
        return NODE_FAIL(rows, error,
                         "rows is a list of rows, each a list; write it as in [[1, 2], [3..6]]");
    panel->row_count = 0;
    for (int i = 0; i < rows->count; i++)
        if (!read_row(panel, &a, rows->items[i], error))
            return false;
    struct digit digits[PANEL_MOST_DIGITS];
    for (int i = 0; i < panel->digit_count; i++) {
        if (a.place[i] == NONE)
            return NODE_FAIL(rows, error, "digit %d is in no row; add it", panel->digits[i].number);
        digits[a.place[i]] = panel->digits[i];
    }
    for (int i = 0; i < panel->digit_count; i++)
        panel->digits[i] = digits[i];
    for (int i = 0; i < panel->segment_count; i++)
        if (panel->segments[i].digit != NONE)
            panel->segments[i].digit = a.place[panel->segments[i].digit];
    return true;
}

bool panel_arrange(struct panel *panel, const struct node *rows, struct error *error)
{
    if (rows && !read_rows(panel, rows, error))
        return false;
    qsort(panel->segments, panel->segment_count, sizeof *panel->segments, compare_segments);
    place_loose_colons(panel);
    note_loose_points(panel);
    sort_segments(panel);
    return true;
}
