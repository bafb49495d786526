/* A small VK0256 capture whose every time is known.
 *
 *   at 1 ms   frame 1 clears the RAM
 *   at 10 ms  frame 2: SYS EN, LCD ON
 *   at 1 s    frame 3 writes 1 to address 0, lighting SEG0.COM0
 *   at 2 s    frame 4: TONE 4k, with the given /WR high time
 *   at 2.1 s  frame 5: TONE OFF; the capture ends at 3 s
 *
 * /WR first falls 4 us after /CS, and is low and high for 4 us each. */
#ifndef SEGSIM_TESTS_WINDOW_CAPTURE_H
#define SEGSIM_TESTS_WINDOW_CAPTURE_H

#include "tests/support/files.h"
#include "tests/support/test.h"

static inline void capture_frame(FILE *file, long long ns, const char *bits, int zeros, int high_ns)
{
    fprintf(file, "#%lld\n0c\n", ns);
    ns += 4000;
    for (; *bits || zeros-- > 0; bits += *bits != '\0', ns += 4000 + high_ns)
        fprintf(file, "#%lld\n0w\n%cd\n#%lld\n1w\n", ns, *bits ? *bits : '0', ns + 4000);
    fprintf(file, "#%lld\n1c\n", ns);
}

static inline const char *scratch_capture(const char *name, int high_ns)
{
    FILE *file = fopen(scratch_path(name), "w");
    assert_non_null(file);
    fputs("$timescale 1ns $end\n$var wire 1 c CS $end\n$var wire 1 w WR $end\n"
          "$var wire 1 d DATA $end\n$enddefinitions $end\n#0\n1c\n1w\n1d\n",
          file);
    capture_frame(file, 1000000, "101000000", 256, 4000);
    capture_frame(file, 10000000, "100000000010000000110", 0, 4000);
    capture_frame(file, 1000000000, "1010000001000", 0, 4000);
    capture_frame(file, 2000000000, "100010000000", 0, high_ns);
    capture_frame(file, 2100000000, "100000010000", 0, 4000);
    fputs("#3000000000\n", file);
    assert_int_equal(fclose(file), 0);
    return scratch_path(name);
}

#endif
