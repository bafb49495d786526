/* cli/ and cmocka each have a print_error. Where a test links both, the linker sends calls here. */
#include "tests/support/test.h"

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's name */
void __wrap_print_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

void __wrap_print_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
