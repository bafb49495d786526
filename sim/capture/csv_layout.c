/* What each column of a CSV file holds, and what it is called, judged by the rows in the window. */
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "sim/capture/csv.h"
#include "sim/text.h"

#define VOLT_UNITS "V|Volt|Volts|(V)|[V]"
#define MILLIVOLT_UNITS "mV|(mV)|[mV]"

struct tally {
    int levels, highs, unknowns, decimals, numbers, words, bus_values;
};

struct census {
    int rows;
    struct tally columns[COLUMN_LIMIT];
};

static void count_cell(struct tally *tally, struct cell cell)
{
    struct number number;
    enum level level;
    bool numeric = cell_number(cell, &number);
    tally->decimals += numeric && number.exponent != 0;
    if (csv_cell_level(cell, &level)) {
        tally->levels++;
        tally->highs += level == LEVEL_HIGH;
        tally->unknowns += level == LEVEL_UNKNOWN;
    } else if (numeric) {
        tally->numbers++;
    } else if (cell.length > 0) {
        tally->words++;
        tally->bus_values += cell.length > 1 && (*cell.text == 'h' || *cell.text == '?');
    }
}

static void take_census(const struct csv_head *head, struct census *census)
{
    struct row row;
    for (const char *line = head->data; line < head->end; line = row.next_line) {
        row_split(&row, line, head->separator);
        if (csv_row_is_idle(&row, line))
            continue;
        census->rows++;
        for (int i = 0; i < min_i64(row.filled, COLUMN_LIMIT); i++)
            count_cell(&census->columns[i], row.cells[i]);
    }
}

/* Takes "(V)", "[mV]" or the V of "CH1V" off a heading. Returns the power of ten to microvolts, or
 * 0. */
static int take_volt_unit(struct cell *heading, struct cell unit)
{
    if (cell_is(*heading, "CH1V|CH2V|CH3V|CH4V")) {
        heading->length--;
        return 6;
    }
    int start = heading->length;
    while (start > 0 && !strchr("([", heading->text[start - 1]))
        start--;
    if (start > 1) {
        struct cell own = {heading->text + start - 1, heading->length - start + 1, '.'};
        if (cell_is(own, VOLT_UNITS "|" MILLIVOLT_UNITS)) {
            unit = own;
            heading->length = start - 1 - (heading->text[start - 2] == ' ');
        }
    }
    return cell_is(unit, VOLT_UNITS) ? 6 : cell_is(unit, MILLIVOLT_UNITS) ? 3 : 0;
}

/* A few stray cells do not change a column's kind: they are errors, and reported on their line. */
static enum column_kind kind_of(struct tally tally, bool has_volt_unit)
{
    if (tally.bus_values > 1 || tally.words >= tally.levels + tally.numbers)
        return COLUMN_IGNORED;
    bool decimals = tally.decimals > 1 || 10 * tally.decimals > tally.levels;
    if (has_volt_unit || tally.numbers > tally.levels ||
        (decimals && (tally.numbers > 0 || tally.highs == 0)))
        return COLUMN_VOLTS;
    return tally.numbers > 1 + tally.highs ? COLUMN_VOLTS : COLUMN_LOGIC;
}

/* sigrok heads its columns "logic" or "V", and lists their names in a comment. */
static struct cell listed_name(const struct csv_head *head, int index)
{
    const char *list = csv_head_setting(head, "Channels (");
    list = list ? line_find(list, "):") : NULL;
    struct row row = {0};
    if (list) {
        char separator = ',';
        if (!line_find(list, ","))
            separator = head->separator;
        row_split(&row, list, separator);
    }
    struct cell name = row_cell(&row, index);
    while (name.length > 0 && strchr("\";\t", name.text[name.length - 1]))
        name.length--;
    return name;
}

/* Logic channels that share a column, named `prefix` and their numbers. */
struct pod {
    const char *prefix;
    int first, pins; /* no pins: the column is no pod */
};

/* "D15-D8" or "D8-D15": either way the lowest bit is D8. */
static struct pod pod_headed(struct cell heading)
{
    char text[16], *dash, *end;
    cell_copy(heading, text, sizeof text);
    if (strncasecmp(text, "D", 1) != 0 || !is_digit(text[1]))
        return (struct pod){0};
    long from = strtol(text + 1, &dash, 10);
    if (strncasecmp(dash, "-D", 2) != 0 || !is_digit(dash[2]))
        return (struct pod){0};
    long to = strtol(dash + 2, &end, 10);
    if (*end || max_i64(from, to) >= PACKED_PINS)
        return (struct pod){0};
    return (struct pod){"D", (int)min_i64(from, to), (int)labs(from - to) + 1};
}

static bool add_pod(struct reader *reader, struct pod pod, struct error *error)
{
    for (int pin = pod.first; pin < pod.first + pod.pins; pin++) {
        char name[24];
        snprintf(name, sizeof name, "%s%d", pod.prefix, pin);
        if (!reader_add_channel(reader, name, false, error))
            return false;
    }
    return true;
}

static bool add_channel(struct reader *reader, const struct csv_head *head, bool analog,
                        struct cell heading, struct cell label, struct error *error)
{
    char name[NAME_LIMIT + 1], given[NAME_LIMIT + 1];
    if (cell_is(heading, "|logic|" VOLT_UNITS))
        heading = listed_name(head, reader->channel_count);
    const char *source = heading.length == 0 ? csv_head_setting(head, "Source") : NULL;
    if (source && reader->channel_count == 0)
        heading = (struct cell){source, (int)strcspn(source, ",;\t\"\r\n"), '.'};
    cell_copy(heading, name, sizeof name);
    if (!*name)
        snprintf(name, sizeof name, analog ? "CH%d" : "D%d", reader->channel_count + analog);
    cell_copy(label, given, sizeof given);
    if (*given && strcmp(given, name) != 0)
        text_append(name, sizeof name, " %s", given);
    return reader_add_channel(reader, name, analog, error) != NULL;
}

/* The cells above a column; any may be empty. */
struct headings {
    struct cell name, unit, label;
};

static bool add_column(struct reader *reader, const struct csv_head *head, struct headings over,
                       struct tally tally, struct csv_column *column, struct error *error)
{
    int exponent = take_volt_unit(&over.name, over.unit);
    enum column_kind kind = kind_of(tally, exponent != 0 || cell_is(over.name, VOLT_UNITS));
    struct pod pod = {0};
    if (exponent == 0)
        pod = pod_headed(over.name);
    if (kind != COLUMN_IGNORED && csv_head_setting(head, "WaveForms Logic")) {
        if (reader->channel_count == 0 && csv_head_setting(head, "Raw Data"))
            pod = (struct pod){"DIO ", 0, PACKED_PINS};
        /* A bus that WaveForms decodes is X until its first word, and may be in decimal. */
        if (kind == COLUMN_VOLTS || tally.unknowns == tally.levels)
            kind = COLUMN_IGNORED;
    }
    *column = (struct csv_column){pod.pins ? COLUMN_PACKED : kind, reader->channel_count,
                                  exponent ? exponent : 6, pod.pins};
    if (pod.pins)
        return add_pod(reader, pod, error);
    return kind == COLUMN_IGNORED ||
           add_channel(reader, head, kind == COLUMN_VOLTS, over.name, over.label, error);
}

/* A column that counts rows, or gives the time again. */
static bool is_bookkeeping(struct cell heading, struct tally tally)
{
    int exponent;
    if (cell_is(heading, "packet id|time"))
        return true;
    return tally.numbers > 0 &&
           (cell_is(heading, "index|id|no|no.|#|row|n|sample|samples|sample number") ||
            (heading.length > 3 && strchr(")]", heading.text[heading.length - 1]) &&
             cell_time_unit(heading, &exponent)));
}

static bool find_columns(struct reader *reader, const struct csv_head *head,
                         const struct census *census, struct csv_layout *layout,
                         struct error *error)
{
    struct row names, units, labels;
    row_split(&names, head->names, head->separator);
    row_split(&units, head->units, head->separator);
    row_split(&labels, head->labels, head->separator);
    layout->column_count = (int)min_i64(names.count, COLUMN_LIMIT);
    for (int i = head->first_column; i < COLUMN_LIMIT; i++) {
        struct tally tally = census->columns[i];
        struct cell heading = row_cell(&names, i);
        int values = tally.levels + tally.numbers;
        if (values + tally.words == 0)
            continue;
        if (head->names && i >= names.count && values == census->rows)
            return FAIL_AT_LINE(reader, error,
                                "the rows have more cells than there are headings; if numbers have "
                                "decimal commas, save the file with semicolons between cells");
        bool stray = heading.length == 0 && (2 * values <= census->rows || i < layout->time_column);
        if (!stray || tally.words > 0 || i < names.count)
            layout->column_count = (int)max_i64(layout->column_count, i + 1);
        if (i == layout->time_column || stray || is_bookkeeping(heading, tally))
            continue;
        struct headings over = {heading, row_cell(&units, i), row_cell(&labels, i)};
        if (!add_column(reader, head, over, tally, &layout->columns[i], error))
            return false;
        if (layout->columns[i].kind != COLUMN_IGNORED)
            layout->least_cells = i + 1;
    }
    layout->least_cells = (int)max_i64(layout->least_cells, layout->time_column + 1);
    return true;
}

/* Tektronix gives its analog and its logic channels a time column each. */
static bool check_one_time(struct reader *reader, const struct csv_head *head, int time_column,
                           struct error *error)
{
    struct row names, row;
    row_split(&names, head->names, head->separator);
    if (!cell_is(row_cell(&names, time_column), "time"))
        return true;
    for (int i = time_column + 1; i < min_i64(names.filled, COLUMN_LIMIT); i++) {
        if (!cell_is(names.cells[i], "time"))
            continue;
        for (const char *line = head->data; line < head->end; line = row.next_line) {
            row_split(&row, line, head->separator);
            wide_int first, second;
            if (cell_time(row_cell(&row, time_column), 12, &first) &&
                cell_time(row_cell(&row, i), 12, &second) && first != second)
                return FAIL_IN_FILE(reader, error,
                                    "its time columns %d and %d differ; export the bus's channels "
                                    "at one sample rate",
                                    time_column + 1, i + 1);
        }
    }
    return true;
}

/* "Record Length,100000", or "Record Length,Analog:140000". */
static int64_t promised_rows(const struct csv_head *head)
{
    const char *text = csv_head_setting(head, "Record Length");
    const char *gating = csv_head_setting(head, "Gating");
    if (!text || (gating && !line_find(gating, "% to 100")))
        return 0;
    text += strncmp(text, "Analog:", 7) == 0 ? 7 : 0;
    struct number number;
    if (!number_scan(text, point_beside(head->separator), &number))
        return 0;
    wide_int rows = number_scaled(number, 0);
    return rows > 0 && rows < INT64_MAX ? (int64_t)rows : 0;
}

bool csv_find_layout(struct reader *reader, const struct csv_head *head, struct csv_layout *layout,
                     struct error *error)
{
    struct row first;
    row_split(&first, head->data, head->separator);
    reader->source->at = head->data;
    if (first.filled > COLUMN_LIMIT)
        return FAIL_AT_LINE(reader, error,
                            "there are more than the limit of %d columns; export only the bus's",
                            COLUMN_LIMIT);
    struct census census = {0};
    take_census(head, &census);
    layout->separator = head->separator;
    layout->time_column = csv_find_time_column(head);
    layout->promised_rows = promised_rows(head);
    if (!check_one_time(reader, head, layout->time_column, error) ||
        !find_columns(reader, head, &census, layout, error))
        return false;
    if (reader->channel_count == 0)
        return FAIL_IN_FILE(reader, error,
                            "no column holds logic levels or volts; export the raw channels, not "
                            "an analyser's table");
    if (reader->channel_count > COLUMN_LIMIT)
        return FAIL_IN_FILE(reader, error,
                            "it has more than the limit of %d channels; export only the bus's",
                            COLUMN_LIMIT);
    return csv_find_time_scale(reader, head, layout, error);
}
