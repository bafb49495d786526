/* Real LCD-driver traffic, against the answers of a separate decoder. */
#include "tests/support/files.h"
#include "tests/support/run.h"
#include "tests/support/test.h"

static struct run check(const char *file, const char *options)
{
    return run_segsim("check '%s' --json %s", shared_path(text_of("captures/lcd/%s", file)),
                      options);
}

static const char *with_panel(const char *options, const char *table)
{
    return text_of("%s --panel '%s'", options, shared_path(text_of("panels/%s", table)));
}

static double timing(json_t *report, const char *name, const char *key)
{
    return json_number_at(json_find(report, "timing", "name", name), key);
}

TEST(every_capture_gives_its_frames_ram_and_verdict)
{
    static const struct {
        const char *file, *options;
        int frames, status;
        const char *ram;
    } cases[] = {
        {"radio-power-on.vcd", "--chip ht1621", 70, 1, "FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF"},
        {"radio-running.vcd", "--chip ht1621", 640, 1, "000000000007FF811BFAF4BF7F9FEF71"},
        {"radio-running.vcd", "--chip vk1024b --running", 640, 1, "AF4BF7"},
        {"ht1621-counter.vcd", "--chip ht1621", 1150, 0, "E5ED7CEB0000"},
        {"ht1622-text.vcd", "--chip vk0256", 48, 0,
         "0000000084008D00822986008D005C1800000000000000000000000000000000"},
        {"vk0192-demo.vcd", "--chip vk0192", 107, 0,
         "000000090D0908031509080B0600000B300000001769D8BA"},
        {"vkl060-thermometer.vcd", "--chip vkl060", 6, 0, "003333000333300"},
        {"vkl060-thermometer.vcd", "--chip vkl060 --at 1.5s", 3, 0, "F0B6977D347FF00"},
        {"vkl060-thermometer.vcd", "--chip vkl076", 6, 0, "--003333000333300--"},
        {"vkl060-sda-stuck.vcd", "--chip vkl060", 0, 1, "---------------"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct run run = check(cases[i].file, cases[i].options);
        json_t *report = run_json(run);
        assert_int_equal(run.status, cases[i].status);
        assert_near(json_number_at(report, "frames"), cases[i].frames, 0);
        assert_memory_equal(json_text_at(report, "ram"), cases[i].ram, strlen(cases[i].ram));
    }
}

TEST(working_drivers_raise_no_finding_at_all)
{
    static const char *const cases[][2] = {{"ht1621-counter.vcd", "--chip ht1621"},
                                           {"ht1622-text.vcd", "--chip vk0256"},
                                           {"vk0192-demo.vcd", "--chip vk0192"},
                                           {"vkl060-thermometer.vcd", "--chip vkl060"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(
            json_array_size(json_at(run_json(check(cases[i][0], cases[i][1])), "findings")), 0);
}

TEST(the_radio_sends_its_commands_and_breaks_the_limits_of_each_supply)
{
    static const char *const codes[] = {"(0x18;", "(0x29;", "(0x00;", "(0x05;", "(0x01;", "(0x03;"};
    for (int five = 0; five < 2; five++) {
        json_t *report = run_json(check("radio-power-on.vcd", five ? "--chip ht1621 --log --vdd 5"
                                                                   : "--chip ht1621 --log"));
        for (size_t i = 0; i < COUNT_OF(codes); i++)
            assert_contains(json_text_at(report, text_of("log.%zu.meaning", i)), codes[i]);
        assert_near(timing(report, "wr_high", "worst_ns"), 400, 0);
        assert_near(timing(report, "wr_low", "worst_ns"), 2200, 0);
        assert_near(timing(report, "wr_period", "worst_ns"), 2600, 0);
        assert_true(timing(report, "wr_high", "violations") > 0);
        assert_true(timing(report, "wr_period", "violations") > 0);
        assert_int_equal(timing(report, "wr_low", "violations") > 0, !five);
    }
}

TEST(the_glasses_show_what_the_drivers_wrote)
{
    json_t *report =
        run_json(check("ht1621-counter.vcd", with_panel("--chip ht1621", "six-digit.csv")));
    assert_string_equal(json_text_at(report, "text"), "  0.493");
    static const struct {
        const char *options;
        size_t lit;
    } moments[] = {
        {"--chip vk0256 --at 1.5s", 18}, {"--chip vk0256 --at 2.5s", 25}, {"--chip vk0256", 24}};
    for (size_t i = 0; i < COUNT_OF(moments); i++) {
        report =
            run_json(check("ht1622-text.vcd", with_panel(moments[i].options, "ten-character.csv")));
        assert_int_equal(json_array_size(json_at(report, "lit")), moments[i].lit);
    }
    assert_near(timing(report, "wr_high", "worst_ns"), 5000, 0);
}

TEST(the_thermometer_blinks_and_then_goes_off)
{
    json_t *report = run_json(check("vkl060-thermometer.vcd", "--chip vkl060 --at 2.02s"));
    assert_near(json_number_at(report, "state.blink_hz"), 1, 0);
    report = run_json(check("vkl060-thermometer.vcd", "--chip vkl060 --at 3.02s"));
    assert_true(json_is_false(json_at(report, "state.display")));
    assert_near(timing(report, "scl_high", "worst_ns"), 2125, 0);
}

TEST(the_stuck_sda_is_named)
{
    json_t *report = run_json(check("vkl060-sda-stuck.vcd", "--chip vkl060"));
    assert_string_equal(json_text_at(report, "findings.0.code"), "no-start");
    assert_contains(json_text_at(report, "findings.0.message"), "SDA");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_capture_gives_its_frames_ram_and_verdict),
        cmocka_unit_test(working_drivers_raise_no_finding_at_all),
        cmocka_unit_test(the_radio_sends_its_commands_and_breaks_the_limits_of_each_supply),
        cmocka_unit_test(the_glasses_show_what_the_drivers_wrote),
        cmocka_unit_test(the_thermometer_blinks_and_then_goes_off),
        cmocka_unit_test(the_stuck_sda_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
