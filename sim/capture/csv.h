/* What the parts of the CSV reader share. csv_head.c finds the table in the start of the file,
 * csv_layout.c works out what its columns mean, with csv_time.c and csv_rate.c for their times, and
 * csv.c reads the rows. */
#ifndef SEGSIM_SIM_CAPTURE_CSV_H
#define SEGSIM_SIM_CAPTURE_CSV_H

#include "sim/capture/cells.h"
#include "sim/capture/reader.h"
#include "sim/capture/sample_clock.h"

enum { NO_COLUMN = -1 };

/* The lines above the data, which are valid until the source reads on. */
struct csv_head {
    char separator;
    int first_column;        /* those to its left hold settings, or nothing */
    int named_time;          /* the column whose heading says that it is the time, or NO_COLUMN */
    bool heading_has_values; /* so it may be only a setting, such as "Time (s),0.002" */
    const char *start;       /* of the file */
    const char *names;       /* the row of headings, or NULL */
    const char *units;       /* an oscilloscope's row of units under it, or NULL */
    const char *labels;      /* an oscilloscope's row of the user's names above it, or NULL */
    const char *data, *end;  /* the first row, and the end of those in the window */
};

bool csv_find_head(const struct source *source, struct csv_head *head);

/* A cell of one of the head's lines; empty if the line is NULL. */
struct cell csv_head_cell(const struct csv_head *head, const char *line, int column);

/* What follows `key` and its punctuation on a line above the data, or NULL. */
const char *csv_head_setting(const struct csv_head *head, const char *key);

/* A blank row or a comment. */
bool csv_row_is_idle(const struct row *row, const char *line);

/* 0, 1, X and the other ways to write a logic level. */
bool csv_cell_level(struct cell cell, enum level *level);

enum column_kind { COLUMN_IGNORED, COLUMN_LOGIC, COLUMN_VOLTS, COLUMN_PACKED };

enum { PACKED_PINS = 32 }; /* the most in one column, as in WaveForms' raw data */

struct csv_column {
    enum column_kind kind;
    int channel;
    int exponent; /* of ten, from its unit to microvolts */
    int pins;     /* of a packed column: its channels, from the lowest bit */
};

struct csv_layout {
    char separator;
    int time_column;  /* NO_COLUMN: each row is the next sample */
    int least_cells;  /* that a row must have */
    int column_count; /* beyond which a row must have nothing */
    struct csv_column columns[COLUMN_LIMIT];

    int exponent;         /* of ten, from the time's unit to picoseconds */
    int64_t sample_ticks; /* if not 0, the time counts samples, in steps of this size... */
    int64_t first_ticks;  /* ...from this value */
    struct sample_clock clock;
    wide_int zero_ps; /* added to every time */
    bool counted;     /* the rows have times, and are also successive samples of `clock`... */
    int64_t first_ps; /* ...from this time */

    int64_t promised_rows; /* by the header, or 0 */
};

/* Also adds the channels and sets the sample rate. */
bool csv_find_layout(struct reader *reader, const struct csv_head *head, struct csv_layout *layout,
                     struct error *error);

/* The part of that which is about time (csv_time.c). Needs the columns' kinds. */
int csv_find_time_column(const struct csv_head *head);
bool csv_find_time_scale(struct reader *reader, const struct csv_head *head,
                         struct csv_layout *layout, struct error *error);

/* The time of row number `index`, which may be out of range. False if the cell holds no time. */
bool csv_row_time(const struct csv_layout *layout, const struct row *row, int64_t index,
                  wide_int *time_ps);

/* What follows is about the sample rate (csv_rate.c). */

/* A number of seconds in the header, such as "tInc = 1e-06", times 10^`exponent`. */
bool csv_seconds_setting(const struct csv_head *head, const char *key, int exponent,
                         wide_int *value);

enum { STEP_EXPONENT = 18 }; /* a step between samples is in millionths of a picosecond */

/* 0 if the step is absurd. */
int64_t csv_rate_of_step(wide_int step);

void csv_take_stated_rate(struct reader *reader, const struct csv_head *head);

/* For rows that have times: settles the rate, and whether they are `counted`. */
void csv_judge_spacing(struct reader *reader, const struct csv_head *head,
                       struct csv_layout *layout);

/* Replaces a row's written time with that of sample number `index`, or clears `counted` if the two
 * differ by more than rounding. */
void csv_count_time(struct csv_layout *layout, int64_t index, int64_t *time_ps);

#endif
