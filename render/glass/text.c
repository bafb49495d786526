#include "render/glass/text.h"

#include <string.h>

#include "render/glass/font.h"
#include "sim/text.h"

struct digit_state panel_digit_state(const struct panel *panel, int digit,
                                     const struct segment_map *lit)
{
    struct digit_state state = {0};
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *segment = &panel->segments[i];
        if (segment->digit == digit && segment_lit(segment, lit)) {
            state.strokes |= segment->strokes;
            state.point |= segment->kind == SEGMENT_POINT;
            state.colon |= segment->kind == SEGMENT_COLON;
        }
    }
    return state;
}

int panel_row(const struct panel *panel, int row, int *first)
{
    int count = 0;
    *first = 0;
    for (int i = 0; i < panel->digit_count; i++) {
        *first += panel->digits[i].row < row;
        count += panel->digits[i].row == row;
    }
    return count;
}

static bool is_letter(uint32_t c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/* Whether the word goes on to a sure letter on one side, looking past other look-alikes. */
static bool meets_letter(const struct panel *panel, const struct segment_map *lit, int from,
                         int step)
{
    for (int i = from + step; i >= 0 && i < panel->digit_count; i += step) {
        const struct digit *digit = &panel->digits[i];
        struct digit_state between = panel_digit_state(panel, step > 0 ? i - 1 : i, lit);
        unsigned strokes = panel_digit_state(panel, i, lit).strokes;
        if (digit->row != panel->digits[from].row || between.point || between.colon)
            return false;
        if (is_letter(font_read(digit->style, strokes, true)))
            return true;
        if (!is_letter(font_read(digit->style, strokes, false)))
            return false;
    }
    return false;
}

static uint32_t read_digit(const struct panel *panel, const struct segment_map *lit, int index)
{
    int style = panel->digits[index].style;
    bool in_word =
        style > 7 && (meets_letter(panel, lit, index, -1) || meets_letter(panel, lit, index, 1));
    return font_read(style, panel_digit_state(panel, index, lit).strokes, !in_word);
}

struct glass_text panel_read_text(const struct panel *panel, const struct segment_map *lit)
{
    struct glass_text text = {"", 0};
    for (int i = 0; i < panel->digit_count; i++) {
        const struct digit *digit = &panel->digits[i];
        struct digit_state state = panel_digit_state(panel, i, lit);
        uint32_t c = read_digit(panel, lit, i);
        text.unknown += !c;
        text_append(text.s, sizeof text.s, "%s%s%s%s", i && digit->row != digit[-1].row ? "\n" : "",
                    c == DEGREE_SIGN ? "°" : (char[]){(char)(c ? c : '?'), '\0'},
                    state.point ? "." : "", state.colon ? ":" : "");
    }
    return text;
}

/* Switches off the strokes of one digit, or with NONE every stroke, point and colon. */
static void clear_digit(const struct panel *panel, int digit, struct segment_map *map)
{
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *segment = &panel->segments[i];
        if (digit == NONE ? segment->digit != NONE : segment->digit == digit && segment->strokes)
            map->rows[segment->com] &= ~(UINT64_C(1) << segment->seg);
    }
}

static void set_digit(const struct panel *panel, int digit, struct digit_state state,
                      struct segment_map *map)
{
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *segment = &panel->segments[i];
        bool on = (segment->strokes & state.strokes) ||
                  (segment->kind == SEGMENT_POINT && state.point) ||
                  (segment->kind == SEGMENT_COLON && state.colon);
        if (segment->digit == digit && on)
            map->rows[segment->com] |= UINT64_C(1) << segment->seg;
    }
}

bool panel_digit_shape(const struct panel *panel, int digit, uint32_t character, unsigned *strokes)
{
    for (int i = 0; font_shape(panel->digits[digit].style, character, i, strokes); i++) {
        struct segment_map map = {{0}};
        set_digit(panel, digit, (struct digit_state){.strokes = *strokes}, &map);
        if (panel_digit_state(panel, digit, &map).strokes == *strokes)
            return true;
    }
    return false;
}

/* One row of text, a slot for each digit that it takes. */
struct slots {
    int count; /* may be more than are kept */
    struct slot {
        uint32_t character;
        bool point, colon;
        const char *text; /* the character as typed */
        int length;
    } items[PANEL_MOST_DIGITS];
};

static const struct slot blank = {' ', false, false, " ", 1};

/* Reads up to the end of the line, and returns where the next starts. */
static const char *parse_row(const char *text, struct slots *slots)
{
    struct slot spare = blank, *last = NULL;
    slots->count = 0;
    for (int length; *text && *text != '\n'; text += length) {
        uint32_t c;
        length = (int)max_i64(1, text_decode(text, &c));
        bool is_mark = c == '.' || c == ':';
        if (!is_mark || !last || last->colon || (c == '.' && last->point)) {
            last = slots->count < PANEL_MOST_DIGITS ? &slots->items[slots->count] : &spare;
            *last = is_mark ? blank : (struct slot){c, false, false, text, length};
            slots->count++;
        }
        last->point |= c == '.';
        last->colon |= c == ':';
    }
    return text + (*text == '\n');
}

/* Where a 5 would be taken for an S or the reverse, diagonal strokes can tell them apart. */
static void tell_apart(const struct panel *panel, const struct slots *slots, int first,
                       struct segment_map *map)
{
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < slots->count; i++) {
            const struct digit *digit = &panel->digits[first + i];
            uint32_t meant = slots->items[i].character == 's' ? 'S' : slots->items[i].character;
            struct digit_state state = {0};
            if (meant == (uint32_t) "S5"[pass] && digit->strokes == STROKES_ALL &&
                read_digit(panel, map, first + i) != meant &&
                font_shape(digit->style, meant, 1, &state.strokes)) {
                clear_digit(panel, first + i, map);
                set_digit(panel, first + i, state, map);
            }
        }
    }
}

static bool place(const struct panel *panel, const struct slots *slots, int first,
                  struct segment_map *map, struct error *error)
{
    struct segment_map placed = *map;
    for (int i = 0; i < slots->count; i++) {
        const struct slot *slot = &slots->items[i];
        const struct digit *digit = &panel->digits[first + i];
        struct digit_state state = {0, slot->point, slot->colon};
        if (!font_shape(digit->style, slot->character, 0, &state.strokes))
            return FAIL(error,
                        "'%.*s' has no shape on %d strokes; use another character, or light "
                        "the strokes by name",
                        slot->length, slot->text, digit->style);
        if (!panel_digit_shape(panel, first + i, slot->character, &state.strokes))
            return FAIL(error,
                        "digit %d cannot show '%.*s', as its strokes are missing or share a "
                        "bit; use another character",
                        digit->number, slot->length, slot->text);
        if ((slot->point && digit->point == NONE) || (slot->colon && digit->colon == NONE))
            return FAIL(error, "the glass has no %s after digit %d; move it or leave it out",
                        slot->point && digit->point == NONE ? "point" : "colon", digit->number);
        set_digit(panel, first + i, state, &placed);
    }
    tell_apart(panel, slots, first, &placed);
    *map = placed;
    return true;
}

static bool write_row(const struct panel *panel, int row, const struct slots *slots,
                      struct segment_map *map, struct error *error)
{
    int first, digits = panel_row(panel, row, &first), spare = digits - slots->count;
    if (spare < 0)
        return FAIL(error, "the text needs %d digits but %s has %d; shorten it", slots->count,
                    panel->row_count > 1 ? "its row" : "the glass", digits);
    bool left = slots->count && is_letter(slots->items[0].character);
    struct error later; /* the first place tried is the one to explain */
    for (int shift = 0; shift <= spare; shift++)
        if (place(panel, slots, first + (left ? shift : spare - shift), map,
                  shift ? &later : error))
            return true;
    return false;
}

bool panel_write_text(const struct panel *panel, const char *text, struct segment_map *map,
                      struct error *error)
{
    if (panel->digit_count == 0)
        return FAIL(error,
                    "the glass has no digits; text needs a panel with strokes named 1A, 1B, ...");
    struct segment_map written = *map;
    clear_digit(panel, NONE, &written);
    for (int row = 0; *text; row++) {
        if (row == panel->row_count)
            return FAIL(error,
                        "the text has more rows than the glass's %d; shorten it, or give "
                        "'rows' in a panel file",
                        panel->row_count);
        struct slots slots;
        text = parse_row(text, &slots);
        if (!write_row(panel, row, &slots, &written, error))
            return false;
    }
    *map = written;
    return true;
}

static bool slot_matches(const struct slot *slot, int style, struct digit_state state)
{
    if (slot->point != state.point || slot->colon != state.colon)
        return false;
    uint32_t read = font_read(style, state.strokes, true);
    bool same = slot->character == (read ? read : '?');
    unsigned shape;
    for (int i = 0; !same && font_shape(style, slot->character, i, &shape); i++)
        same = shape == state.strokes;
    return same;
}

static bool row_matches(const struct panel *panel, int row, const struct slots *slots,
                        const struct segment_map *lit)
{
    int first, digits = panel_row(panel, row, &first);
    for (int shift = 0; shift <= digits - slots->count; shift++) {
        bool same = true;
        for (int i = 0; same && i < digits; i++) {
            bool inside = i >= shift && i < shift + slots->count;
            same = slot_matches(inside ? &slots->items[i - shift] : &blank,
                                panel->digits[first + i].style,
                                panel_digit_state(panel, first + i, lit));
        }
        if (same)
            return true;
    }
    return false;
}

bool panel_shows_text(const struct panel *panel, const struct segment_map *lit,
                      const char *expected)
{
    for (int row = 0; row < panel->row_count; row++) {
        struct slots slots;
        expected = parse_row(expected, &slots);
        if (!row_matches(panel, row, &slots, lit))
            return false;
    }
    return *expected == '\0';
}
