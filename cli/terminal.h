/* Printing for people: colour, wrapping, errors and progress. */
#ifndef SEGSIM_CLI_TERMINAL_H
#define SEGSIM_CLI_TERMINAL_H

#include <stdio.h>

#include "sim/error.h"

enum style { STYLE_PLAIN, STYLE_BOLD, STYLE_DIM, STYLE_RED, STYLE_YELLOW, STYLE_GREEN, STYLE_CYAN };

/* Standard output is a terminal, and NO_COLOR is not set. */
bool terminal_has_colour(void);

/* The escape sequence, or "" without colour. */
const char *style(enum style which);

/* Columns to fill: the terminal's, up to 100. */
int terminal_width(void);

/* A blank line, then the title. */
void print_heading(const char *title);

/* Prints and ends the line, with the cursor already at column `indent`. Cleans the text. */
void print_wrapped(int indent, const char *text);
void write_wrapped(FILE *stream, int width, int indent, const char *text);

/* Prints users' text with its control characters made harmless. */
void print_clean(FILE *stream, const char *text);

/* To standard error. Returns the exit status for wrong usage or unreadable input. */
int print_failure(const struct error *error);

/* Shows how far a long job is on standard error, if that is a terminal. `fraction` is negative if
 * it is not known. Cheap enough to call for every batch. */
void progress_show(const char *label, double fraction);
void progress_clear(void);

/* Flushes standard output; a failure to write it replaces `status`. */
int terminal_finish(int status);

#endif
