/* Which column of a CSV file is the time, and in what unit. */
#include <ctype.h>

#include "sim/capture/csv.h"

#define INDEX_HEADINGS "sample|samples|sample number|sample index|index"

enum { LONGEST_UNIT = 12 };

/* What the window's rows say of one column, read as times in seconds. */
struct trend {
    int rows, rises, falls;
    bool whole_numbers, only_levels;
};

static struct trend trend_of(const struct csv_head *head, int column)
{
    struct trend trend = {.whole_numbers = true, .only_levels = true};
    struct row row;
    wide_int last = 0;
    for (const char *line = head->data; line < head->end; line = row.next_line) {
        row_split(&row, line, head->separator);
        struct cell cell = row_cell(&row, column);
        struct number number;
        wide_int time;
        if (csv_row_is_idle(&row, line) || !cell_time(cell, 12, &time))
            continue;
        trend.whole_numbers &= cell_number(cell, &number) && time % PS_PER_S == 0;
        trend.only_levels &= time == 0 || time == PS_PER_S;
        trend.rises += trend.rows > 0 && time > last;
        trend.falls += trend.rows > 0 && time < last;
        trend.rows++;
        last = time;
    }
    return trend;
}

int csv_find_time_column(const struct csv_head *head)
{
    if (head->named_time != NO_COLUMN)
        return head->named_time;
    wide_int step;
    if (csv_seconds_setting(head, "tInc", STEP_EXPONENT, &step))
        return NO_COLUMN;
    struct trend trend = trend_of(head, head->first_column);
    bool climbs = !trend.only_levels && trend.rises > 8 * trend.falls && trend.rises > 0;
    return head->units || climbs ? head->first_column : NO_COLUMN;
}

static bool count_samples(struct reader *reader, struct csv_layout *layout, int64_t ticks,
                          int64_t first_ticks)
{
    layout->sample_ticks = ticks;
    layout->first_ticks = first_ticks;
    layout->clock = sample_clock_at(reader->sample_millihz);
    return true;
}

static void take_step(struct reader *reader, wide_int step)
{
    int64_t millihz = csv_rate_of_step(step);
    if (millihz > 0)
        reader->sample_millihz = millihz;
}

/* Each row is the next sample. Newer Rigols give the first one's time and the step. */
static bool scale_untimed(struct reader *reader, const struct csv_head *head,
                          struct csv_layout *layout, struct error *error)
{
    wide_int step, zero_ps;
    if (csv_seconds_setting(head, "tInc", STEP_EXPONENT, &step)) {
        take_step(reader, step);
        if (csv_seconds_setting(head, "t0", 12, &zero_ps))
            layout->zero_ps = zero_ps;
    }
    if (reader->sample_millihz == 0)
        return FAIL_IN_FILE(reader, error,
                            "it has no time column and does not say its sample rate; give it, as "
                            "in --sample-rate 1MHz");
    return count_samples(reader, layout, 1, 0);
}

/* Older Rigols: rows are numbered, and the header has the time of number 0 and the step. */
static bool scale_sequence(struct reader *reader, const struct csv_head *head,
                           struct csv_layout *layout, struct error *error)
{
    wide_int step = 0;
    struct row names, units;
    row_split(&units, head->units, head->separator);
    row_split(&names, head->names, head->separator);
    for (int i = 0; i < min_i64(names.filled, COLUMN_LIMIT); i++) {
        if (cell_is(names.cells[i], "Start"))
            cell_time(row_cell(&units, i), 12, &layout->zero_ps);
        if (cell_is(names.cells[i], "Increment"))
            cell_time(row_cell(&units, i), STEP_EXPONENT, &step);
    }
    take_step(reader, step);
    return reader_need_rate(reader, error) && count_samples(reader, layout, 1, 0);
}

/* sigrok counts in the largest of s, ms, us... that is no longer than a sample. Up to 0.5.2 it
 * starts one period late and cuts the period to a whole number, so its times drift: those are
 * turned back into sample numbers. */
static void scale_sigrok(struct reader *reader, const struct csv_head *head,
                         struct csv_layout *layout, bool has_unit)
{
    int exponent = 12;
    while (exponent > 0 && (int64_t)powers_of_ten[exponent] > PS_MILLIHZ / reader->sample_millihz)
        exponent -= 3;
    if (has_unit && exponent != layout->exponent)
        return;
    int64_t period = PS_MILLIHZ / reader->sample_millihz / (int64_t)powers_of_ten[exponent];
    wide_int first;
    layout->exponent = exponent;
    if (cell_time(csv_head_cell(head, head->data, layout->time_column), 0, &first) &&
        first == period)
        count_samples(reader, layout, period, period);
}

static bool is_word_byte(char c)
{
    return isalpha((unsigned char)c) || strchr("\xC2\xB5\xCE\xBC", c); /* the micro signs */
}

enum unit_mention { NO_UNIT, PLAIN_UNIT, ODD_UNIT };

/* Finds the last unit among a heading's words: "timeMs", "ms since boot", "Time {us}". Odd ones
 * are multiples, as in "10 ns", and those that segsim does not read. */
static enum unit_mention unit_in_heading(struct cell heading, int *exponent)
{
    static const struct {
        const char *words;
        int exponent;
    } chinese[] = {{"毫秒", 9}, {"微秒", 6}, {"纳秒", 3}, {"秒", 12}};
    for (size_t i = 0; i < COUNT_OF(chinese); i++) {
        const char *end = line_find(heading.text, chinese[i].words);
        if (end && end <= heading.text + heading.length) {
            *exponent = chinese[i].exponent;
            return PLAIN_UNIT;
        }
    }
    const char *text = heading.text;
    for (int end = heading.length; end > 0; end--) {
        if (end < heading.length && is_word_byte(text[end]))
            continue;
        for (int start = (int)max_i64(0, end - LONGEST_UNIT); start < end; start++) {
            bool hump = start > 1 && isupper((unsigned char)text[start]) &&
                        islower((unsigned char)text[start - 1]) && end - start > 1;
            if (start > 0 && is_word_byte(text[start - 1]) && !hump)
                continue;
            struct cell word = {text + start, end - start, '.'};
            if (cell_is(word, "min|mins|minute|minutes|hour|hours"))
                return ODD_UNIT;
            if (!time_unit_find(word.text, (size_t)word.length, exponent))
                continue;
            int before = start - 1 - (start > 1 && text[start - 1] == ' ');
            return before >= 0 && is_digit(text[before]) ? ODD_UNIT : PLAIN_UNIT;
        }
    }
    return NO_UNIT;
}

/* "0", "2,000", "2,005": no format of fractions gives both a bare number and a zero in the third
 * place, and the mark is the one that the file's separator does not use for fractions. */
static bool groups_thousands(const struct csv_head *head, int column)
{
    char mark = head->separator == ',' ? ',' : '.';
    bool bare = false, padded = false;
    struct row row;
    for (const char *line = head->data; line < head->end; line = row.next_line) {
        row_split(&row, line, head->separator);
        struct cell cell = row_cell(&row, column);
        if (csv_row_is_idle(&row, line) || cell.length == 0)
            continue;
        const char *at = memchr(cell.text, mark, (size_t)cell.length);
        if (at && (cell.text + cell.length - at != 4 || cell.text[cell.text[0] == '-'] == '0'))
            return false;
        bare |= !at;
        padded |= at && at[3] == '0';
    }
    return bare && padded && (head->separator == ',' || head->separator == ';');
}

static bool find_unit(struct reader *reader, const struct csv_head *head, struct csv_layout *layout,
                      struct error *error)
{
    if (layout->time_column == NO_COLUMN)
        return scale_untimed(reader, head, layout, error);
    struct cell heading = csv_head_cell(head, head->names, layout->time_column);
    struct cell unit = csv_head_cell(head, head->units, layout->time_column);
    if (cell_is(unit, "Sequence"))
        return scale_sequence(reader, head, layout, error);
    layout->exponent = 12;
    enum unit_mention mention = unit_in_heading(unit, &layout->exponent);
    if (mention == NO_UNIT)
        mention = unit_in_heading(heading, &layout->exponent);
    bool has_unit = mention == PLAIN_UNIT;
    if (groups_thousands(head, layout->time_column))
        return FAIL_IN_FILE(reader, error,
                            "its times seem to have separators of thousands, which cannot be told "
                            "from fractions; save them without");
    bool whole = trend_of(head, layout->time_column).whole_numbers;
    if (whole && reader->sample_millihz > 0 && csv_head_setting(head, "generated by libsigrok ") &&
        cell_is(heading, "Time|seconds|milliseconds|microseconds|nanoseconds|picoseconds")) {
        scale_sigrok(reader, head, layout, has_unit);
        return true;
    }
    bool bracketed = heading.length > 0 && strchr(")]", heading.text[heading.length - 1]);
    if (has_unit ||
        (!whole && !bracketed && mention == NO_UNIT && !cell_is(heading, INDEX_HEADINGS)))
        return true;
    if (whole && reader->sample_millihz > 0)
        return count_samples(reader, layout, 1, 0);
    return FAIL_IN_FILE(reader, error,
                        "its times have no unit that segsim knows; if they count samples, give the "
                        "rate, as in --sample-rate 1MHz; else head the column like 'Time [us]'");
}

bool csv_row_time(const struct csv_layout *layout, const struct row *row, int64_t index,
                  wide_int *time_ps)
{
    wide_int time = index;
    if (layout->time_column != NO_COLUMN &&
        !cell_time(row_cell(row, layout->time_column), layout->sample_ticks ? 0 : layout->exponent,
                   &time))
        return false;
    if (layout->sample_ticks) {
        wide_int sample = (time - layout->first_ticks) / layout->sample_ticks;
        wide_int size = sample < 0 ? -sample : sample;
        time = size > layout->clock.last_sample ? (wide_int)TIME_NEVER * 4
                                                : sample_time_ps(&layout->clock, (int64_t)size);
        time = sample < 0 ? -time : time;
    }
    *time_ps = time + layout->zero_ps;
    return true;
}

bool csv_find_time_scale(struct reader *reader, const struct csv_head *head,
                         struct csv_layout *layout, struct error *error)
{
    csv_take_stated_rate(reader, head);
    if (!find_unit(reader, head, layout, error))
        return false;
    if (layout->sample_ticks)
        return true;
    /* Dates, and seconds since 1970, count from the first row. */
    struct row first;
    row_split(&first, head->data, head->separator);
    wide_int time;
    if (csv_row_time(layout, &first, 0, &time) && time > TIME_LIMIT_PS && time < (wide_int)1 << 80)
        layout->zero_ps = -time;
    csv_judge_spacing(reader, head, layout);
    return true;
}
