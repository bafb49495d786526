/* Delimited text as a sheet of trimmed cells. */
#ifndef SEGSIM_RENDER_GLASS_CELLS_H
#define SEGSIM_RENDER_GLASS_CELLS_H

#include "sim/error.h"

enum { SHEET_MOST_CELLS_A_SIDE = 400 };

struct cell {
    const char *text; /* never NULL */
    int line, column; /* in the file, from 1 */
};

/* Rows with nothing in them are left out. */
struct sheet {
    int rows, columns;
    bool transposed;
    bool flipped; /* the last row comes first */
    struct cell *cells;
    char *storage;
};

/* Quotes work as in RFC 4180. Full-width letters become ASCII, and odd blanks plain ones.
 * The caller frees the sheet either way. */
bool sheet_read(struct sheet *sheet, const char *text, char delimiter, const char *path,
                struct error *error);
void sheet_free(struct sheet *sheet);

void sheet_transpose(struct sheet *sheet);
struct cell sheet_cell(const struct sheet *sheet, int row, int column);

#endif
