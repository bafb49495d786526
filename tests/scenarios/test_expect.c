/* Each expectation fails when it should, and says what it saw. */
#include "tests/scenarios/trial.h"

#define VK0256 "chip: vk0256\nvdd: 3"
#define LIT_UP "write: {fill: 0}, write: {data: 12}, command: [SYS EN, LCD ON, TONE 4k], "
#define WATCHDOG "command: [SYS EN, F1, WDT EN, IRQ EN, CLR WDT], "

TEST(a_wrong_expectation_fails_with_both_values)
{
    static const char *const rows[][3] = {
        {"expect: {pin: {IRQ: 0}}", "0", "1"},
        {"expect: {pin: {COM0: 1V}}", "1V +- 1%", "0 V"},
        {"expect: {ram: {address: 1, data: 21}}", "21", "20 (first differs at address 2)"},
        {"expect: {ram: '-'}", "-", "1"},
        {"read: {expect: X3}", "X3", "12 (first differs at address 1)"},
        {"modify: {expect: 2, data: 3}", "2", "1"},
        {"expect: {state: {display: false}}", "false", "true"},
        {"expect: {state: {bias: 1/3}}", "1/3", "1/4"},
        {"expect: {state: {clock: external}}", "external", "rc"},
        {"expect: {state: {frames: 2}}", "2", "3"},
        {"expect: {state: {frame_hz: 63}}", "63 +- 1%", "64 Hz"},
        {"expect: {frequency: {BZ: 2048Hz}}", "2048Hz +- 1%", "4096 Hz"},
        {"expect: {frequency: {COM3: 0}}", "0", "64 Hz"},
        {"expect: {current: at most 79uA}", "at most 79uA", "80 uA"},
        {"expect: {current: {max: 80uA}}", "at most 80uA", "210 uA"},
        {"expect: {rms: {SEG0.COM1: 1.27V}}", "1.27V +- 1%", "0.879 V"},
        {"expect: {lit: [SEG0.COM0, SEG0.COM1]}", "lit: SEG0.COM0 SEG0.COM1", "dark: SEG0.COM1"},
        {"expect: {dark: all}", "dark: all", "lit: SEG0.COM0 SEG0.COM5"},
        {"expect: {lit: SEG0.COM0, dark: others}", "dark: others", "lit: SEG0.COM5"},
        {"expect: {finding: timing}", "one or more", "none"},
        {"command: TEST, expect: {finding: {code: test-mode, count: 2}}", "2", "1"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *steps = strstr(rows[i][0], "COM0: 1V")
                                ? text_of("command: [SYS EN, LCD ON], %s", rows[i][0])
                                : text_of(LIT_UP "%s", rows[i][0]);
        const struct mismatch *mismatch = failing(VK0256, steps);
        assert_string_equal(mismatch->expected, rows[i][1]);
        assert_string_equal(mismatch->actual, rows[i][2]);
        assert_int_equal(mismatch->line, 3);
    }
}

TEST(i2c_checks_acknowledges_and_bytes)
{
    assert_string_equal(failing("chip: vkl076", "i2c: {address: 0x3C, ack: true}")->actual,
                        "no ACK");
    assert_string_equal(failing("chip: vkl076", "i2c: {write: 0xC8, ack: false}")->actual, "ACK");
    assert_string_equal(
        failing("chip: vkl076", "i2c: [0x7C, 9, 0x12], i2c: {write: 9, expect: 0x21}")->actual,
        "0x12");
}

TEST(text_is_read_from_the_segments)
{
    static const char shown[] = "command: [BIAS 1/3, SYS EN, LCD ON], write: {data: E3A736}";
    passing(timer_head(), text_of("%s, expect: {text: 234}", shown));
    const struct mismatch *mismatch =
        failing(timer_head(), text_of("%s, expect: {text: 34}", shown));
    assert_string_equal(mismatch->actual, "\" 234\"");
    failing(timer_head(), text_of("%s, command: LCD OFF, expect: {text: 234}", shown));
}

TEST(a_tolerance_takes_in_its_ends_and_no_more)
{
    static const char *const rows[][2] = {
        {"64.6", "64.7"},
        {"60Hz +- 4Hz", "60Hz +- 3.999Hz"},
        {"80 \xC2\xB1 20%", "80 \xC2\xB1 19.9%"},
        {"0.066kHz+/-2", "0.066kHz+/-1.9"},
        {"64..65Hz", "64.001Hz..65Hz"},
        {"at least 64", "at least 64.001"},
        {"at most 64", "at most 63.999"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        passing(VK0256, text_of(LIT_UP "expect: {state: {frame_hz: %s}}", rows[i][0]));
        failing(VK0256, text_of(LIT_UP "expect: {state: {frame_hz: %s}}", rows[i][1]));
    }
}

TEST(within_stops_at_the_moment_that_all_is_met)
{
    int64_t cleared_ps = passing(VK0256, WATCHDOG "wait: 0")->result.time_ps;
    static const char *const signs[] = {"pin: {IRQ: 0}", "finding: wdt-timeout",
                                        "state: {wdt_flag: true}"};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        const struct trial *trial =
            passing(VK0256, text_of(WATCHDOG "expect: {%s, within: 30d}", signs[i]));
        /* CLR WDT acts inside its frame, and between two ticks of 30.5 us. */
        assert_near((double)(trial->result.time_ps - cleared_ps), 4e12, 40e6);
    }
}

TEST(within_fails_at_its_deadline_and_for_at_the_change)
{
    const struct mismatch *mismatch =
        failing(VK0256, WATCHDOG "expect: {pin: {IRQ: 0}, within: 3s}");
    assert_string_equal(mismatch->subject, "pin /IRQ, within 3 s");
    assert_near((double)mismatch->time_ps, 3e12, 1e9);
    mismatch = failing(VK0256, WATCHDOG "expect: {pin: {IRQ: 1}, for: 30d}");
    assert_string_equal(mismatch->subject, "pin /IRQ, after 4 s");
    assert_near((double)mismatch->time_ps, 4e12, 1e9);
}

TEST(a_wait_for_the_impossible_on_a_busy_pin_ends)
{
    const struct mismatch *mismatch =
        failing(VK0256, LIT_UP "expect: {pin: {BZ: 1, BZ_N: 1}, within: 99d}");
    assert_true(mismatch->time_ps < 86400 * PS_PER_S);
}

TEST(measuring_a_frequency_takes_no_time)
{
    int64_t before_ps = passing(VK0256, LIT_UP "wait: 0")->result.time_ps;
    assert_int_equal(passing(VK0256, LIT_UP "expect: {frequency: {COM0: 64}}")->result.time_ps,
                     before_ps);
}

TEST(an_unexpected_error_is_put_down_to_the_step_that_raised_it)
{
    const struct mismatch *mismatch =
        failing(VK0256, "wait: 1s,\n bus: {clock: 1MHz},\n command: SYS EN,\n wait: 1s");
    assert_string_equal(mismatch->subject, "finding timing");
    assert_int_equal(mismatch->line, 5);
    assert_near((double)mismatch->time_ps, 1e12, 20e6);
}

TEST(expecting_one_error_does_not_excuse_another)
{
    static const char fast[] = "bus: {clock: 1MHz}, command: SYS EN, expect: {finding: timing}";
    passing(VK0256, fast);
    assert_string_equal(failing(VK0256, text_of("%s, bits: '000'", fast))->subject,
                        "finding invalid-id");
}

TEST(a_warning_fails_only_when_asked_to)
{
    passing(VK0256, LIT_UP "command: TEST");
    failing(VK0256, LIT_UP "command: TEST, expect: {no-finding: test-mode}");
    failing(VK0256, LIT_UP "command: TEST, expect: {no-finding: any}");
    failing(VK0256,
            LIT_UP "command: TEST, expect: {finding: {code: test-mode, says: [0xE0, nonsense]}}");
    failing(VK0256 "\nfail-on: warning", LIT_UP "command: TEST");
    passing(VK0256 "\nfail-on: warning\nallow: test-mode", LIT_UP "command: TEST");
}

TEST(a_failure_in_a_repeat_says_which_pass)
{
    const struct trial *trial = trial_of(
        VK0256, WATCHDOG "repeat: {times: 9, steps: [wait: 1.5s, expect: {pin: {IRQ: 1}}]}");
    assert_int_equal(trial->result.outcome, OUTCOME_FAILED);
    assert_int_equal(trial->result.pass, 3);
}

TEST(a_limit_on_the_current_may_be_written_as_max_or_with_a_sign)
{
    /* The VK0256 draws 80 uA typically and 210 uA at most, on its RC oscillator at 3 V. */
    const char *head = "chip: vk0256\nvdd: 3";
    const char *const met[] = {"{max: 1mA}", "{max: 210uA}", "< 81uA", "<=80uA", "'>= 80uA'"};
    const char *const unmet[] = {"{max: 200uA}", "{max: 1mA +- 1%}", "< 80uA", "'>80uA'"};
    for (size_t i = 0; i < COUNT_OF(met); i++)
        passing(head, text_of("command: [SYS EN, LCD ON], expect: {current: %s}", met[i]));
    for (size_t i = 0; i < COUNT_OF(unmet); i++)
        failing(head, text_of("command: [SYS EN, LCD ON], expect: {current: %s}", unmet[i]));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wrong_expectation_fails_with_both_values),
        cmocka_unit_test(i2c_checks_acknowledges_and_bytes),
        cmocka_unit_test(text_is_read_from_the_segments),
        cmocka_unit_test(a_tolerance_takes_in_its_ends_and_no_more),
        cmocka_unit_test(within_stops_at_the_moment_that_all_is_met),
        cmocka_unit_test(within_fails_at_its_deadline_and_for_at_the_change),
        cmocka_unit_test(a_wait_for_the_impossible_on_a_busy_pin_ends),
        cmocka_unit_test(measuring_a_frequency_takes_no_time),
        cmocka_unit_test(an_unexpected_error_is_put_down_to_the_step_that_raised_it),
        cmocka_unit_test(expecting_one_error_does_not_excuse_another),
        cmocka_unit_test(a_warning_fails_only_when_asked_to),
        cmocka_unit_test(a_failure_in_a_repeat_says_which_pass),
        cmocka_unit_test(a_limit_on_the_current_may_be_written_as_max_or_with_a_sign),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
