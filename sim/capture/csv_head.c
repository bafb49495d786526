/* Finds the table in a CSV file by the shape of its lines, not by who wrote it. */
#include "sim/capture/csv.h"

enum { LINES_JUDGED = 300 };

bool csv_row_is_idle(const struct row *row, const char *line)
{
    if (row->filled == 0)
        return true;
    char first = line[*line == '"'];
    if (first == ';' && row->cells[0].length == 0) /* an empty cell before a semicolon */
        return line[1] == ' ' && !is_digit(line[2]) && line[2] != '-' && line[2] != ';';
    /* "#VALUE!" and "#####" are what a spreadsheet leaves of a cell, and must not pass. */
    bool spoilt = cell_is(row->cells[0], "#VALUE!|#N/A|#REF!|#NUM!|#DIV/0!|#NAME?") ||
                  (row->filled > 1 && strspn(line, "#") == (size_t)row->cells[0].length &&
                   row->cells[0].length > 3);
    return first == ';' || (first == '#' && !spoilt);
}

bool csv_cell_level(struct cell cell, enum level *level)
{
    struct number number;
    if (cell_number(cell, &number)) {
        *level = number.digits ? LEVEL_HIGH : LEVEL_LOW;
        return !number.digits ||
               (!number.negative && number.exponent <= 0 && number.exponent > -MOST_DIGITS &&
                number.digits == powers_of_ten[-number.exponent]);
    }
    static const char *const spellings[] = {"L|low|false", "H|high|true", "Z", "X"};
    for (*level = LEVEL_LOW; *level < LEVEL_UNKNOWN; ++*level)
        if (cell_is(cell, spellings[*level]))
            return true;
    return cell_is(cell, spellings[LEVEL_UNKNOWN]);
}

static bool is_value(struct cell cell)
{
    wide_int value;
    enum level level;
    return cell_time(cell, 0, &value) || csv_cell_level(cell, &level) ||
           cell_whole_number(cell, &value);
}

static int count_values(const struct row *row, int first_column)
{
    int count = 0;
    for (int i = first_column; i < min_i64(row->filled, COLUMN_LIMIT); i++)
        count += is_value(row->cells[i]);
    return count;
}

static int first_filled(const struct row *row)
{
    int column = 0;
    while (column < row->filled && row_cell(row, column).length == 0)
        column++;
    return column;
}

/* How well a separator explains the first lines, and what their last row of values looks like. */
struct shape {
    int score;
    int first_column, values;
};

static struct shape shape_with(const struct csv_head *head, char separator)
{
    struct shape shape = {0};
    struct row row;
    const char *line = head->start;
    for (int judged = 0; line < head->end && judged < LINES_JUDGED; line = row.next_line) {
        row_split(&row, line, separator);
        int first = first_filled(&row);
        if (csv_row_is_idle(&row, line))
            continue;
        judged++;
        if (!is_value(row_cell(&row, first)))
            continue;
        int values = count_values(&row, first);
        shape.score += values > 1 ? values : row.filled == first + 1;
        if (values >= min_i64(shape.values, 2)) {
            shape.first_column = first;
            shape.values = values;
        }
    }
    return shape;
}

/* "0,1,2": channels that are named by their numbers. */
static bool counts_up(const struct row *row, int first_column)
{
    for (int i = first_column; i < row->filled; i++) {
        struct number number;
        if (!cell_number(row_cell(row, i), &number) || number.exponent != 0 ||
            number.digits != (uint64_t)(i - first_column))
            return false;
    }
    return row->filled - first_column > 2;
}

static bool is_data(const struct row *row, struct shape shape)
{
    struct cell first = row_cell(row, shape.first_column);
    return is_value(first) && !cell_is(first, "X") &&
           count_values(row, shape.first_column) >= min_i64(shape.values, 2);
}

static bool names_time(struct cell heading)
{
    int length = 0;
    while (length < heading.length && !strchr(" [(_/", heading.text[length]))
        length++;
    struct cell word = {heading.text, length, '.'};
    int exponent;
    bool has_unit = cell_time_unit(heading, &exponent);
    return (cell_is(word, "time|times|timestamp|zeit|\xE6\x97\xB6\xE9\x97\xB4") &&
            (has_unit || length == heading.length)) ||
           (has_unit && (cell_is(word, "t") || (length > 2 && length == heading.length)));
}

static int find_named_time(const struct row *row, int first_column)
{
    for (int i = first_column; i < min_i64(row->filled, COLUMN_LIMIT); i++)
        if (names_time(row->cells[i]))
            return i;
    return NO_COLUMN;
}

/* "Second,Volt,Volt", or "(s),-,-" */
static bool is_units(const struct row *row, int first_column)
{
    int exponent;
    struct cell first = row_cell(row, first_column);
    bool of_time = !line_find(first.text, "time") && cell_time_unit(first, &exponent);
    if (cell_is(row_cell(row, first_column + 1), "-"))
        return true;
    return (of_time || cell_is(first, "Sequence")) &&
           cell_is(row_cell(row, first_column + 1),
                   "Volt|Volts|V|mV|(V)|(mV)|[V]|[mV]|Value||(-)|[-]|bit|level");
}

struct cell csv_head_cell(const struct csv_head *head, const char *line, int column)
{
    struct row row;
    row_split(&row, line, head->separator);
    return row_cell(&row, column);
}

/* Of the lines before the data, the last one or two may name the columns. */
static void note_heading(struct csv_head *head, const struct row *row, const char *line,
                         struct shape shape)
{
    if (csv_row_is_idle(row, line)) {
        /* As NumPy writes it: "# time,cs,wr". */
        if (*line != '#' || row->filled < 2 || head->names || line_find(line, ":"))
            return;
        struct row names;
        row_split(&names, line + 1, head->separator);
        head->names = line + 1;
        head->named_time = find_named_time(&names, head->first_column);
    } else if (is_units(row, head->first_column)) {
        head->units = line;
        /* "x-axis,1,2" names channels, but "Horizontal Scale,0.001" is only the last setting. */
        struct cell key = csv_head_cell(head, head->names, head->first_column);
        if (head->heading_has_values && memchr(key.text, ' ', (size_t)key.length))
            head->names = NULL;
    } else if (row->filled - head->first_column >= min_i64(shape.values, 2)) {
        struct cell key = csv_head_cell(head, head->names, head->first_column);
        head->labels = cell_is(key, "Label|Labels") ? head->names : NULL;
        head->names = line;
        head->units = NULL;
        head->named_time = find_named_time(row, head->first_column);
        head->heading_has_values = count_values(row, head->first_column) > 0;
    }
}

/* Values under a full heading are data, even if their time is damaged. */
static bool follows_heading(const struct csv_head *head, const struct row *row, struct shape shape)
{
    return head->named_time != NO_COLUMN && !head->heading_has_values &&
           find_named_time(row, head->first_column) == NO_COLUMN &&
           !is_units(row, head->first_column) &&
           count_values(row, head->first_column) >= max_i64(shape.values - 1, 1);
}

bool csv_find_head(const struct source *source, struct csv_head *head)
{
    *head = (struct csv_head){.named_time = NO_COLUMN, .start = source->at, .end = source->whole};
    struct shape shape = {0};
    for (const char *separator = SEPARATORS; *separator; separator++) {
        struct shape tried = shape_with(head, *separator);
        if (tried.score > shape.score) {
            shape = tried;
            head->separator = *separator;
        }
    }
    head->first_column = shape.first_column;
    struct row row;
    for (const char *line = head->start; shape.score > 0 && line < head->end;
         line = row.next_line) {
        row_split(&row, line, head->separator);
        if (!csv_row_is_idle(&row, line) &&
            (is_data(&row, shape) || follows_heading(head, &row, shape)) &&
            (head->names || !counts_up(&row, shape.first_column))) {
            head->data = line;
            return true;
        }
        note_heading(head, &row, line, shape);
    }
    return false;
}

const char *csv_head_setting(const struct csv_head *head, const char *key)
{
    /* Where the data has settings to its left, they run on beside its first rows. */
    int beside = head->first_column > 0 ? 20 : 0;
    for (const char *line = head->start; line < head->end && (line < head->data || beside-- > 0);
         line = line_after(line)) {
        const char *value = line_find(line, key);
        if (value)
            return value + strspn(value, ":=,;\t\" ");
    }
    return NULL;
}
