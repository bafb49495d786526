/* A panel file, and after it the table.csv that it may name. */
#include "tests/fuzz/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct fuzz_part table = {data, size};
    struct fuzz_part yaml = fuzz_next_part(&table);
    if (!fuzz_stays_in_folder(yaml))
        return 0;
    fuzz_file("table.csv", table.data, table.size);
    exercise_panel(fuzz_file("glass.panel.yaml", yaml.data, yaml.size), size);
    return 0;
}
