/* A glass's pin table. */
#include "tests/fuzz/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    exercise_panel(fuzz_file("table.csv", data, size), size);
    return 0;
}
