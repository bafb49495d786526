/* A scenario is refused before it runs, with the place and a way out. */
#include "tests/scenarios/trial.h"

static const char *refusal(const char *text)
{
    struct error error;
    struct scenario *scenario = scenario_parse(text, "s.yaml", &error);
    if (scenario)
        fail_msg("not refused: %.300s", text);
    return text_of("%s", error.message);
}

static const char *step_refusal(const char *chip, const char *step)
{
    return refusal(text_of("chip: %s\nsteps:\n  - %s\n", chip, step));
}

TEST(an_unknown_name_gets_its_line_its_column_and_the_nearest)
{
    static const char *const rows[][3] = {
        {"comand: SYS EN", "s.yaml:3:5: ", "did you mean 'command'?"},
        {"command: [SYS EN, LCD ONN]", "s.yaml:3:23: ", "did you mean 'LCD ON'?"},
        {"write: {adress: 0, data: 1}", "s.yaml:3:13: ", "did you mean 'address'?"},
        {"pin: {DAT: 0}", "s.yaml:3:11: ", "did you mean 'DATA'?"},
        {"bus: {wr_lo: 1us}", "s.yaml:3:11: ", "did you mean 'wr_low'?"},
        {"expect: {pin: {IRK: 0}}", "s.yaml:3:20: ", "did you mean 'IRQ'?"},
        {"expect: {state: {dislpay: on}}", "s.yaml:3:22: ", "did you mean 'display'?"},
        {"expect: {lit: SEG3.CON1}", "s.yaml:3:19: ", "did you mean 'SEG3.COM1'?"},
        {"expect: {finding: timming}", "s.yaml:3:23: ", "did you mean 'timing'?"},
        {"repeat: {times: 2, steps: [wiat: 1s]}", "s.yaml:3:32: ", "did you mean 'wait'?"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *message = step_refusal("vk0256", rows[i][0]);
        assert_contains(message, rows[i][1]);
        assert_contains(message, rows[i][2]);
    }
    const char *message = refusal(text_of("%s\nsteps: [expect: {lit: [BEL]}]", timer_head()));
    assert_contains(message, "s.yaml:3:24: the glass has no segment 'BEL'; did you mean 'BELL'?");
    assert_contains(step_refusal("vk0265", "wait: 1s"), "s.yaml:1:7: ");
}

TEST(steps_are_checked_against_every_chip)
{
    static const char *const rows[][3] = {
        {"[vk0256, vk0192]", "command: TONE 4k", "vk0192 has no command"},
        {"[vk0256, vk0384]", "read: {expect: 0}", "vk0384 cannot be read"},
        {"vk0384", "modify: {set: 1}", "vk0384 cannot be read"},
        {"vk0384", "expect: {pin: {IRQ: 0}}", "vk0384 has no pin 'IRQ'"},
        {"vk0384", "expect: {state: {wdt_flag: no}}", "vk0384 has no wdt_flag"},
        {"vk1024b", "expect: {lit: SEG0.COM0}", "SEG19..SEG24"},
        {"vk1024b", "expect: {ram: {address: 24, data: 00}}", "only from 19 to 24"},
        {"vk1024b", "bits: 110 r", "give 0 and 1"},
        {"vk0256", "write: {address: 64, data: 0}", "from 0 to 63"},
        {"vk0256", "i2c: [0x7C]", "not on I2C"},
        {"vkl076", "bus: {wr_low: 1us}", "use scl_low"},
        {"vkl076", "i2c: [0x7D]", "to read, write"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_contains(step_refusal(rows[i][0], rows[i][1]), rows[i][2]);
}

TEST(a_value_that_could_be_misread_is_refused)
{
    static const char *const rows[][2] = {
        {"wait: 5", "no unit"},
        {"command: 00000011", "does not say its base"},
        {"command: 0x100", "from 0 to 255"},
        {"write: {data: 0xF0}", "leave out the 0x"},
        {"write: {data: F0G}", "a hex digit for each address"},
        {"modify: {data: 12, expect: 1}", "make them alike"},
        {"bus: {data_setup: 1ms}", "10 us at most"},
        {"expect: {current: 9uA..5uA}", "backwards"},
        {"expect: {frequency: {SEG0: 64}}", "no one frequency"},
        {"expect: {picture: t.yaml}", "not a .png"},
        {"replay: missing.vcd", "missing.vcd"},
        {"expect:\n    pin: {IRQ: 0}", "indent it further"},
        {"wait 1s", "a colon"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_contains(step_refusal("vk0256", rows[i][0]), rows[i][1]);
}

TEST(a_step_that_would_check_nothing_is_refused)
{
    static const char *const steps[] = {
        "expect: {}",
        "expect:",
        "expect: {within: 1s}",
        "expect: {lit: []}",
        "expect: {dark: others}",
        "expect: {pin: {}}",
        "expect: {state: {}}",
        "expect: {current: {}}",
        "expect: {finding: []}",
        "expect: {ram: ''}",
        "expect: {text: '1'}",
        "read: {address: 0}",
        "command: []",
        "repeat: {times: 0, steps: [wait: 1s]}",
    };
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        assert_contains(step_refusal("vk0256", steps[i]), "s.yaml:3:");
}

TEST(the_head_is_checked)
{
    assert_contains(refusal(""), "empty");
    assert_contains(refusal("- wait: 1s"), "must be a map");
    assert_contains(refusal("version: 2\nnew: key"), "update segsim");
    assert_contains(refusal("steps: [wait: 1s]"), "no 'chip'");
    assert_contains(refusal("chip: vk0256"), "no 'steps'");
    assert_contains(refusal("chip: vk0256\nsteps: []"), "one or more");
    assert_contains(refusal("chip: vk0256\nvdd: []\nsteps: [wait: 1s]"), "empty list");
    assert_contains(refusal("chip: vk0256\nvdd: [5, 5V]\nsteps: [wait: 1s]"), "comes twice");
    assert_contains(refusal("chip: vk0384\nosci: 32kHz\nsteps: [wait: 1s]"), "no OSCI");
    assert_contains(refusal("chip: vk0256\npanel: no.csv\nsteps: [wait: 1s]"),
                    "s.yaml:2:8: no.csv");
    assert_contains(refusal("table: glass.csv"), "NAME.panel.yaml");
}

TEST(work_beyond_the_limits_is_refused)
{
    const char *nest = "wait: 1ns";
    for (int i = 0; i < 8; i++)
        nest = text_of("repeat: {times: 9999999, steps: [%s]}", nest);
    assert_contains(step_refusal("vk0256", nest), "more than 10000000 steps");
    assert_contains(step_refusal("vk0256", "repeat: {times: 101, steps: [wait: 1d]}"), "100 days");
    assert_contains(step_refusal("vk0256", text_of("bits: %05000d", 0)), "more than 4096");
    assert_contains(
        step_refusal("vk0256", text_of("repeat: {times: 999999, steps: [bits: %04000d]}", 0)),
        "characters");
    const char *bomb = "chip: vk0256\nsteps:\n- &a0 {wait: 1ns}\n";
    for (int i = 1; i < 9; i++)
        bomb = text_of("%s- &a%d {repeat: {times: 1, steps: [*a%d, *a%d, *a%d, *a%d, *a%d]}}\n",
                       bomb, i, i - 1, i - 1, i - 1, i - 1, i - 1);
    assert_contains(refusal(bomb), "aliases");
}

TEST(a_month_of_seconds_and_shared_steps_are_within_the_limits)
{
    scenario_free(trial_parse("chip: vk0256",
                              "repeat: {times: 2592000, steps: [command: CLR WDT, wait: 1s]}"));
    passing("chip: vk0256", "&on {command: [SYS EN, LCD ON]}, command: SYS DIS, *on, "
                            "expect: {state: {display: true}}");
}

TEST(traffic_past_the_end_of_time_is_an_error)
{
    const struct trial *trial = trial_of("chip: vk0256", "wait: 100d, command: SYS EN");
    assert_int_equal(trial->result.outcome, OUTCOME_BROKEN);
    assert_contains(trial->result.error.message, "100 days");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_unknown_name_gets_its_line_its_column_and_the_nearest),
        cmocka_unit_test(steps_are_checked_against_every_chip),
        cmocka_unit_test(a_value_that_could_be_misread_is_refused),
        cmocka_unit_test(a_step_that_would_check_nothing_is_refused),
        cmocka_unit_test(the_head_is_checked),
        cmocka_unit_test(work_beyond_the_limits_is_refused),
        cmocka_unit_test(a_month_of_seconds_and_shared_steps_are_within_the_limits),
        cmocka_unit_test(traffic_past_the_end_of_time_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
