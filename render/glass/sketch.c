#include "render/glass/sketch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "render/glass/font.h"
#include "render/glass/text.h"
#include "sim/text.h"

enum { DIGIT_LINES = 5, STROKE_COLUMNS = 5, DIGIT_COLUMNS = 7, MARGIN = 2 };

enum ink { INK_NONE, INK_FAINT, INK_DARK };

struct sketch {
    FILE *out;
    const struct panel *panel;
    const struct segment_map *lit;
    struct sketch_options options;
    int width, column; /* inside the frame and its margins */
    enum ink ink;
};

/* A cell is lit when all of its strokes are, so two halves join in the middle. */
static const struct {
    unsigned strokes;
    const char *mark;
} digit_cells[DIGIT_LINES][STROKE_COLUMNS] = {
    {{0}, {STROKE_A1, "━"}, {STROKE_A, "━"}, {STROKE_A2, "━"}, {0}},
    {{STROKE_F, "┃"}, {STROKE_H, "╲"}, {STROKE_I, "┃"}, {STROKE_J, "╱"}, {STROKE_B, "┃"}},
    {{0}, {STROKE_G1, "━"}, {STROKE_G, "━"}, {STROKE_G2, "━"}, {0}},
    {{STROKE_E, "┃"}, {STROKE_K, "╱"}, {STROKE_L, "┃"}, {STROKE_M, "╲"}, {STROKE_C, "┃"}},
    {{0}, {STROKE_D1, "━"}, {STROKE_D, "━"}, {STROKE_D2, "━"}, {0}},
};

/* The mark where strokes meet, by which of them are lit: up 1, down 2, left 4, right 8. */
static const char *const joints[16] = {NULL, "╹", "╻", "┃", "╸", "┛", "┓", "┫",
                                       "╺",  "┗", "┏", "┣", "━", "┻", "┳", "╋"};

static int text_columns(const char *text)
{
    int columns = 0;
    for (int length; *text; text += length) {
        uint32_t c;
        length = (int)max_i64(1, text_decode(text, &c));
        bool wide = (c >= 0x2E80 && c < 0xD7A4) || (c >= 0xF900 && c < 0xFB00) || c >= 0x1F300;
        columns += wide ? 2 : !(c >= 0x300 && c < 0x370);
    }
    return columns;
}

static void put(struct sketch *s, enum ink ink, const char *text)
{
    /* Dark on the grey-green of a glass, whatever the terminal's own colours. */
    static const char *const escapes[] = {"\33[0m", "\33[22;38;5;108;48;5;151m",
                                          "\33[1;38;5;16;48;5;151m"};
    if (s->options.colour && ink != s->ink)
        fputs(escapes[ink], s->out);
    s->ink = ink;
    fputs(text, s->out);
    s->column += text_columns(text);
}

static void pad_to(struct sketch *s, int column)
{
    while (s->column < column)
        put(s, s->ink == INK_NONE ? INK_FAINT : s->ink, " ");
}

/* Without colour an unlit mark is left out, or it could not be told from a lit one. */
static void put_mark(struct sketch *s, bool present, bool lit, const char *mark)
{
    put(s, lit ? INK_DARK : INK_FAINT, lit || (present && s->options.colour) ? mark : " ");
}

static void begin_line(struct sketch *s)
{
    fprintf(s->out, "%*s│", s->options.indent, "");
    s->column = -MARGIN;
    pad_to(s, 0);
}

static void end_line(struct sketch *s)
{
    pad_to(s, s->width + MARGIN);
    put(s, INK_NONE, "│\n");
}

static void rule(const struct sketch *s, const char *left, const char *right)
{
    fprintf(s->out, "%*s%s", s->options.indent, "", left);
    for (int i = 0; i < s->width + 2 * MARGIN; i++)
        fputs("─", s->out);
    fprintf(s->out, "%s\n", right);
}

static const char *joint(unsigned strokes, int line, int column)
{
    unsigned up = line > 0 && (digit_cells[line - 1][column].strokes & strokes);
    unsigned down = line < DIGIT_LINES - 1 && (digit_cells[line + 1][column].strokes & strokes);
    unsigned left = column > 0 && (digit_cells[line][column - 1].strokes & strokes);
    unsigned right =
        column < STROKE_COLUMNS - 1 && (digit_cells[line][column + 1].strokes & strokes);
    return joints[up | down << 1 | left << 2 | right << 3];
}

static void put_digit(struct sketch *s, int index, int line)
{
    const struct digit *digit = &s->panel->digits[index];
    struct digit_state state = panel_digit_state(s->panel, index, s->lit);
    for (int column = 0; column < STROKE_COLUMNS; column++) {
        unsigned strokes = digit_cells[line][column].strokes;
        if (line % 2 == 0 && column % 2 == 0) {
            const char *lit = joint(state.strokes, line, column);
            const char *unlit = joint(digit->strokes, line, column);
            put_mark(s, unlit, lit, lit ? lit : unlit);
        } else {
            put_mark(s, digit->strokes & strokes, state.strokes & strokes,
                     digit_cells[line][column].mark);
        }
    }
    if (digit->colon != NONE)
        put(s, s->ink, " ");
    if (line == DIGIT_LINES - 1)
        put_mark(s, digit->point != NONE, state.point, "•");
    else
        put_mark(s, line % 2 && digit->colon != NONE, line % 2 && state.colon, "•");
    put(s, s->ink, " ");
}

/* How many of `count` digits fit in `most` columns, and the columns that they take. */
static int fit_digits(const struct panel *panel, int first, int count, int most, int *columns)
{
    int fitted = 0;
    for (*columns = 0; fitted < count; fitted++) {
        int more = DIGIT_COLUMNS + (panel->digits[first + fitted].colon != NONE);
        if (fitted && *columns + more > most)
            break;
        *columns += more;
    }
    return fitted;
}

static void put_rows(struct sketch *s)
{
    for (int row = 0; row < s->panel->row_count; row++) {
        int first, left = panel_row(s->panel, row, &first);
        for (int count, columns; left > 0; first += count, left -= count) {
            count = fit_digits(s->panel, first, left, s->width + 1, &columns);
            for (int line = 0; line < DIGIT_LINES; line++) {
                begin_line(s);
                pad_to(s, s->width + 1 - columns);
                for (int i = 0; i < count; i++)
                    put_digit(s, first + i, line);
                end_line(s);
            }
        }
    }
}

static void put_icons(struct sketch *s)
{
    bool open = false;
    for (int i = 0; i < s->panel->segment_count; i++) {
        const struct segment *icon = &s->panel->segments[i];
        bool lit = segment_lit(icon, s->lit);
        if (icon->kind != SEGMENT_ICON || !(lit || s->options.colour))
            continue;
        if (open && s->column + 1 + text_columns(icon->name) + 2 > s->width) {
            end_line(s);
            open = false;
        }
        if (open)
            put(s, s->ink, " ");
        else
            begin_line(s);
        open = true;
        put(s, lit ? INK_DARK : INK_FAINT, "[");
        put(s, s->ink, icon->name);
        put(s, s->ink, "]");
    }
    if (open)
        end_line(s);
}

static int glass_width(const struct panel *panel, int most)
{
    int width = panel->digit_count ? 0 : (int)min_i64(most, 40), icons = 0;
    for (int row = 0; row < panel->row_count; row++) {
        int first, count = panel_row(panel, row, &first), columns;
        fit_digits(panel, first, count, most + 1, &columns);
        width = (int)max_i64(width, columns - 1);
    }
    for (int i = 0; i < panel->segment_count; i++) {
        if (panel->segments[i].kind == SEGMENT_ICON) {
            width = (int)max_i64(width, text_columns(panel->segments[i].name) + 2);
            icons += text_columns(panel->segments[i].name) + 3;
        }
    }
    return (int)max_i64(width, min_i64(most, icons / 5));
}

static void put_grid(struct sketch *s, int most)
{
    enum { LABEL_COLUMNS = 5 };
    const struct part *part = &s->panel->part;
    int pitch = LABEL_COLUMNS + 2 * part->segments <= most ? 2 : 1;
    char label[16];
    s->width = LABEL_COLUMNS + pitch * part->segments - (pitch - 1);
    rule(s, "╭", "╮");
    begin_line(s);
    put(s, INK_DARK, "SEG");
    for (int i = 0; i < part->segments; i += 4) {
        pad_to(s, LABEL_COLUMNS + pitch * i);
        snprintf(label, sizeof label, "%d", part->first_seg + i);
        put(s, INK_DARK, label);
    }
    end_line(s);
    for (int com = 0; com < part->commons; com++) {
        begin_line(s);
        snprintf(label, sizeof label, "COM%d", com);
        put(s, INK_DARK, label);
        for (int i = 0; i < part->segments; i++) {
            bool lit = segment_map_has(s->lit, part->first_seg + i, com);
            pad_to(s, LABEL_COLUMNS + pitch * i);
            put(s, lit ? INK_DARK : INK_FAINT, lit ? "■" : "·");
        }
        end_line(s);
    }
}

char *panel_sketch(const struct panel *panel, const struct segment_map *lit,
                   struct sketch_options options)
{
    char *text = NULL;
    size_t size;
    struct sketch s = {open_memstream(&text, &size), panel, lit, options, 0, 0, INK_NONE};
    if (!s.out)
        return NULL;
    int most = (int)max_i64(DIGIT_COLUMNS + 1, options.columns - options.indent - 2 * MARGIN - 2);
    if (panel->is_grid) {
        put_grid(&s, most);
    } else {
        s.width = glass_width(panel, most);
        rule(&s, "╭", "╮");
        put_rows(&s);
        put_icons(&s);
    }
    rule(&s, "╰", "╯");
    if (fclose(s.out) == 0)
        return text;
    free(text);
    return NULL;
}
