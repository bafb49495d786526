/* Lines of separated cells, as instruments and spreadsheets write them. A line must end with '\n'
 * and be readable for 8 bytes more. */
#ifndef SEGSIM_SIM_CAPTURE_CELLS_H
#define SEGSIM_SIM_CAPTURE_CELLS_H

#include "sim/capture/digits.h"

enum { COLUMN_LIMIT = 256 };

#define SEPARATORS ",;\t| " /* the blank stands for any run of blanks */

/* Without the blanks and quotes around it. */
struct cell {
    const char *text;
    int length;
    char point; /* a comma where that cannot be the separator */
};

struct row {
    const char *next_line;
    int count;  /* of the line's cells, even beyond the limit */
    int filled; /* up to the last that is not empty */
    struct cell cells[COLUMN_LIMIT];
};

/* What may stand before a fraction besides '.': a comma, where that is not the separator. */
static inline char point_beside(char separator)
{
    return separator == ',' ? '.' : ',';
}

/* A NULL line gives a row with no cells. */
void row_split(struct row *row, const char *line, char separator);

/* An empty cell if the row has no such column. */
struct cell row_cell(const struct row *row, int column);

const char *line_after(const char *line);

/* The text after `phrase`, in any letter case, if the line has it; else NULL. */
const char *line_find(const char *line, const char *phrase);

/* In any letter case. `words` are joined by '|'. */
bool cell_is(struct cell cell, const char *words);

void cell_copy(struct cell cell, char *text, size_t size);

/* Cut to the length that a message quotes, for "%.*s". */
int cell_shown(struct cell cell);

bool cell_number(struct cell cell, struct number *number);

/* Such as "129", "1.29E+02" or "0x81". */
bool cell_whole_number(struct cell cell, wide_int *value);

/* In picoseconds: a number of 10^`exponent` of them, a number with its own unit ("4.860 530 ms"),
 * or a date and time in ISO 8601, which counts from 1970. */
bool cell_time(struct cell cell, int exponent, wide_int *time_ps);

/* The unit in a heading such as "Time [ms]", "time_us" or "nanoseconds". */
bool cell_time_unit(struct cell heading, int *exponent);

#endif
