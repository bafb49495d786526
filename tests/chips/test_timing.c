/* Each AC limit, written out again from the datasheets: exactly at it passes, 1 ns beyond fails. */
#include "tests/support/rig.h"
#include "tests/support/test.h"

#define US PS_PER_US
#define NS PS_PER_NS

static const struct timing_row *row_named(const struct rig *rig, const char *name)
{
    for (int i = 0; i < TIMING_ROWS; i++) {
        const struct timing_row *row = &rig->board.timing.rows[i];
        if (row->parameter && strcmp(row->parameter->name, name) == 0)
            return row;
    }
    return NULL;
}

/* One edge of a waveform, and the intervals that it closes. */
struct edge {
    enum pin pin;
    bool level;
    const char *closes;
};

/* Every gap is 20 us, but the one that closes `name`. A period takes its two phases. */
static void play(struct rig *rig, const struct edge *edges, size_t count, const char *name,
                 int64_t value_ps)
{
    size_t chosen = count;
    for (size_t i = 0; i < count; i++)
        if (strstr(edges[i].closes, name))
            chosen = i;
    assert_true(chosen < count);
    bool period = strstr(name, "period");
    for (size_t i = 0; i < count; i++) {
        int64_t gap_ps = i == chosen                 ? value_ps - period * US
                         : i + 1 == chosen && period ? US
                                                     : 20 * US;
        board_wait(&rig->board, gap_ps);
        board_drive(&rig->board, edges[i].pin, edges[i].level ? DRIVE_RELEASED : DRIVE_LOW);
    }
    board_wait(&rig->board, US);
}

/* clang-format off */
static const struct edge wire3_edges[] = {
    {PIN_CS, 0, ""}, {PIN_WR, 0, "cs_setup"}, {PIN_WR, 1, ""}, {PIN_WR, 0, "wr_high"},
    {PIN_WR, 1, "wr_low wr_period"}, {PIN_DATA, 0, "data_hold"}, {PIN_WR, 0, ""}, {PIN_DATA, 1, ""},
    {PIN_WR, 1, "data_setup"}, {PIN_RD, 0, ""}, {PIN_RD, 1, ""}, {PIN_RD, 0, "rd_high"},
    {PIN_RD, 1, "rd_low rd_period"}, {PIN_CS, 1, ""},
    {PIN_CS, 0, "cs_high"}, {PIN_WR, 0, ""}, {PIN_WR, 1, ""}, {PIN_WR, 0, ""}, {PIN_WR, 1, ""},
    {PIN_CS, 1, "cs_hold"},
};

static const struct edge i2c_edges[] = {
    {PIN_SDA, 0, ""}, {PIN_SCL, 0, "start_hold"}, {PIN_SCL, 1, ""}, {PIN_SCL, 0, "scl_high"},
    {PIN_SCL, 1, "scl_low scl_period"}, {PIN_SCL, 0, ""}, {PIN_SDA, 1, "data_hold"},
    {PIN_SCL, 1, ""}, {PIN_SDA, 0, "start_setup"}, {PIN_SCL, 0, ""}, {PIN_SDA, 1, ""},
    {PIN_SDA, 0, ""}, {PIN_SCL, 1, "data_setup"},
    {PIN_SDA, 1, "stop_setup"}, {PIN_SDA, 0, "bus_free"},
    {PIN_SCL, 0, ""}, {PIN_SCL, 1, ""}, {PIN_SCL, 0, ""}, {PIN_SCL, 1, ""},
};

struct limit {
    const char *name;
    int64_t ps[4]; /* 3 V, 5 V, strict with 4 COM, strict with 8 COM */
    bool typical;
};

static const struct limit wire3_limits[] = {
    {"wr_low",     {3340 * NS, 1670 * NS, 3340 * NS, 3340 * NS}, false},
    {"wr_high",    {3340 * NS, 1670 * NS, 3340 * NS, 3340 * NS}, false},
    {"wr_period",  {6666667, 3333334, 6666667, 6666667}, false},
    {"rd_low",     {6670 * NS, 3340 * NS, 6670 * NS, 6670 * NS}, false},
    {"rd_high",    {6670 * NS, 3340 * NS, 6670 * NS, 6670 * NS}, false},
    {"rd_period",  {13333334, 6666667, 13333334, 13333334}, false},
    {"data_setup", {120 * NS, 120 * NS, 60 * NS, 60 * NS}, true},
    {"data_hold",  {120 * NS, 120 * NS, 250 * NS, 500 * NS}, true},
    {"cs_setup",   {100 * NS, 100 * NS, 500 * NS, 500 * NS}, true},
    {"cs_hold",    {100 * NS, 100 * NS, 250 * NS, 700 * NS}, true},
    {"cs_high",    {250 * NS, 250 * NS, 250 * NS, 500 * NS}, true},
};

static const struct limit i2c_limits[] = {
    {"scl_low", {1300 * NS}, false},    {"scl_high", {600 * NS}, false},
    {"scl_period", {2500 * NS}, false}, {"bus_free", {1300 * NS}, false},
    {"start_hold", {600 * NS}, false},  {"start_setup", {600 * NS}, false},
    {"stop_setup", {600 * NS}, false},  {"data_setup", {100 * NS}, false},
    {"data_hold", {0}, false},
};
/* clang-format on */

static void check_edge(const struct board_config *config, const struct limit *limit,
                       int64_t limit_ps)
{
    bool i2c = config->part.bus == BUS_I2C;
    /* A hold time under zero is a START or STOP, so no waveform is beyond that limit. */
    for (int beyond = 0; beyond <= (limit_ps > 0); beyond++) {
        struct rig *rig = rig_with(config);
        play(rig, i2c ? i2c_edges : wire3_edges, i2c ? COUNT_OF(i2c_edges) : COUNT_OF(wire3_edges),
             limit->name, limit_ps - beyond * NS);
        const struct timing_row *row = row_named(rig, limit->name);
        assert_non_null(row);
        assert_int_equal(row->violations, beyond);
        assert_int_equal(row->worst_ps, limit_ps - beyond * NS);
        bool typical = limit->typical && config->limits == LIMITS_DATASHEET;
        enum timing_verdict broken = typical ? TIMING_SHORT_OF_TYPICAL : TIMING_VIOLATED;
        assert_int_equal(timing_verdict(row), beyond ? broken : TIMING_PASSED);
    }
}

TEST(each_3wire_limit_passes_exactly_and_fails_1_ns_beyond)
{
    static const char *const parts[] = {"vk0192", "vk0256", "vk0384", "vk1024b", "ht1621"};
    for (size_t p = 0; p < COUNT_OF(parts); p++) {
        for (int column = 0; column < 3; column++) {
            struct board_config config = rig_config(parts[p]);
            config.vdd_mv = column == 1 ? 4500 : 4499;
            config.limits = column == 2 ? LIMITS_STRICT : LIMITS_DATASHEET;
            for (size_t i = 0; i < COUNT_OF(wire3_limits); i++) {
                const struct limit *limit = &wire3_limits[i];
                if (limit->name[0] == 'r' && (p == 2 || p == 3))
                    assert_null(row_named(rig_with(&config), limit->name));
                else
                    check_edge(&config, limit, limit->ps[column + (column == 2 && p < 3)]);
            }
        }
    }
}

TEST(each_i2c_limit_passes_exactly_and_fails_1_ns_beyond)
{
    struct board_config config = rig_config("vkl076");
    for (config.vdd_mv = 2500; config.vdd_mv <= 5500; config.vdd_mv += 3000)
        for (size_t i = 0; i < COUNT_OF(i2c_limits); i++)
            check_edge(&config, &i2c_limits[i], i2c_limits[i].ps[0]);
}

TEST(each_rise_and_fall_limit_passes_exactly_and_fails_1_ns_beyond)
{
    static const struct {
        const char *part;
        enum limit_profile limits;
        int limit_ns;
    } cases[] = {{"vk0256", LIMITS_DATASHEET, 120},
                 {"vk0256", LIMITS_STRICT, 160},
                 {"vkl076", LIMITS_DATASHEET, 300}};
    for (size_t i = 0; i < COUNT_OF(cases) * 2; i++) {
        struct board_config config = rig_config(cases[i / 2].part);
        config.limits = cases[i / 2].limits;
        config.analog = true;
        struct rig *rig = rig_with(&config);
        uint8_t open = (uint8_t) ~(PIN_BIT(PIN_CS) | PIN_BIT(PIN_SDA));
        uint32_t slew_ps = (uint32_t)((cases[i / 2].limit_ns + i % 2) * NS);
        struct pin_step steps[] = {
            {10 * US, 0, 0, open, 0},
            {20 * US, slew_ps, 0, (uint8_t)(open & ~(PIN_BIT(PIN_WR) | PIN_BIT(PIN_SCL))), 0},
            {30 * US, slew_ps, 0, open, 0},
        };
        board_play(&rig->board, steps, COUNT_OF(steps));
        assert_int_equal(row_named(rig, "rise_time")->violations, i % 2);
        assert_int_equal(row_named(rig, "fall_time")->violations, i % 2);
        assert_int_equal(row_named(rig, "fall_time")->worst_ps, slew_ps);
    }
}

TEST(the_default_host_is_legal_on_every_part_under_strict_limits)
{
    const struct part *part;
    for (int i = 0; (part = part_at(i)); i++) {
        struct board_config config = board_config_default(part);
        config.limits = LIMITS_STRICT;
        struct rig *rig = rig_with(&config);
        rig_light(rig);
        if (part_has(part, PART_READS))
            assert_string_equal(rig_read(rig, part_first_address(part), 2), "10");
        assert_string_equal(rig_codes(rig, SEVERITY_ERROR), "");
    }
}

TEST(advice_names_the_pulse_its_worst_value_the_limit_and_the_delay)
{
    struct rig *rig = rig_open("vk0256");
    rig_send(rig, "01");
    rig->host.timing.clock_high_ps = 400 * NS;
    rig->host.timing.clock_low_ps = 10 * US;
    rig_send(rig, "03");
    assert_contains(rig_finding(rig, FINDING_TIMING),
                    "/WR is high for 0.40 us; 3.34 us is the minimum at 3.3 V: add 2.94 us");
    assert_int_equal(row_named(rig, "wr_high")->violations, 11);
    assert_int_equal(row_named(rig, "wr_high")->worst_frame, 2);
    assert_int_equal(timing_verdict(row_named(rig, "rd_low")), TIMING_NOT_MEASURED);
    double speed = 0;
    assert_ptr_equal(timing_headroom(&rig->board.timing, &speed), row_named(rig, "wr_high"));
    assert_near(speed, 0.40 / 3.34, 1e-9);
}

TEST(within_one_sample_of_the_limit_is_uncertain_with_the_rate_that_settles_it)
{
    static const struct {
        int ns, violations, uncertain;
    } cases[] = {{3140, 1, 0}, {3141, 0, 1}, {3539, 0, 1}, {3540, 0, 0}, {3400, 0, 1}};
    struct board_config config = rig_config("vk0256");
    config.sample_period_ps = 200 * NS;
    struct rig *rig = NULL;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig = rig_with(&config);
        play(rig, wire3_edges, COUNT_OF(wire3_edges), "wr_high", cases[i].ns * NS);
        assert_int_equal(row_named(rig, "wr_high")->violations, cases[i].violations);
        assert_int_equal(row_named(rig, "wr_high")->uncertain, cases[i].uncertain);
    }
    /* 60 ns from the limit needs 16.7 MHz. */
    assert_contains(rig_finding(rig, FINDING_TIMING_UNCERTAIN), "Sample at 20 MHz");
}

TEST(the_limits_follow_the_supply_in_mid_run)
{
    struct rig *rig = rig_open("vk0256");
    rig->host.timing.clock_high_ps = 2 * US;
    board_set_vdd(&rig->board, 5000);
    rig_send(rig, "01");
    assert_null(rig_finding(rig, FINDING_TIMING));
    board_set_vdd(&rig->board, 3000);
    rig_send(rig, "01");
    board_set_vdd(&rig->board, 5000);
    assert_contains(rig_finding(rig, FINDING_TIMING), "3.34 us is the minimum at 3 V");
}

TEST(clocks_outside_a_frame_or_transfer_are_not_judged)
{
    for (int i2c = 0; i2c < 2; i2c++) {
        struct rig *rig = rig_open(i2c ? "vkl076" : "vk0256");
        for (int i = 0; i < 20; i++) {
            board_drive(&rig->board, i2c ? PIN_SCL : PIN_WR, i % 2 ? DRIVE_RELEASED : DRIVE_LOW);
            board_wait(&rig->board, 100 * NS);
        }
        rig_light(rig);
        assert_string_equal(rig_codes(rig, SEVERITY_NOTE), "");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_3wire_limit_passes_exactly_and_fails_1_ns_beyond),
        cmocka_unit_test(each_i2c_limit_passes_exactly_and_fails_1_ns_beyond),
        cmocka_unit_test(each_rise_and_fall_limit_passes_exactly_and_fails_1_ns_beyond),
        cmocka_unit_test(the_default_host_is_legal_on_every_part_under_strict_limits),
        cmocka_unit_test(advice_names_the_pulse_its_worst_value_the_limit_and_the_delay),
        cmocka_unit_test(within_one_sample_of_the_limit_is_uncertain_with_the_rate_that_settles_it),
        cmocka_unit_test(the_limits_follow_the_supply_in_mid_run),
        cmocka_unit_test(clocks_outside_a_frame_or_transfer_are_not_judged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
