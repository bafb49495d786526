/* A panel file, and after it the table.csv that it may name. */
#include <string.h>

#include "tests/fuzz/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct fuzz_part table = {data, size};
    struct fuzz_part yaml = fuzz_next_part(&table);
    /* With no '/', and no escape to spell one, it can name no file outside its own folder. */
    if (memchr(yaml.data, '\\', yaml.size))
        return 0;
    for (size_t i = 0; i < yaml.size; i++)
        if (yaml.data[i] == '/' && (i < 2 || yaml.data[i - 1] != '1' || yaml.data[i - 2] != ' '))
            return 0; /* but a duty or bias is "1/4" */
    fuzz_file("table.csv", table.data, table.size);
    exercise_panel(fuzz_file("glass.panel.yaml", yaml.data, yaml.size), size);
    return 0;
}
