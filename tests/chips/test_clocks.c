/* The oscillator, the time base, the watchdog and the buzzer. */
#include "tests/support/files.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

#define TICK_PS (PS_PER_S / 32768 + 1)
#define PS_PER_DAY (86400 * PS_PER_S)

/* When the last command of the frame just sent acted. */
static int64_t acted_ps(const struct rig *rig)
{
    return rig->board.now_ps - rig->host.timing.cs_hold_ps;
}

static bool irq_at(struct rig *rig, int64_t time_ps)
{
    board_advance_to(&rig->board, time_ps);
    return board_pin(&rig->board, PIN_IRQ);
}

TEST(the_corners_give_the_printed_frame_rates)
{
    static const struct {
        const char *part;
        int vdd_mv;
        double hz[3]; /* typ., min., max. */
    } cases[] = {
        {"vk0192", 3000, {64, 44, 80}},  {"vk0256", 5000, {64, 48, 80}},
        {"vk0384", 4499, {64, 44, 80}},  {"vk0384", 4500, {64, 48, 80}},
        {"vk1024b", 3000, {64, 48, 80}}, {"vkl076", 3300, {80, 56, 104}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (int corner = 0; corner < 3; corner++) {
            struct board_config config = rig_config(cases[i].part);
            config.vdd_mv = cases[i].vdd_mv;
            config.rc.corner = (enum rc_corner)corner;
            struct rig *rig = rig_with(&config);
            rig_light(rig);
            assert_near((double)board_state(&rig->board).frame_millihz / 1000, cases[i].hz[corner],
                        0.5);
        }
    }
}

TEST(the_time_base_does_not_drift_by_a_picosecond_in_100_days)
{
    struct rig *rig = rig_open("vk0256");
    rig_send(rig, "A0 06 88 03 40 01");
    int64_t edge_ps = acted_ps(rig) + 100 * PS_PER_DAY - PS_PER_S;
    assert_false(irq_at(rig, edge_ps - 1));
    assert_true(irq_at(rig, edge_ps));
    assert_int_equal(rig->board.queue.count, 0); /* and idle time needed no event */
}

TEST(time_stops_at_100_days)
{
    struct rig *rig = rig_open("vk0256");
    rig_send(rig, "A0 07 88 03 40 01");
    board_wait(&rig->board, 99 * PS_PER_DAY);
    board_wait(&rig->board, 99 * PS_PER_DAY);
    assert_int_equal(rig->board.now_ps, 100 * PS_PER_DAY);
    assert_int_equal(board_next_change(&rig->board, WATCH_PINS | WATCH_LEVELS), TIME_NEVER);
}

TEST(the_wdt_flag_sets_after_the_printed_time_at_each_rate)
{
    for (int n = 0; n < 8; n++) {
        struct rig *rig = rig_open("vk0192");
        rig_send(rig, text_of("01 %X 07 88 0C", 0xA0 + n));
        int64_t due_ps = acted_ps(rig) + (4 * PS_PER_S >> n);
        assert_true(irq_at(rig, due_ps - TICK_PS));
        assert_false(irq_at(rig, due_ps));
        assert_non_null(rig_finding(rig, FINDING_WDT_TIMEOUT));
    }
}

TEST(wdt_flag_stays_latched_until_clr_wdt)
{
    struct rig *rig = rig_open("vk0256");
    rig_send(rig, "01 07 88");
    assert_false(irq_at(rig, PS_PER_S));
    static const char *const no_clears[] = {"0C", "80 88", "05 07", "06 07", "00 01"};
    for (size_t i = 0; i < COUNT_OF(no_clears); i++) {
        rig_send(rig, no_clears[i]);
        assert_false(board_pin(&rig->board, PIN_IRQ));
    }
    rig_send(rig, "0E");
    assert_true(board_pin(&rig->board, PIN_IRQ));
}

TEST(wdt_dis_stops_the_time_base_on_vk0192_alone)
{
    for (int vk0192 = 0; vk0192 < 2; vk0192++) {
        struct rig *rig = rig_open(vk0192 ? "vk0192" : "vk0256");
        rig_send(rig, "A0 88 06 01 05");
        assert_int_equal(irq_at(rig, 700 * PS_PER_MS), vk0192);
    }
}

TEST(nothing_counts_while_the_clock_is_stopped)
{
    struct rig *rig = rig_open("vk0256");
    rig_send(rig, "A0 07 88 01");
    board_advance_to(&rig->board, 3 * PS_PER_S);
    rig_send(rig, "00");
    assert_true(irq_at(rig, 60 * PS_PER_S));
    rig_send(rig, "01");
    assert_true(irq_at(rig, 60990 * PS_PER_MS));
    assert_false(irq_at(rig, 61010 * PS_PER_MS));
}

TEST(sys_dis_stops_an_external_clock_on_vinka_parts_and_not_on_holteks)
{
    static const char *const cases[][2] = {{"vk0256", "waveform=a"},
                                           {"ht1622", "ext-stops=yes"},
                                           {"ht1622", "waveform=a"},
                                           {"vk0256", "ext-stops=no"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig *rig = rig_with_quirk(cases[i][0], cases[i][1]);
        board_set_osci(&rig->board, 32768000);
        rig_send(rig, "1C 01 00");
        assert_int_equal(board_state(&rig->board).oscillator, i >= 2);
    }
}

TEST(osci_edges_clock_the_chip_and_their_end_is_no_clock)
{
    struct rig *rig = rig_open("vk0256");
    rig_light(rig);
    rig_send(rig, "1C");
    for (int i = 0; i < 4000; i++) {
        board_drive(&rig->board, PIN_OSCI, i % 2 ? DRIVE_HIGH : DRIVE_LOW);
        board_wait(&rig->board, 20 * PS_PER_US);
    }
    assert_int_equal(board_state(&rig->board).frame_millihz, 25000000 / 512);
    assert_null(rig_finding(rig, FINDING_NO_CLOCK));
    board_wait(&rig->board, PS_PER_S);
    assert_contains(rig_finding(rig, FINDING_NO_CLOCK), "has stopped");
    assert_true(board_picture(&rig->board).frozen);
}

TEST(ext_with_no_clock_suggests_osci_unless_rc_follows_at_once)
{
    struct rig *rig = rig_open("vk0256");
    rig_light(rig);
    rig_send(rig, "1C");
    assert_contains(rig_finding(rig, FINDING_NO_CLOCK), "--osci 32.768kHz");
    rig_send(rig, "18");
    board_wait(&rig->board, PS_PER_S);
    assert_null(rig_finding(rig, FINDING_NO_CLOCK));
}

TEST(bz_pins_are_in_antiphase_and_both_low_when_off_or_powered_down)
{
    static const char *const silencers[] = {"08", "00"};
    for (size_t i = 0; i < COUNT_OF(silencers); i++) {
        struct rig *rig = rig_open("vk0384");
        rig_send(rig, "01 40");
        for (int sounding = 1; sounding >= 0; sounding--) {
            for (int n = 0; n < 50; n++) {
                board_wait(&rig->board, 17 * PS_PER_US);
                assert_int_equal(board_pin(&rig->board, PIN_BZ) + board_pin(&rig->board, PIN_BZ_N),
                                 sounding);
            }
            rig_send(rig, silencers[i]);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_corners_give_the_printed_frame_rates),
        cmocka_unit_test(the_time_base_does_not_drift_by_a_picosecond_in_100_days),
        cmocka_unit_test(time_stops_at_100_days),
        cmocka_unit_test(the_wdt_flag_sets_after_the_printed_time_at_each_rate),
        cmocka_unit_test(wdt_flag_stays_latched_until_clr_wdt),
        cmocka_unit_test(wdt_dis_stops_the_time_base_on_vk0192_alone),
        cmocka_unit_test(nothing_counts_while_the_clock_is_stopped),
        cmocka_unit_test(sys_dis_stops_an_external_clock_on_vinka_parts_and_not_on_holteks),
        cmocka_unit_test(osci_edges_clock_the_chip_and_their_end_is_no_clock),
        cmocka_unit_test(ext_with_no_clock_suggests_osci_unless_rc_follows_at_once),
        cmocka_unit_test(bz_pins_are_in_antiphase_and_both_low_when_off_or_powered_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
