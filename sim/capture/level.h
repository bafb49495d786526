/* What a recorded wire can be. */
#ifndef SEGSIM_SIM_CAPTURE_LEVEL_H
#define SEGSIM_SIM_CAPTURE_LEVEL_H

/* 0, 1, z and x. The first three are in the order of `enum drive`. */
enum level { LEVEL_LOW, LEVEL_HIGH, LEVEL_RELEASED, LEVEL_UNKNOWN };

/* An analog value is a 32-bit count of microvolts. */
enum { MICROVOLT_LIMIT = 2000000000 };

#endif
