#include "render/glass/cells.h"

#include <stdlib.h>
#include <string.h>

#include "sim/text.h"

enum { SIDE = SHEET_MOST_CELLS_A_SIDE };

/* Copies the text, undoing what word processors and Chinese keyboards do to plain characters. */
static void normalise(char *out, const char *text)
{
    while (*text) {
        uint32_t c;
        int length = (int)max_i64(1, text_decode(text, &c));
        if (c >= 0xFF01 && c <= 0xFF5E) {
            *out++ = (char)(c - 0xFF01 + '!');
        } else if (c == 0xA0 || c == 0x3000 || c == 0x202F || (c >= 0x2000 && c <= 0x200A)) {
            *out++ = ' ';
        } else if ((c >= 0x2010 && c <= 0x2015) || c == 0x2212) {
            *out++ = '-';
        } else if (c != 0xFEFF && (c < 0x200B || c > 0x200F)) {
            memcpy(out, text, length);
            out += length;
        }
        text += length;
    }
    *out = '\0';
}

struct scanner {
    char *at;
    int line;
    char delimiter;
    char ended_by; /* the delimiter, '\n' or '\0' */
};

/* Unquotes a cell where it stands. NULL if a quote is never closed. */
static const char *scan_cell(struct scanner *s)
{
    s->at += strspn(s->at, s->delimiter == '\t' ? " " : " \t");
    char *start = s->at, *out = start;
    bool quoted = *s->at == '"';
    s->at += quoted;
    for (; *s->at && (quoted || (*s->at != s->delimiter && *s->at != '\n')); s->at++) {
        s->line += *s->at == '\n';
        if (quoted && s->at[0] == '"' && s->at[1] != '"')
            quoted = false;
        else
            *out++ = *(quoted && *s->at == '"' ? ++s->at : s->at);
    }
    if (quoted)
        return NULL;
    s->ended_by = *s->at;
    s->at += *s->at != '\0';
    s->line += s->ended_by == '\n';
    while (out > start && strchr(" \t\n", out[-1]))
        out--;
    *out = '\0';
    return start + strspn(start, " \t\n");
}

bool sheet_read(struct sheet *sheet, const char *text, char delimiter, const char *path,
                struct error *error)
{
    *sheet = (struct sheet){
        .cells = calloc((size_t)SIDE * SIDE, sizeof *sheet->cells),
        .storage = malloc(strlen(text) + 1),
    };
    if (!sheet->cells || !sheet->storage)
        return FAIL(error, "%s: out of memory", path);
    normalise(sheet->storage, text);
    struct scanner scanner = {sheet->storage, 1, delimiter, '\n'};
    while (scanner.ended_by) {
        bool filled = false;
        int column = 0;
        do {
            int line = scanner.line;
            const char *cell = scan_cell(&scanner);
            if (!cell)
                return FAIL(error, "%s:%d: a quote is never closed; close or remove it", path,
                            line);
            if (*cell && (column >= SIDE || sheet->rows == SIDE))
                return FAIL(error, "%s:%d: over %d rows or columns; is this a pin table?", path,
                            line, SIDE);
            if (*cell) {
                sheet->cells[sheet->rows * SIDE + column] = (struct cell){cell, line, column + 1};
                sheet->columns = (int)max_i64(sheet->columns, column + 1);
                filled = true;
            }
            column++;
        } while (scanner.ended_by == delimiter);
        sheet->rows += filled;
    }
    return true;
}

void sheet_free(struct sheet *sheet)
{
    free(sheet->cells);
    free(sheet->storage);
    *sheet = (struct sheet){0};
}

void sheet_transpose(struct sheet *sheet)
{
    int rows = sheet->rows;
    sheet->rows = sheet->columns;
    sheet->columns = rows;
    sheet->transposed = !sheet->transposed;
}

struct cell sheet_cell(const struct sheet *sheet, int row, int column)
{
    if (sheet->flipped)
        row = sheet->rows - 1 - row;
    struct cell cell = sheet->cells[sheet->transposed ? column * SIDE + row : row * SIDE + column];
    if (!cell.text)
        cell.text = "";
    return cell;
}
