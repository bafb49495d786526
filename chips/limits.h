/* The AC limits of both buses, as data for the timing checker. */
#ifndef SEGSIM_CHIPS_LIMITS_H
#define SEGSIM_CHIPS_LIMITS_H

#include "chips/config.h"
#include "sim/timing.h"

/* Rows of struct timing, in the order of the report. */
enum ac_row {
    AC_WR_LOW,
    AC_WR_HIGH,
    AC_WR_PERIOD,
    AC_RD_LOW,
    AC_RD_HIGH,
    AC_RD_PERIOD,
    AC_SCL_LOW,
    AC_SCL_HIGH,
    AC_SCL_PERIOD,
    AC_BUS_FREE,
    AC_START_HOLD,
    AC_START_SETUP,
    AC_STOP_SETUP,
    AC_DATA_SETUP,
    AC_DATA_HOLD,
    AC_CS_SETUP,
    AC_CS_HOLD,
    AC_CS_HIGH,
    AC_RISE_TIME,
    AC_FALL_TIME,
};

/* Sets the rows that the part has, for the configuration's supply and profile. */
void limits_apply(struct timing *timing, const struct board_config *config);

#endif
