/* The pin table of a glass maker's drawing.
 *
 * The sheet is turned so that each COM line is a row, known by the "COMn" in it, be that a heading
 * or the mark under the COM's own pin. The rows of pins above head the columns. A table may go on
 * in further blocks, each with its own headings. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "render/glass/build.h"
#include "render/glass/cells.h"
#include "sim/names.h"
#include "sim/text.h"

struct table {
    struct panel *panel;
    const struct sheet *sheet;
    int names_row, pins_row; /* the headings of this block: "SEG3" and "7"; NONE for none */
    bool in_block;           /* a COM row has come since the headings */
    struct error *error;
};

static bool is_one_of(const char *text, const char *const *words)
{
    for (; *words; words++)
        if (strcasecmp(text, *words) == 0)
            return true;
    return false;
}

static int first_label(const char *text, const char *const *prefixes)
{
    int number = NONE;
    for (; *prefixes && number == NONE; prefixes++)
        number = label_number(text, *prefixes);
    return number;
}

static int com_label(const char *text)
{
    return first_label(text, (const char *const[]){"COM", "COMMON", "BP", NULL});
}

/* What stands under a COM line's own pin. */
static bool is_com_mark(const char *text)
{
    return com_label(text) != NONE || is_one_of(text, (const char *const[]){"COM", "COMMON", NULL});
}

static int seg_label(const char *text)
{
    return first_label(text, (const char *const[]){"SEG", "SEGMENT", "S", NULL});
}

static int glass_pin_label(const char *text)
{
    return first_label(text, (const char *const[]){"", "PIN", "PAD", NULL});
}

static bool is_empty(const char *text)
{
    static const char *const words[] = {"NC", "N.C", "N.C.", "N/C", "N/A", "NULL", "空", NULL};
    return text[strspn(text, "/\\-_ ")] == '\0' || is_one_of(text, words);
}

/* The heading of a line of remarks. */
static bool is_aside(const char *text)
{
    static const char *const words[] = {"note",     "notes",       "remark", "remarks", "comment",
                                        "comments", "description", "备注",   NULL};
    return is_one_of(text, words);
}

/* What a row holds. */
struct census {
    int filled, seg_names, pins, coms;
    int first_column, com_column, com; /* the first of each */
    bool coms_differ;
    bool seg_numbers; /* its bare numbers are SEG numbers, not glass pins */
};

static struct census count_row(const struct sheet *sheet, int row)
{
    struct census census = {0};
    for (int column = 0; column < sheet->columns; column++) {
        const char *text = sheet_cell(sheet, row, column).text;
        if (is_empty(text))
            continue;
        if (census.filled++ == 0)
            census.first_column = column;
        int com = com_label(text);
        if (com != NONE && census.coms++ == 0) {
            census.com = com;
            census.com_column = column;
        }
        census.coms_differ |= com != NONE && com != census.com;
        census.seg_names += seg_label(text) != NONE;
        census.pins += glass_pin_label(text) != NONE;
        census.seg_numbers |=
            name_equal(text, "SEG") || name_equal(text, "SEGMENT") || label_number(text, "") == 0;
    }
    return census;
}

static bool is_com_row(const struct census *census)
{
    return census->coms && !census->coms_differ;
}

/* "C0M1" or "CON2", which would otherwise pass for a title. */
static bool is_mistyped_com(const char *text)
{
    int wrong = 0;
    for (int i = 0; i < 3 && text[i]; i++)
        wrong += toupper((unsigned char)text[i]) != "COM"[i];
    return strlen(text) == 4 && wrong == 1 && isdigit((unsigned char)text[3]);
}

static bool is_heading(const struct census *census)
{
    int labels = census->seg_names + census->pins;
    return !is_com_row(census) && labels && 2 * (labels + census->coms) >= census->filled;
}

static bool cell_error(const struct table *t, struct cell cell, const char *problem)
{
    return FAIL(t->error, "%s:%d: '%.40s' in column %d %s", t->panel->table_path, cell.line,
                cell.text, cell.column, problem);
}

static const char *heading(const struct table *t, int row, int column)
{
    return row == NONE ? "" : sheet_cell(t->sheet, row, column).text;
}

/* The line that heads a column; `number` and `glass_pin` are both NONE if none does. */
static struct panel_line column_line(const struct table *t, int column)
{
    const char *name = heading(t, t->names_row, column);
    int number = (int)max_i64(seg_label(name), label_number(name, ""));
    return (struct panel_line){false, number, glass_pin_label(heading(t, t->pins_row, column)),
                               NONE, false};
}

static bool is_headed(struct panel_line line)
{
    return line.number != NONE || line.glass_pin != NONE;
}

/* The length of the first name in a cell. A '/' parts names, except in a unit such as "km/h". */
static size_t name_length(const char *text)
{
    static const char *const units[] = {"h", "hr", "min", "s", "L", "dL", "kg", "m3", "m³", NULL};
    size_t length = strcspn(text, "/,\n");
    bool is_unit = text[length] == '/' && isalpha((unsigned char)text[0]) &&
                   is_one_of(text + length + 1, units);
    return is_unit ? strlen(text) : length;
}

static bool read_cell(const struct table *t, struct cell cell, struct segment segment)
{
    segment.file_line = cell.line;
    segment.cell = t->panel->segment_count;
    for (const char *text = cell.text; *text; text += strspn(text, "/,\n ")) {
        size_t length = name_length(text), kept = length;
        while (kept && text[kept - 1] == ' ')
            kept--;
        char name[2 * SEGMENT_NAME_SIZE] = "";
        text_append(name, sizeof name, "%.*s", (int)kept, text);
        text += length;
        if (!is_empty(name) && !panel_add_segment(t->panel, name, segment, t->error)) {
            error_prefix(t->error, "%s:%d: ", t->panel->table_path, cell.line);
            return false;
        }
    }
    return true;
}

static bool column_has_com(const struct table *t, int column)
{
    for (int row = (int)max_i64(t->names_row, t->pins_row) + 1; row < t->sheet->rows; row++) {
        struct census census = count_row(t->sheet, row);
        if (is_heading(&census))
            break;
        if (is_com_mark(sheet_cell(t->sheet, row, column).text))
            return true;
    }
    return false;
}

static bool read_com_row(struct table *t, int row, const struct census *census)
{
    if (t->names_row == NONE && t->pins_row == NONE)
        return cell_error(t, sheet_cell(t->sheet, row, census->com_column),
                          "has no pins to cross; head the table with SEG0, SEG1, ... or with the "
                          "glass's pin numbers");
    struct panel_line com = {true, census->com, NONE, NONE, false};
    int com_line = panel_add_line(t->panel, com);
    for (int column = 0; column < t->sheet->columns; column++) {
        struct cell cell = sheet_cell(t->sheet, row, column);
        struct panel_line line = column_line(t, column);
        if (is_com_mark(cell.text)) {
            com.glass_pin = line.glass_pin;
            panel_add_line(t->panel, com);
        } else if (is_empty(cell.text)) {
            /* A pin with nothing on it still takes its turn when pins are wired in order. */
            if (!t->in_block && is_headed(line) && !column_has_com(t, column))
                panel_add_line(t->panel, line);
            if (strcmp(cell.text, "-") == 0)
                panel_note(t->panel,
                           "%s: '-' is taken as an empty cell; if it is a minus sign, "
                           "name it MINUS",
                           t->panel->table_path);
        } else if (is_headed(line)) {
            struct segment segment = {.seg_line = panel_add_line(t->panel, line)};
            segment.com_line = com_line;
            if (!read_cell(t, cell, segment))
                return false;
        } else if ((column > census->com_column || glass_pin_label(cell.text) == NONE) &&
                   !is_aside(heading(t, t->names_row, column)) &&
                   !is_aside(heading(t, t->pins_row, column))) {
            return cell_error(t, cell,
                              "is on no SEG line; head its line with a name such as SEG3 "
                              "or with a pin number");
        }
    }
    t->in_block = true;
    return true;
}

static void read_heading(struct table *t, int row, const struct census *census)
{
    if (t->in_block)
        t->names_row = t->pins_row = NONE;
    t->in_block = false;
    bool names = census->seg_names >= census->pins || census->seg_numbers;
    int *slot = names ? &t->names_row : &t->pins_row;
    /* A title such as "Revision, 2" looks like a short heading. */
    int *other = names ? &t->pins_row : &t->names_row;
    if (*other != NONE && 2 * count_row(t->sheet, *other).filled < census->filled)
        *other = NONE;
    *slot = row;
}

/* A title or a footnote is harmless, but names that would be lost are not. */
static bool check_other_row(const struct table *t, int row, const struct census *census)
{
    bool is_footnote = (census->filled == 1 && census->first_column == 0) ||
                       is_aside(sheet_cell(t->sheet, row, census->first_column).text);
    for (int column = 0; !is_footnote && column < t->sheet->columns; column++) {
        struct cell cell = sheet_cell(t->sheet, row, column);
        bool in_table = t->in_block || 2 * census->filled > t->sheet->columns;
        if (in_table && !is_empty(cell.text) && is_headed(column_line(t, column)))
            return cell_error(t, cell, "is on no COM line; head its line with a name such as COM0");
    }
    return true;
}

static bool read_sheet(struct panel *panel, const struct sheet *sheet, struct error *error)
{
    struct table t = {panel, sheet, NONE, NONE, false, error};
    for (int row = 0; row < sheet->rows; row++) {
        struct census census = count_row(sheet, row);
        struct cell first = sheet_cell(sheet, row, census.first_column);
        if (!census.coms && is_mistyped_com(first.text))
            return cell_error(&t, first, "is not a COM line's name; write it as in COM1");
        if (is_heading(&census))
            read_heading(&t, row, &census);
        else if (!(is_com_row(&census) ? read_com_row(&t, row, &census)
                                       : check_other_row(&t, row, &census)))
            return false;
    }
    return panel->segment_count ||
           FAIL(error, "%s: the table names no segment; fill its cells with names such as 1A",
                panel->table_path);
}

/* Some drawings have the pins along the bottom. */
static void put_headings_first(struct sheet *sheet)
{
    bool after_com = false;
    for (int row = 0; row < sheet->rows; row++) {
        struct census census = count_row(sheet, row);
        if (is_heading(&census)) {
            sheet->flipped = after_com;
            return;
        }
        after_com |= is_com_row(&census);
    }
}

/* How much this way up looks like COM rows under headings. */
static int likeness(const struct sheet *sheet)
{
    int com_rows = 0, labels = 0, clashes = 0;
    for (int row = 0; row < sheet->rows; row++) {
        struct census census = count_row(sheet, row);
        com_rows += is_com_row(&census);
        if (is_heading(&census)) /* further down, numbers may be names */
            labels = (int)max_i64(labels, census.seg_names + (com_rows ? 0 : census.pins));
        else
            clashes += census.coms_differ;
    }
    /* Icons named S1, S2, ... can pass for a heading, but no row is on two COM lines. */
    return com_rows ? labels + com_rows + (clashes ? 0 : 2 * SHEET_MOST_CELLS_A_SIDE) : 0;
}

/* Text copied from a PDF has only blanks between its cells, so an empty one leaves no trace. */
static bool check_no_cell_is_lost(const struct panel *panel, const struct sheet *sheet,
                                  struct error *error)
{
    int wanted = 0;
    for (int row = 0; row < sheet->rows; row++) {
        struct census census = count_row(sheet, row);
        int cells = 0;
        while (cells < sheet->columns && sheet_cell(sheet, row, cells).text[0])
            cells++;
        bool in_table = is_heading(&census) || is_com_row(&census);
        if (in_table && wanted && cells != wanted)
            return FAIL(error,
                        "%s:%d: the line has %d cells where %d belong, and blanks cannot show an "
                        "empty one; write '/' in each, or part the cells with commas",
                        panel->table_path, sheet_cell(sheet, row, 0).line, cells, wanted);
        wanted = in_table ? cells : wanted;
    }
    return true;
}

bool pin_table_read(struct panel *panel, const char *text, struct error *error)
{
    struct sheet best = {0};
    int best_likeness = 0;
    error_set(
        error,
        "%s: no COM line found; a pin table has COM0, COM1, ... down one side, and "
        "SEG0, SEG1, ... or pin numbers along the other, parted by commas, semicolons or tabs",
        panel->table_path);
    for (const char *delimiter = ",;\t| "; *delimiter; delimiter++) {
        if (*delimiter == ' ' && (best_likeness || strpbrk(text, ",;\t|\"")))
            break;
        struct sheet sheet;
        bool read = sheet_read(&sheet, text, *delimiter, panel->table_path, error);
        read = read && (*delimiter != ' ' || check_no_cell_is_lost(panel, &sheet, error));
        int upright = read ? likeness(&sheet) : 0;
        sheet_transpose(&sheet);
        int turned = read ? likeness(&sheet) : 0;
        if (upright >= turned)
            sheet_transpose(&sheet);
        if (max_i64(upright, turned) > best_likeness) {
            best_likeness = (int)max_i64(upright, turned);
            sheet_free(&best);
            best = sheet;
        } else {
            sheet_free(&sheet);
        }
    }
    put_headings_first(&best);
    bool done = best_likeness && read_sheet(panel, &best, error);
    sheet_free(&best);
    return done;
}
