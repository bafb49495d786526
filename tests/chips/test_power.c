#include "tests/support/rig.h"
#include "tests/support/test.h"

TEST(currents_are_the_datasheets)
{
    static const struct {
        const char *part;
        const char *commands;
        int vdd_mv;
        double typical_ua, most_ua;
    } cases[] = {
        {"vk0192", "01 03", 3000, 80, 210},   {"vk0192", "01 03", 5000, 135, 415},
        {"vk0256", "01", 3000, 8, 30},        {"vk0256", "01", 5000, 20, 55},
        {"vk0256", "03", 3000, 1, 8},         {"vk0256", "00", 5000, 2, 16},
        {"vk0384", "01 03", 3000, 155, 310},  {"vk0384", "01 03", 5000, 260, 420},
        {"vk0384", "01", 5000, 20, 60},       {"vk0384", "00", 3000, 1, 10},
        {"vk1024b", "01 03", 3000, 150, 300}, {"vk1024b", "01 03", 5000, 300, 600},
        {"vk1024b", "00", 3000, 0.1, 5},      {"vk1024b", "00", 5000, 0.3, 10},
        {"vkl076", "A4 C8", 3300, 7.5, 20},   {"vkl076", "A5 C8", 3300, 10.05, 26.8},
        {"vkl076", "A6 C8", 3300, 15, 40},    {"vkl076", "A7 C8", 3300, 27, 72},
        {"vkl076", "C0", 3000, 0.5, 5},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig *rig = rig_open(cases[i].part);
        board_set_vdd(&rig->board, cases[i].vdd_mv);
        rig_send(rig, cases[i].commands);
        struct current current = board_state(&rig->board).power.current;
        assert_near(current.typical_na, cases[i].typical_ua * 1000, 0.01);
        assert_near(current.most_na, cases[i].most_ua * 1000, 0.01);
        assert_int_equal(current.estimates, 0);
    }
}

TEST(a_current_between_the_columns_is_interpolated_and_says_so)
{
    struct rig *rig = rig_open("vk0256");
    rig_send(rig, "01 03");
    struct current current = board_state(&rig->board).power.current;
    assert_near(current.typical_na, 88250, 0.01);
    assert_int_equal(current.estimates, ESTIMATE_INTERPOLATED);
}

TEST(vkl076_current_falls_in_the_printed_order_and_is_an_estimate)
{
    static const char *const falling[] = {"A0", "A4", "AC", "B4", "BC"};
    struct rig *rig = rig_open("vkl076");
    rig_send(rig, "C8");
    double before_na = 1e9;
    for (size_t i = 0; i < COUNT_OF(falling); i++) {
        rig_send(rig, falling[i]);
        struct current current = board_state(&rig->board).power.current;
        assert_true(current.typical_na < before_na);
        assert_int_equal(current.estimates, i == 1 ? 0 : ESTIMATE_VKL_FACTORS);
        before_na = current.typical_na;
    }
}

TEST(the_average_weighs_each_state_by_its_time)
{
    struct rig *rig = rig_open("vk0256");
    board_set_vdd(&rig->board, 3000);
    rig_send(rig, "01 03");
    board_advance_to(&rig->board, 1000 * PS_PER_S);
    rig_send(rig, "00");
    board_advance_to(&rig->board, 3000 * PS_PER_S);
    board_set_vdd(&rig->board, 0);
    board_advance_to(&rig->board, 4000 * PS_PER_S);
    struct power power = board_state(&rig->board).power;
    assert_near(power_average(&power, POWER_STATES).typical_na, (80000 + 2 * 1000) / 4.0, 1);
    assert_int_equal(power.spent[POWER_OFF].ps, 1000 * PS_PER_S);
}

TEST(a_power_cycle_loses_ram_and_settings_and_traffic_while_off_is_lost)
{
    struct rig *rig = rig_open("vk0256");
    rig_light(rig);
    board_set_vdd(&rig->board, 0);
    struct lcd_levels levels;
    board_lcd_levels(&rig->board, &levels);
    assert_near(levels.com_mv[0], 0, 0);
    rig_send(rig, "01");
    board_set_vdd(&rig->board, 3300);
    assert_false(board_state(&rig->board).oscillator);
    assert_int_equal(rig_ram(rig)[0], '-');
    assert_contains(rig_finding(rig, FINDING_SUPPLY_RANGE), "supply is off");
}

TEST(the_supply_range_is_the_datasheets)
{
    static const struct {
        const char *part;
        int vdd_mv, vlcd_mv;
        bool fine;
    } cases[] = {
        {"vk0256", 2400, -1, true},    {"vk0256", 2399, -1, false}, {"vk0256", 5200, -1, true},
        {"vk0256", 5201, -1, false},   {"vk0256", 500, -1, false},  {"vk0256", 3300, 3300, true},
        {"vk0256", 3300, 3301, false}, {"vkl076", 2500, -1, true},  {"vkl076", 2499, -1, false},
        {"vkl076", 5500, -1, true},    {"vkl076", 5501, -1, false}, {"vkl076", 3300, 900, true},
        {"vkl076", 3300, 901, false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct board_config config = rig_config(cases[i].part);
        config.vdd_mv = cases[i].vdd_mv;
        config.vlcd_mv = cases[i].vlcd_mv;
        assert_int_equal(rig_finding(rig_with(&config), FINDING_SUPPLY_RANGE) == NULL,
                         cases[i].fine);
    }
}

TEST(a_recorded_supply_may_ramp_through_low_voltages_but_not_stay)
{
    for (int top_mv = 2000; top_mv <= 3000; top_mv += 1000) {
        struct board_config config = rig_config("vk0256");
        config.first.high = (uint8_t)~PIN_BIT(PIN_VDD);
        config.first.released = 0;
        struct rig *rig = rig_with(&config);
        for (int mv = 1000; mv <= top_mv; mv += 100) {
            struct pin_step next = {
                .time_ps = mv * 10 * PS_PER_US, .vdd_mv = (uint16_t)mv, .high = 0xFF};
            board_play(&rig->board, &next, 1);
        }
        rig_send(rig, "01");
        assert_int_equal(rig_finding(rig, FINDING_SUPPLY_RANGE) == NULL, top_mv == 3000);
    }
}

static struct rig *power_cycled_vkl076(int64_t off_ps)
{
    struct rig *rig = rig_open("vkl076");
    rig_light(rig);
    board_set_vdd(&rig->board, 0);
    board_wait(&rig->board, off_ps);
    board_set_vdd(&rig->board, 3300);
    return rig;
}

TEST(vkl076_is_deaf_for_100_us_after_power_on_and_doubtful_until_1_ms)
{
    static const struct {
        int64_t start_us;
        const char *codes;
    } cases[] = {{99, "power-on-wait"}, {100, "undocumented"}, {999, "undocumented"}, {1000, ""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig *rig = power_cycled_vkl076(100 * PS_PER_MS);
        board_wait(&rig->board, cases[i].start_us * PS_PER_US - 4900 * PS_PER_NS);
        rig_send(rig, "FD C8");
        assert_int_equal(board_state(&rig->board).display, i > 0);
        assert_string_equal(rig_codes(rig, SEVERITY_NOTE), cases[i].codes);
    }
}

TEST(a_vkl076_power_cycle_needs_100_ms_off)
{
    assert_contains(rig_finding(power_cycled_vkl076(99 * PS_PER_MS), FINDING_POWER_ON_WAIT),
                    "needs 100 ms at 0 V");
}

TEST(high_performance_mode_under_3_v_is_undocumented)
{
    for (int vdd_mv = 2999; vdd_mv <= 3000; vdd_mv++) {
        struct rig *rig = rig_open("vkl076");
        board_set_vdd(&rig->board, vdd_mv);
        rig_send(rig, "A3 C8");
        assert_int_equal(rig_finding(rig, FINDING_UNDOCUMENTED) != NULL, vdd_mv < 3000);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(currents_are_the_datasheets),
        cmocka_unit_test(a_current_between_the_columns_is_interpolated_and_says_so),
        cmocka_unit_test(vkl076_current_falls_in_the_printed_order_and_is_an_estimate),
        cmocka_unit_test(the_average_weighs_each_state_by_its_time),
        cmocka_unit_test(a_power_cycle_loses_ram_and_settings_and_traffic_while_off_is_lost),
        cmocka_unit_test(the_supply_range_is_the_datasheets),
        cmocka_unit_test(a_recorded_supply_may_ramp_through_low_voltages_but_not_stay),
        cmocka_unit_test(vkl076_is_deaf_for_100_us_after_power_on_and_doubtful_until_1_ms),
        cmocka_unit_test(a_vkl076_power_cycle_needs_100_ms_off),
        cmocka_unit_test(high_performance_mode_under_3_v_is_undocumented),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
