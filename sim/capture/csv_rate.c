/* At what rate the rows of a CSV file were sampled, by its header or by their spacing. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "sim/capture/csv.h"
#include "sim/quantity.h"

enum { FEWEST_SAMPLES = 8 };

/* Oscilloscopes write six or seven digits, so two of their times may be off by one part in this. */
enum { TIME_PRECISION = 100000 };

bool csv_seconds_setting(const struct csv_head *head, const char *key, int exponent,
                         wide_int *value)
{
    const char *text = csv_head_setting(head, key);
    if (text && strncmp(text, "CH", 2) == 0 && is_digit(text[2]) && text[3] == ':')
        text += 4;
    struct number number;
    const char *unit = text ? number_scan(text, point_beside(head->separator), &number) : NULL;
    if (!unit)
        return false;
    unit += *unit == ' ';
    *value = number_scaled(number, exponent);
    return *unit == 's' || !isalpha((unsigned char)*unit);
}

int64_t csv_rate_of_step(wide_int step)
{
    const wide_int longest = (wide_int)PS_MILLIHZ * 1000000;
    return step >= 1000000 && step <= longest ? (int64_t)((longest + step / 2) / step) : 0;
}

void csv_take_stated_rate(struct reader *reader, const struct csv_head *head)
{
    const char *stated = csv_head_setting(head, "Samplerate");
    stated = stated ? stated : csv_head_setting(head, "Sample rate");
    if (!stated)
        return;
    char text[40];
    snprintf(text, sizeof text, "%.*s", (int)strcspn(stated, "Hh;\t\"\r\n"), stated);
    char *comma = strchr(text, ',');
    if (comma)
        *comma = head->separator != ',' && is_digit(comma[1]) ? '.' : '\0';
    int64_t millihz;
    struct error ignored;
    if (quantity_parse(QUANTITY_FREQUENCY, text, &millihz, &ignored) && millihz > 0)
        reader->sample_millihz = millihz;
}

/* Moves a time to that of sample number `index`, if it is within so many `roundings` of it. */
static bool snap_to_sample(const struct csv_layout *layout, int64_t index, int roundings,
                           int64_t *time_ps)
{
    if (index > layout->clock.last_sample)
        return false;
    wide_int counted = (wide_int)layout->first_ps + sample_time_ps(&layout->clock, index);
    int64_t rounding = max_i64(llabs(layout->first_ps), llabs(*time_ps)) / TIME_PRECISION + 1;
    int64_t slack = roundings * rounding;
    if (counted < *time_ps - slack || counted > *time_ps + slack || !time_in_range(counted))
        return false;
    *time_ps = (int64_t)counted;
    return true;
}

void csv_count_time(struct csv_layout *layout, int64_t index, int64_t *time_ps)
{
    int64_t written_ps = *time_ps;
    layout->counted = snap_to_sample(layout, index, 1, time_ps);
    /* A near miss is no gap, but the drift of an interval that was itself rounded. The later rows
     * take it on, or time would jump here. */
    if (!layout->counted && snap_to_sample(layout, index, 2, time_ps))
        layout->zero_ps += *time_ps - written_ps;
}

/* The gaps between the window's rows. */
struct spacing {
    int64_t first_ps, last_ps, shortest_ps, longest_ps;
    int64_t grid_ps; /* divides every gap since two rows first shared a time */
    int gaps;
    bool merged, repeats; /* rows that differ share a time; rows at two times do not differ */
};

static int64_t common_divisor(int64_t a, int64_t b)
{
    while (b != 0) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static bool same_values(const struct csv_layout *layout, const struct row *a, const struct row *b)
{
    for (int i = 0; i < layout->least_cells; i++) {
        struct cell first = row_cell(a, i), second = row_cell(b, i);
        if (layout->columns[i].kind != COLUMN_IGNORED &&
            (first.length != second.length || memcmp(first.text, second.text, first.length) != 0))
            return false;
    }
    return true;
}

static struct spacing spacing_of(const struct csv_head *head, const struct csv_layout *layout)
{
    struct spacing spacing = {.shortest_ps = TIME_NEVER, .gaps = -1};
    struct row rows[2];
    for (const char *line = head->data; line < head->end; line = line_after(line)) {
        struct row *row = &rows[(spacing.gaps + 1) % 2];
        row_split(row, line, head->separator);
        wide_int time;
        if (csv_row_is_idle(row, line))
            continue;
        if (!csv_row_time(layout, row, 0, &time) || !time_in_range(time) ||
            (spacing.gaps >= 0 && time < spacing.last_ps))
            break;
        int64_t gap_ps = (int64_t)time - spacing.last_ps;
        spacing.last_ps = (int64_t)time;
        if (++spacing.gaps == 0) {
            spacing.first_ps = spacing.last_ps;
            continue;
        }
        bool same = same_values(layout, &rows[0], &rows[1]);
        spacing.merged |= gap_ps == 0 && !same;
        spacing.repeats |= same && row->next_line < head->end;
        spacing.grid_ps = spacing.merged ? common_divisor(spacing.grid_ps, gap_ps) : 0;
        spacing.shortest_ps = min_i64(spacing.shortest_ps, gap_ps);
        spacing.longest_ps = max_i64(spacing.longest_ps, gap_ps);
    }
    return spacing;
}

/* Evenly spaced rows are samples, unless they are a list of edges. Rounded times are as uncertain
 * as if they had been sampled at their last digit. */
static void infer_rate(struct reader *reader, struct spacing spacing)
{
    bool analog = false;
    for (int i = 0; i < reader->channel_count; i++)
        analog = analog || reader->channels[i].analog;
    if (spacing.grid_ps > 0 && spacing.grid_ps <= PS_MILLIHZ) {
        int64_t millihz = PS_MILLIHZ / spacing.grid_ps;
        if (reader->sample_millihz == 0 || millihz < reader->sample_millihz)
            reader->sample_millihz = millihz;
    } else if (reader->sample_millihz == 0 && (analog || spacing.repeats) &&
               spacing.gaps >= FEWEST_SAMPLES && spacing.shortest_ps > 0 &&
               spacing.longest_ps - spacing.shortest_ps <= spacing.shortest_ps / 8) {
        int64_t millihz = scale_down(PS_MILLIHZ, spacing.gaps, spacing.last_ps - spacing.first_ps);
        int64_t step = 1; /* six digits are more than the times' own rounding supports */
        while (millihz / step >= 1000000)
            step *= 10;
        reader->sample_millihz = (millihz + step / 2) / step * step;
    }
}

/* A deep record has more samples than its times have digits for, and only counting them tells them
 * apart. But the header's interval does not hold for rows that were thinned out. */
void csv_judge_spacing(struct reader *reader, const struct csv_head *head,
                       struct csv_layout *layout)
{
    struct spacing spacing = spacing_of(head, layout);
    wide_int step;
    bool stated = csv_seconds_setting(head, "Sample Interval", STEP_EXPONENT, &step) ||
                  csv_seconds_setting(head, "tInc", STEP_EXPONENT, &step);
    int64_t millihz = stated ? csv_rate_of_step(step) : 0;
    if (millihz > 0 && spacing.gaps > 0) {
        int64_t last_ps = spacing.last_ps;
        layout->clock = sample_clock_at(millihz);
        layout->first_ps = spacing.first_ps;
        layout->counted = snap_to_sample(layout, spacing.gaps, 1, &last_ps);
    }
    if (layout->counted)
        reader->sample_millihz = layout->clock.millihz;
    else
        infer_rate(reader, spacing);
}
