/* Building and cleaning UTF-8 text in fixed buffers. */
#ifndef SEGSIM_SIM_TEXT_H
#define SEGSIM_SIM_TEXT_H

#include <stdarg.h>

#include "sim/base.h"

/* Adds to the string in `buffer`. What does not fit is cut between characters. */
void text_append(char *buffer, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);
void text_append_list(char *buffer, size_t size, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

/* The bytes in the valid UTF-8 character at `text`, or 0 if there is none. */
int text_decode(const char *text, uint32_t *code_point);

/* Replaces invalid UTF-8, and control characters other than newline, with '?', so that users'
 * text cannot steer a terminal or spoil JSON and XML. */
void text_clean(char *text);

/* "s" unless `count` is 1. */
const char *plural(int64_t count);

#endif
