/* Tables of levels or volts: a row per change or per sample, from any logic analyser or
 * oscilloscope, and as a spreadsheet or an editor may have saved them since. Columns of decoded
 * values are skipped. A quoted cell cannot span lines. */
#include "sim/capture/csv.h"

#include <inttypes.h>

#include "sim/quantity.h"

enum { WORD = 8, PATTERN_WORDS = 16, PATTERN_SIZE = WORD * PATTERN_WORDS };

/* The last row after its time, if that was all 0s and 1s. In a logic analyser's file the next row
 * is the same but for the lowest bit of a byte or two, which a comparison of words finds. */
struct pattern {
    int size; /* with the line end; 0 if there is no pattern */
    uint64_t text[PATTERN_WORDS];
    uint64_t fixed[PATTERN_WORDS]; /* the bits that must not differ */
    uint64_t free[PATTERN_WORDS];  /* the bits that are levels */
    int32_t channel_at[PATTERN_SIZE];
};

/* Where the digits are in a time such as "12.000345600". Assuming that the next has them in the
 * same places, and only checking it, lets the processor work on several rows at once. */
struct time_shape {
    int point_at, length;      /* 0 if the last time was not of this kind */
    uint64_t whole, high, low; /* masks of the digits before the point, and of the last 16 */
};

struct csv {
    struct csv_layout layout;
    struct pattern pattern;
    int64_t rows;
    int64_t written_ps;           /* the last row's time */
    int64_t time_ps;              /* the same, or a little later if rows shared it */
    uint8_t levels[COLUMN_LIMIT]; /* 1 + each logic channel's; stale while `pattern` is used */
    struct row row;
};

static void learn_pattern(struct csv *csv, const char *line)
{
    const struct csv_layout *layout = &csv->layout;
    const struct row *row = &csv->row;
    struct pattern *pattern = &csv->pattern;
    bool timed = layout->time_column == 0;
    const char *start = timed ? row->cells[0].text + row->cells[0].length : line;
    struct number number;
    pattern->size = 0;
    if (row->next_line - start > PATTERN_SIZE || layout->time_column > 0 || layout->counted ||
        (timed && (layout->sample_ticks || !cell_number(row->cells[0], &number))))
        return;
    memset(pattern->free, 0, sizeof pattern->free);
    for (int i = 0; i < layout->least_cells; i++) {
        struct cell cell = row->cells[i];
        if (layout->columns[i].kind == COLUMN_IGNORED)
            continue;
        if (layout->columns[i].kind != COLUMN_LOGIC || cell.length != 1 || (*cell.text | 1) != '1')
            return;
        ptrdiff_t at = cell.text - start;
        pattern->free[at / WORD] |= UINT64_C(1) << 8 * (at % WORD);
        pattern->channel_at[at] = layout->columns[i].channel;
    }
    pattern->size = (int)(row->next_line - start);
    for (int at = 0; at < pattern->size; at += WORD) {
        uint64_t within = ~UINT64_C(0) >> 8 * max_i64(at + WORD - pattern->size, 0);
        pattern->text[at / WORD] = load_word(start + at);
        pattern->fixed[at / WORD] = within & ~pattern->free[at / WORD];
    }
}

static bool fits_pattern(const struct pattern *pattern, const char *text)
{
    for (int i = 0; i * WORD < pattern->size; i++)
        if ((load_word(text + i * WORD) ^ pattern->text[i]) & pattern->fixed[i])
            return false;
    return true;
}

static struct time_shape shape_of(const char *time, const char *end)
{
    int whole = 0;
    while (is_digit(time[whole]))
        whole++;
    int length = (int)(end - time), decimals = length - whole - 1;
    if (whole < 1 || whole > WORD || decimals < 1 || decimals > 2 * WORD || length > MOST_DIGITS)
        return (struct time_shape){0};
    return (struct time_shape){whole, length, last_bytes(whole), last_bytes(decimals - WORD),
                               last_bytes(decimals)};
}

static ALWAYS_INLINE const char *scan_time(const char *line, char point, struct time_shape *shape,
                                           struct number *number)
{
    const char *end = line + shape->length;
    uint64_t whole = load_digits(line + shape->point_at - WORD) & shape->whole;
    uint64_t high = load_digits(end - 2 * WORD) & shape->high;
    uint64_t low = load_digits(end - WORD) & shape->low;
    if (UNLIKELY(!shape->length || line[shape->point_at] != point || is_digit(*end) ||
                 (non_digits(whole) | non_digits(high) | non_digits(low)))) {
        end = number_scan(line + (*line == '"'), point, number);
        *shape = end ? shape_of(line, end) : *shape;
        return end;
    }
    int decimals = shape->length - shape->point_at - 1;
    uint64_t fraction = eight_digits(high) * powers_of_ten[WORD] + eight_digits(low);
    *number =
        (struct number){eight_digits(whole) * powers_of_ten[decimals] + fraction, -decimals, false};
    return end;
}

/* Takes rows for as long as they fit the pattern and their times rise. */
static struct change *skim(struct csv *csv, struct source *source, struct change *out,
                           const struct change *full)
{
    const struct csv_layout *layout = &csv->layout;
    struct pattern *pattern = &csv->pattern;
    const char point = point_beside(layout->separator);
    const char *line = source->at;
    struct time_shape shape = {0};
    int64_t time_ps = csv->time_ps, rows = csv->rows;
    while (pattern->size > 0 && line < source->whole && out < full) {
        const char *rest = line;
        wide_int time = TIME_NEVER;
        struct number number = {0};
        if (layout->time_column != NO_COLUMN) {
            rest = scan_time(line, point, &shape, &number);
            time = rest ? number_scaled(number, layout->exponent) + layout->zero_ps : time;
        } else if (rows <= layout->clock.last_sample) {
            time = sample_time_ps(&layout->clock, rows);
        }
        if (time <= time_ps || time > TIME_LIMIT_PS || !fits_pattern(pattern, rest))
            break;
        time_ps = (int64_t)time;
        for (int i = 0; i * WORD < pattern->size; i++) {
            uint64_t word = load_word(rest + i * WORD);
            uint64_t edges = (word ^ pattern->text[i]) & pattern->free[i];
            for (pattern->text[i] = word; edges; edges &= edges - 1) {
                int bit = __builtin_ctzll(edges);
                *out++ = (struct change){time_ps, pattern->channel_at[i * WORD + bit / 8],
                                         (int32_t)(word >> bit & 1)};
            }
        }
        rows++;
        line = rest + pattern->size;
    }
    if (rows > csv->rows)
        csv->time_ps = csv->written_ps = time_ps;
    csv->rows = rows;
    source->at = line;
    return out;
}

static void recall_levels(struct csv *csv)
{
    const struct pattern *pattern = &csv->pattern;
    for (int at = 0; at < pattern->size; at++)
        if (pattern->free[at / WORD] >> 8 * (at % WORD) & 1)
            csv->levels[pattern->channel_at[at]] =
                1 + (pattern->text[at / WORD] >> 8 * (at % WORD) & 1);
}

static void set_level(struct csv *csv, int channel, enum level level, struct change **out)
{
    if (csv->levels[channel] != 1 + level)
        *(*out)++ = (struct change){0, channel, level};
    csv->levels[channel] = (uint8_t)(1 + level);
}

static bool read_packed(struct reader *reader, struct csv_column column, struct cell cell,
                        struct change **out, struct error *error)
{
    wide_int value, range = (wide_int)1 << column.pins;
    if (!cell_whole_number(cell, &value) || value >= range || value < -range / 2)
        return FAIL_AT_LINE(reader, error,
                            "'%.*s' should be a whole number of %d bits; mend or remove the row",
                            cell_shown(cell), cell.text, column.pins);
    for (int pin = 0; pin < column.pins; pin++)
        set_level(reader->state, column.channel + pin, (uint64_t)value >> pin & 1, out);
    return true;
}

/* An empty cell keeps its channel as it was. */
static bool read_cell(struct reader *reader, struct csv_column column, struct cell cell,
                      struct change **out, struct error *error)
{
    struct csv *csv = reader->state;
    struct number number;
    enum level level;
    if (column.kind == COLUMN_IGNORED || cell.length == 0)
        return true;
    if (column.kind == COLUMN_LOGIC && csv_cell_level(cell, &level)) {
        set_level(csv, column.channel, level, out);
    } else if (column.kind == COLUMN_VOLTS && cell_number(cell, &number)) {
        *(*out)++ = (struct change){0, column.channel, number_microvolts(number, column.exponent)};
    } else if (column.kind == COLUMN_PACKED && !cell_is(cell, "X|NaN")) {
        return read_packed(reader, column, cell, out, error);
    } else if (cell_number(cell, &number)) {
        return FAIL_AT_LINE(
            reader, error,
            "'%.*s' under %.60s should be 0 or 1; mend the row, or if the column is "
            "in volts, add (V) to its heading",
            cell_shown(cell), cell.text, reader->channels[column.channel].name);
    } else if (!cell_is(cell, "X|NaN")) {
        return FAIL_AT_LINE(reader, error,
                            "'%.*s' under %.60s should be %s; mend or remove the row",
                            cell_shown(cell), cell.text, reader->channels[column.channel].name,
                            column.kind == COLUMN_LOGIC ? "0 or 1" : "a number");
    }
    return true;
}

static bool read_time(struct reader *reader, int64_t *time_ps, struct error *error)
{
    struct csv *csv = reader->state;
    struct cell cell = row_cell(&csv->row, csv->layout.time_column);
    wide_int time;
    if (!csv_row_time(&csv->layout, &csv->row, csv->rows, &time))
        return FAIL_AT_LINE(reader, error,
                            "'%.*s' is no time; write it like 0.00125, or remove the row",
                            cell_shown(cell), cell.text);
    if (!time_in_range(time))
        return FAIL_AT_LINE(reader, error, "the time is " TIME_RANGE_TEXT "; check its unit");
    *time_ps = (int64_t)time;
    if (csv->layout.counted)
        csv_count_time(&csv->layout, csv->rows, time_ps);
    if (csv->rows > 0 && *time_ps < csv->written_ps)
        return FAIL_AT_LINE(reader, error,
                            "time runs backwards, from %s to %s; sort the rows by time",
                            time_text(csv->written_ps).s, time_text(*time_ps).s);
    return true;
}

static bool check_cell_count(struct reader *reader, struct error *error)
{
    const struct csv *csv = reader->state;
    const struct row *row = &csv->row;
    int least = csv->layout.least_cells;
    bool open = row->next_line == reader->source->end && reader->source->unterminated;
    if ((open ? row->filled : row->count) >= least && row->filled <= csv->layout.column_count)
        return true;
    int count = row->count < least ? row->count : row->filled;
    return FAIL_AT_LINE(reader, error, "the row has %d cell%s where %d belong; mend or remove it",
                        count, count == 1 ? "" : "s", least);
}

/* Any one row. Stores nothing if it fails. */
static bool read_row(struct reader *reader, struct change **changes, struct error *error)
{
    struct csv *csv = reader->state;
    struct change *out = *changes;
    int64_t time_ps;
    if (!check_cell_count(reader, error) || !read_time(reader, &time_ps, error))
        return false;
    recall_levels(csv);
    for (int i = 0; i < csv->layout.least_cells; i++)
        if (!read_cell(reader, csv->layout.columns[i], csv->row.cells[i], &out, error))
            return false;
    if (csv->rows == 0 || time_ps > csv->time_ps) {
        csv->time_ps = time_ps;
    } else if (out > *changes) {
        /* A picosecond apart, the edges at least keep their order, and so the data its meaning. */
        csv->time_ps += csv->time_ps < TIME_LIMIT_PS;
        findings_add(&reader->findings, FINDING_CAPTURE_ROUNDED, 0, time_ps,
                     "Rows that differ have the same time, so the times were rounded, most likely "
                     "by a spreadsheet. The edges keep the order of their rows, but their timing "
                     "is lost: use the file as the instrument exported it.");
    }
    csv->written_ps = time_ps;
    csv->rows++;
    for (; *changes < out; ++*changes)
        (*changes)->time_ps = csv->time_ps;
    learn_pattern(csv, reader->source->at);
    return true;
}

static bool read_rows(struct reader *reader, struct change *changes, size_t *count,
                      struct error *error)
{
    struct csv *csv = reader->state;
    struct source *source = reader->source;
    struct change *out = changes;
    const struct change *full = changes + READ_BATCH - COLUMN_LIMIT;
    while (!reader->finished && (out = skim(csv, source, out, full)) < full) {
        if (source->at < source->whole) {
            row_split(&csv->row, source->at, csv->layout.separator);
            if (csv_row_is_idle(&csv->row, source->at) || read_row(reader, &out, error))
                source->at = csv->row.next_line;
            else if (source_on_open_line(source))
                reader_cut(reader, csv->time_ps, "its last row is incomplete");
            else
                return false;
            continue;
        }
        if (!source_lines(source, false, error))
            return false;
        reader->finished = source->at == source->whole;
        if (reader->finished && csv->rows < csv->layout.promised_rows)
            reader_cut(reader, csv->time_ps,
                       "it has %" PRId64 " of the %" PRId64 " rows that its "
                       "header promises",
                       csv->rows, csv->layout.promised_rows);
    }
    *count = (size_t)(out - changes);
    reader->end_ps = csv->time_ps;
    return true;
}

static bool open_table(struct reader *reader, struct error *error)
{
    struct csv *csv = reader->state;
    struct csv_head head;
    return csv_find_head(reader->source, &head) &&
           csv_find_layout(reader, &head, &csv->layout, error);
}

static bool recognise(const struct reader *reader)
{
    struct csv_head head;
    return source_is_text(reader->source) && csv_find_head(reader->source, &head);
}

const struct format csv_format = {
    "CSV", sizeof(struct csv), recognise, open_table, read_rows, NULL,
};
