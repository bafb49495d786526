/* The members of a sigrok, Saleae or DSView session. They are zipped here, as no mutation would get
 * past a checksum. Each part of the input is a line with the member's name, then its bytes. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <zip.h>

#include "tests/fuzz/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *path = fuzz_path("session");
    unlink(path);
    zip_t *zip = zip_open(path, ZIP_CREATE, NULL);
    REQUIRE(zip);
    for (struct fuzz_part rest = {data, size}; rest.size > 0;) {
        struct fuzz_part part = fuzz_next_part(&rest);
        const uint8_t *end = memchr(part.data, '\n', part.size);
        if (!end)
            continue;
        char name[32];
        size_t length = (size_t)(end - part.data);
        snprintf(name, sizeof name, "%.*s", (int)length, (const char *)part.data);
        zip_source_t *source = zip_source_buffer(zip, end + 1, part.size - length - 1, 0);
        zip_int64_t index = zip_file_add(zip, name, source, 0);
        if (index < 0)
            zip_source_free(source);
        else
            zip_set_file_compression(zip, index, ZIP_CM_STORE, 0);
    }
    if (zip_close(zip) == 0)
        exercise_capture(path, size);
    else
        zip_discard(zip);
    return 0;
}
