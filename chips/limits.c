#include "chips/limits.h"

#define NS(n) ((n)*PS_PER_NS)
#define PERIOD_OF_KHZ(n) ((PS_PER_MS + (n)-1) / (n))

struct ac_entry {
    enum ac_row row;
    bool typical;
    int64_t ps[2];        /* at 3 V and at 5 V */
    int64_t strict_ps[2]; /* Holtek's later limits for 4 COM and for 8 COM; 0 if the same */
    struct timing_parameter parameter;
};

/* clang-format off */
static const struct ac_entry wire3_limits[] = {
    {AC_WR_LOW, false, {NS(3340), NS(1670)}, {0},
     {"wr_low", "tCLK", "/WR low", "/WR is low for", "after /WR falls", false}},
    {AC_WR_HIGH, false, {NS(3340), NS(1670)}, {0},
     {"wr_high", "tCLK", "/WR high", "/WR is high for", "after /WR rises", false}},
    {AC_WR_PERIOD, false, {PERIOD_OF_KHZ(150), PERIOD_OF_KHZ(300)}, {0},
     {"wr_period", "FCLK1", "/WR period", "A /WR period is", "to each bit", false}},
    {AC_RD_LOW, false, {NS(6670), NS(3340)}, {0},
     {"rd_low", "tCLK", "/RD low", "/RD is low for", "after /RD falls", false}},
    {AC_RD_HIGH, false, {NS(6670), NS(3340)}, {0},
     {"rd_high", "tCLK", "/RD high", "/RD is high for", "after /RD rises", false}},
    {AC_RD_PERIOD, false, {PERIOD_OF_KHZ(75), PERIOD_OF_KHZ(150)}, {0},
     {"rd_period", "FCLK2", "/RD period", "A /RD period is", "to each bit read", false}},
    {AC_DATA_SETUP, true, {NS(120), NS(120)}, {NS(60), NS(60)},
     {"data_setup", "tsu", "DATA setup", "DATA leads the /WR rise by",
      "between setting DATA and raising /WR", false}},
    {AC_DATA_HOLD, true, {NS(120), NS(120)}, {NS(250), NS(500)},
     {"data_hold", "th", "DATA hold", "DATA outlasts the /WR rise by",
      "between raising /WR and changing DATA", false}},
    {AC_CS_SETUP, true, {NS(100), NS(100)}, {NS(500), NS(500)},
     {"cs_setup", "tsu1", "/CS setup", "/CS leads the first clock edge by", "after /CS falls", false}},
    {AC_CS_HOLD, true, {NS(100), NS(100)}, {NS(250), NS(700)},
     {"cs_hold", "th1", "/CS hold", "/CS outlasts the last clock by", "before /CS rises", false}},
    {AC_CS_HIGH, true, {NS(250), NS(250)}, {NS(250), NS(500)},
     {"cs_high", "tCS", "/CS high", "/CS is high for", "between frames", false}},
    {AC_RISE_TIME, true, {NS(120), NS(120)}, {NS(160), NS(160)},
     {"rise_time", "tr", "Rise time", "A clock rises in",
      "with a stronger drive or a smaller RC filter", true}},
    {AC_FALL_TIME, true, {NS(120), NS(120)}, {NS(160), NS(160)},
     {"fall_time", "tf", "Fall time", "A clock falls in",
      "with a stronger drive or a smaller RC filter", true}},
};

static const struct ac_entry i2c_limits[] = {
    {AC_SCL_LOW, false, {NS(1300), NS(1300)}, {0},
     {"scl_low", "tLOW", "SCL low", "SCL is low for", "after SCL falls", false}},
    {AC_SCL_HIGH, false, {NS(600), NS(600)}, {0},
     {"scl_high", "tHIGH", "SCL high", "SCL is high for", "after SCL rises", false}},
    {AC_SCL_PERIOD, false, {PERIOD_OF_KHZ(400), PERIOD_OF_KHZ(400)}, {0},
     {"scl_period", "fSCL", "SCL period", "An SCL period is", "to each bit, for 400 kHz", false}},
    {AC_BUS_FREE, false, {NS(1300), NS(1300)}, {0},
     {"bus_free", "tBUF", "Bus free", "The bus is free for", "between STOP and START", false}},
    {AC_START_HOLD, false, {NS(600), NS(600)}, {0},
     {"start_hold", "tHD:STA", "START hold", "START leads the first SCL fall by",
      "after SDA falls for START", false}},
    {AC_START_SETUP, false, {NS(600), NS(600)}, {0},
     {"start_setup", "tSU:STA", "START setup", "SCL leads a repeated START by",
      "before SDA falls for it", false}},
    {AC_STOP_SETUP, false, {NS(600), NS(600)}, {0},
     {"stop_setup", "tSU:STO", "STOP setup", "SCL leads STOP by", "before SDA rises for STOP", false}},
    {AC_DATA_SETUP, false, {NS(100), NS(100)}, {0},
     {"data_setup", "tSU:DAT", "SDA setup", "SDA leads the SCL rise by",
      "between setting SDA and raising SCL", false}},
    {AC_DATA_HOLD, false, {0, 0}, {0},
     {"data_hold", "tHD:DAT", "SDA hold", "SDA outlasts the SCL fall by", "after SCL falls", false}},
    {AC_RISE_TIME, false, {NS(300), NS(300)}, {0},
     {"rise_time", "tR", "Rise time", "SCL or SDA rises in", "with smaller pull-up resistors", true}},
    {AC_FALL_TIME, false, {NS(300), NS(300)}, {0},
     {"fall_time", "tF", "Fall time", "SCL or SDA falls in",
      "with less capacitance or series resistance", true}},
};
/* clang-format on */

static bool applies(enum ac_row row, const struct board_config *config)
{
    if (row == AC_RD_LOW || row == AC_RD_HIGH || row == AC_RD_PERIOD)
        return part_has(&config->part, PART_READS);
    return config->analog || (row != AC_RISE_TIME && row != AC_FALL_TIME);
}

void limits_apply(struct timing *timing, const struct board_config *config)
{
    bool i2c = config->part.bus == BUS_I2C;
    const struct ac_entry *entries = i2c ? i2c_limits : wire3_limits;
    size_t count = i2c ? COUNT_OF(i2c_limits) : COUNT_OF(wire3_limits);
    timing->vdd_mv = config->vdd_mv;
    timing->sample_period_ps = config->sample_period_ps;
    for (const struct ac_entry *entry = entries; entry < entries + count; entry++) {
        struct timing_limit limit = {entry->ps[config->vdd_mv >= FIVE_VOLT_COLUMN_MV],
                                     entry->typical};
        if (config->limits == LIMITS_STRICT && entry->strict_ps[0])
            limit = (struct timing_limit){entry->strict_ps[config->part.commons > 4], false};
        if (applies(entry->row, config))
            timing_set_limit(timing, entry->row, &entry->parameter, limit);
    }
}
