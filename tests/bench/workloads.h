/* The benchmarks' inputs: seeded random traffic from the bus masters, with the jitter of a real
 * MCU. */
#ifndef SEGSIM_TESTS_BENCH_WORKLOADS_H
#define SEGSIM_TESTS_BENCH_WORKLOADS_H

#include "sim/base.h"

/* For a VK0256: writes of 1 to 16 nibbles, and now and then a command. As VCD, or as Saleae's CSV.
 */
bool write_wire3_text(const char *path, int64_t edges, bool csv);

/* For a VKL076, at 100 kHz and 2 million samples a second. */
bool write_i2c_session(const char *path, int64_t edges);

/* The same, with one update in every 4 Mi samples. */
bool write_sparse_session(const char *path, int64_t samples);

/* The display, the timer and the tone are switched on, and nothing follows. */
bool write_idle_start(const char *path);

bool write_scenarios(const char *folder, int count);

#endif
