/* A capture of any format, as it is. fuzz_session.c gets further into the zipped ones. */
#include "tests/fuzz/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    exercise_capture(fuzz_file("capture", data, size), size);
    return 0;
}
