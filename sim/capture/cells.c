#include "sim/capture/cells.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

static bool is_padding(char c, char separator)
{
    return c == ' ' || c == '\r' || c == '\x1A' || (c == '\t' && separator != '\t');
}

static const char *closing_quote(const char *at)
{
    while (*at != '\n' && (*at != '"' || at[1] == '"'))
        at += *at == '"' ? 2 : 1;
    return at;
}

/* Returns the separator or the line end after the cell. */
static const char *read_cell(const char *at, char separator, struct cell *cell)
{
    while (is_padding(*at, separator))
        at++;
    bool quoted = *at == '"';
    const char *start = at + quoted;
    const char *end = at = quoted ? closing_quote(start) : start;
    while (*at != separator && *at != '\n')
        at++;
    /* Text after the closing quote stays in the cell, so that it is not lost unnoticed. */
    const char *last = at;
    while (last > end && is_padding(last[-1], separator))
        last--;
    end = quoted && last == end + 1 ? end : last;
    while (start < end && is_padding(*start, separator))
        start++;
    while (end > start && is_padding(end[-1], separator))
        end--;
    *cell = (struct cell){start, (int)(end - start), quoted || separator != ',' ? ',' : '.'};
    return at;
}

void row_split(struct row *row, const char *line, char separator)
{
    row->count = row->filled = 0;
    row->next_line = NULL;
    if (!line)
        return;
    do {
        struct cell cell;
        line = read_cell(line, separator, &cell);
        if (row->count < COLUMN_LIMIT)
            row->cells[row->count] = cell;
        row->count++;
        row->filled = cell.length > 0 ? row->count : row->filled;
    } while (*line++ != '\n');
    row->next_line = line;
}

struct cell row_cell(const struct row *row, int column)
{
    static const char nothing[16] = "\n";
    if (column < 0 || column >= row->count || column >= COLUMN_LIMIT)
        return (struct cell){nothing, 0, '.'};
    return row->cells[column];
}

const char *line_after(const char *line)
{
    while (*line != '\n')
        line++;
    return line + 1;
}

const char *line_find(const char *line, const char *phrase)
{
    size_t length = strlen(phrase);
    for (; *line != '\n'; line++)
        if ((*line | 0x20) == (*phrase | 0x20) && strncasecmp(line, phrase, length) == 0)
            return line + length;
    return NULL;
}

bool cell_is(struct cell cell, const char *words)
{
    for (;; words++) {
        size_t length = strcspn(words, "|");
        if (length == (size_t)cell.length && strncasecmp(cell.text, words, length) == 0)
            return true;
        words += length;
        if (!*words)
            return false;
    }
}

void cell_copy(struct cell cell, char *text, size_t size)
{
    size_t used = 0;
    for (int i = 0; i < cell.length && used + 1 < size; i++) {
        text[used++] = cell.text[i];
        i += cell.text[i] == '"' && cell.text[i + 1] == '"';
    }
    text[used] = '\0';
}

int cell_shown(struct cell cell)
{
    return (int)min_i64(cell.length, 40);
}

bool cell_number(struct cell cell, struct number *number)
{
    return cell.length > 0 && number_scan(cell.text, cell.point, number) == cell.text + cell.length;
}

bool cell_whole_number(struct cell cell, wide_int *value)
{
    if (cell.length > 2 && strncasecmp(cell.text, "0x", 2) == 0 &&
        isxdigit((unsigned char)cell.text[2])) {
        char *end;
        *value = strtoull(cell.text, &end, 16);
        return end == cell.text + cell.length;
    }
    struct number number;
    if (!cell_number(cell, &number))
        return false;
    *value = number_scaled(number, 0);
    return number.exponent >= 0 ||
           number.digits % powers_of_ten[min_i64(-number.exponent, MOST_DIGITS)] == 0;
}

/* Reads `digits` digits and then one of `marks`, if any are given. Returns -1 if they are not
 * there, or the value is over `most`. */
static int date_field(const char **text, int digits, int most, const char *marks)
{
    int value = 0;
    for (; digits > 0 && is_digit(**text); digits--)
        value = value * 10 + *(*text)++ - '0';
    if (digits > 0 || value > most || (marks && (!**text || !strchr(marks, *(*text)++))))
        return -1;
    return value;
}

static int64_t days_since_1970(int year, int month, int day)
{
    /* With March first, the leap day is the last of its year. */
    year += 400 - (month < 3);
    int day_of_year = (153 * ((month + 9) % 12) + 2) / 5 + day - 1;
    return 365 * year + year / 4 - year / 100 + year / 400 + day_of_year - 719468 - 146097;
}

/* "2022-06-24T18:51:08.852112100+00:00", or a time of day alone. */
static bool parse_date(const char *text, wide_int *time_ps)
{
    static const struct {
        int digits, most;
        const char *marks;
    } layout[] = {{4, 9999, "-"}, {2, 12, "-"}, {2, 31, "T "}, {2, 24, ":"}, {2, 59, ":"}};
    int fields[COUNT_OF(layout)] = {2000, 1, 1};
    for (size_t i = text[2] == ':' ? 3 : 0; i < COUNT_OF(layout); i++) {
        fields[i] = date_field(&text, layout[i].digits, layout[i].most, layout[i].marks);
        if (fields[i] < 0)
            return false;
    }
    struct number seconds;
    text = is_digit(*text) ? number_scan(text, ',', &seconds) : NULL;
    if (!text)
        return false;
    int64_t minutes = (days_since_1970(fields[0], fields[1], fields[2]) * 24 + fields[3]) * 60;
    minutes += fields[4];
    if (*text == '+' || *text == '-') {
        int sign = *text++ == '-' ? -1 : 1;
        int zone_hours = date_field(&text, 2, 24, NULL);
        text += *text == ':';
        int zone_minutes = *text ? date_field(&text, 2, 59, NULL) : 0;
        if (zone_hours < 0 || zone_minutes < 0)
            return false;
        minutes -= sign * (zone_hours * 60 + zone_minutes);
    }
    *time_ps = (wide_int)minutes * 60 * PS_PER_S + number_scaled(seconds, 12);
    return text[*text == 'Z'] == '\0';
}

bool cell_time(struct cell cell, int exponent, wide_int *time_ps)
{
    struct number number;
    if (!cell_number(cell, &number)) {
        char text[64 + 8] = "";
        if (cell.length >= 64)
            return false;
        memcpy(text, cell.text, cell.length);
        if (parse_date(text, time_ps))
            return true;
        size_t length = 0;
        for (int i = 0; i < cell.length; i++)
            if (cell.text[i] != ' ')
                text[length++] = cell.text[i];
        text[length] = '\0';
        const char *unit = number_scan(text, cell.point, &number);
        if (!unit || !time_unit_find(unit, (size_t)(text + length - unit), &exponent))
            return false;
    }
    *time_ps = number_scaled(number, exponent);
    return true;
}

bool cell_time_unit(struct cell heading, int *exponent)
{
    int end = heading.length;
    while (end > 0 && strchr("]) ", heading.text[end - 1]))
        end--;
    int start = end;
    while (start > 0 && !strchr("[( _/", heading.text[start - 1]))
        start--;
    return time_unit_find(heading.text + start, (size_t)(end - start), exponent);
}
