/* Puts a file through all that the product does with one of its kind. */
#ifndef SEGSIM_TESTS_FUZZ_EXERCISE_H
#define SEGSIM_TESTS_FUZZ_EXERCISE_H

#include "tests/fuzz/fuzz.h"

/* `choice` picks the options: any number will do. */
void exercise_capture(const char *path, size_t choice);
void exercise_panel(const char *path, size_t choice);

#endif
