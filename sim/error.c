#include "sim/error.h"

#include <stdarg.h>

#include "sim/text.h"

void error_set(struct error *error, const char *format, ...)
{
    struct error fresh = {""}; /* an argument may be the old message */
    va_list arguments;
    va_start(arguments, format);
    text_append_list(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
}

void error_append(struct error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_append_list(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void error_prefix(struct error *error, const char *format, ...)
{
    struct error whole = {""};
    va_list arguments;
    va_start(arguments, format);
    text_append_list(whole.message, sizeof whole.message, format, arguments);
    va_end(arguments);
    error_append(&whole, "%s", error->message);
    *error = whole;
}
