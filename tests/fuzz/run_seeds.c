/* In place of libFuzzer: gives a target each file of a folder once, and reports in TAP. */
#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/fuzz/fuzz.h"

static int is_seed(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

int main(int argc, char **argv)
{
    static uint8_t data[1 << 20];
    struct dirent **seeds;
    int count = argc == 2 ? scandir(argv[1], &seeds, is_seed, alphasort) : 0;
    REQUIRE(count > 0);
    for (int i = 0; i < count; i++) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s/%s", argv[1], seeds[i]->d_name);
        fprintf(stderr, "%s\n", path);
        FILE *file = fopen(path, "rb");
        REQUIRE(file);
        size_t size = fread(data, 1, sizeof data, file);
        fclose(file);
        LLVMFuzzerTestOneInput(data, size);
        free(seeds[i]);
    }
    free(seeds);
    puts("1..1\nok 1 - every_seed_keeps_the_invariants");
    return 0;
}
