#include "config.h"
#include "tests/support/files.h"
#include "tests/support/run.h"
#include "tests/support/test.h"

#define PANELS "\"$SEGSIM_SOURCE\"/scenarios/examples/panels/"

TEST(text_gives_the_ram_that_a_real_driver_writes_for_it)
{
    json_t *report = run_json(run_segsim("preview " PANELS "six-digit.csv --text 0.493 --json"));
    assert_string_equal(json_text_at(report, "ram"), "E5ED7CEB000000000000000000000000");
    assert_string_equal(json_text_at(report, "text"), "  0.493");
    assert_string_equal(json_text_at(report, "bus.0.wire"), "100 0000-0001-0 0010-1001-0");
    assert_contains(json_text_at(report, "bus.1.wire"), "101 000000 0111 1010 0111 1011 ");
    assert_int_equal(json_array_size(json_at(report, "findings")), 0);
}

TEST(ram_is_read_as_text)
{
    struct run run =
        run_segsim("preview " PANELS "six-digit.csv --chip vk1621 --ram 'e5ed 7CEB --'");
    assert_contains(run.out, "Text   \"  0.493\"");
    assert_string_equal(run.err, "");
}

TEST(a_segment_is_looked_up_by_its_pins_on_each_kind_of_part)
{
    static const struct {
        const char *chip, *pins;
        int address, bit;
        const char *wire;
    } cases[] = {
        {"ht1621", "SEG9.COM2", 9, 2, "101 001001 0010"},
        {"vk0256", "SEG9,COM2", 18, 2, "101 010010 0010"},
        {"vk0384", "seg47.com7", 95, 3, "101 1011111 0001"},
        {"vkl076", "SEG9.COM0", 9, 0, "7C 09 80"},
        {"vkl144", "SEG35.COM3", 35, 3, "7C EC 03 10"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        json_t *report =
            run_json(run_segsim("preview --chip %s --on %s --json", cases[i].chip, cases[i].pins));
        assert_int_equal(json_array_size(json_at(report, "lit")), 1);
        assert_near(json_number_at(report, "segments.0.address"), cases[i].address, 0);
        assert_near(json_number_at(report, "segments.0.bit"), cases[i].bit, 0);
        assert_string_equal(json_text_at(report, "segments.0.wire"), cases[i].wire);
    }
}

TEST(the_list_gives_each_segments_pins_and_rms_voltage)
{
    struct run run = run_segsim("preview " PANELS "six-digit.csv --on bat1 --segments --vdd 3V");
    assert_contains(run.out, "SEG6.COM0         6   0  1.73 V  101 000110 1000     BAT1");
    assert_contains(run.out, "SEG8.COM0         8   0  1.00 V  101 001000 1000     BAT2");
}

TEST(every_example_shows_its_text_on_its_own_part_with_no_remark)
{
    static const char *const cases[][4] = {
        {"kitchen-timer", "vk1024b", "12:45", "12:45"},
        {"thermostat", "vkl076", "21.5\\n7:30", "21.5\n 7:30"},
        {"energy-meter", "vk0256", "4827.36\\n3.254", "  4827.36\n3.254"},
        {"text-display", "vk0384", "Jazz\\n105.7 FM", "JAZZ       \n    105.7 FM"},
        {"water-meter", "vk0192", "142.857", "  142.857\n    "},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct run run = run_segsim("preview " PANELS "%s.panel.yaml --text '%s' --json",
                                    cases[i][0], cases[i][2]);
        json_t *report = run_json(run);
        assert_string_equal(run.err, "");
        assert_string_equal(json_text_at(report, "chip"), cases[i][1]);
        assert_string_equal(json_text_at(report, "text"), cases[i][3]);
        assert_int_equal(json_array_size(json_at(report, "findings")), 0);
    }
}

TEST(a_wrong_drive_raises_its_finding)
{
    static const char *const cases[][2] = {{"--vlcd 2.4V", "low-contrast"},
                                           {"--vdd 5V", "ghosting"},
                                           {"--bias 1/2", "ghosting"},
                                           {"--duty 1/3", "undriven-com"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct run run =
            run_segsim("preview " PANELS "kitchen-timer.panel.yaml --json %s", cases[i][0]);
        assert_int_equal(run.status, 0);
        assert_non_null(json_find(run_json(run), "findings", "code", cases[i][1]));
    }
}

TEST(bad_requests_exit_2_with_what_to_do)
{
    static const char *const cases[][2] = {
        {"--on BAT", "did you mean 'BAT1'"},
        {"--on SEG40.COM0", "SEG0..SEG31"},
        {"--text 1234567", "shorten it"},
        {"--ram 0xF0", "one hex digit for each address"},
        {"--ram 000000000000000000000000000000000", "only 32 addresses"},
        {"--chip vkl076", "wiring: {"},
        {"--bias 1/4", "it has 1/2 and 1/3"},
        {"--picture-width 1", "from 64"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct run run = run_segsim("preview " PANELS "six-digit.csv %s", cases[i][0]);
        assert_int_equal(run.status, 2);
        assert_string_equal(run.out, "");
        assert_contains(run.err, cases[i][1]);
    }
    assert_int_equal(run_segsim("preview").status, 2);
}

TEST(a_table_may_come_on_standard_input_and_its_names_cannot_steer_the_terminal)
{
    struct run run =
        run_shell("printf ',SEG0\\nCOM0,A\\033[2JB\\n' | \"$SEGSIM\" preview - --segments");
    assert_contains(run.out, "[A?[2JB]");
    assert_lacks(run.out, "\33");
}

TEST(pictures_are_written_or_refused_with_the_reason)
{
    struct run run =
        run_segsim("preview " PANELS
                   "six-digit.csv --text 1 --text 2 --png p.png --gif p.gif --picture-width 300");
    assert_int_equal(run.status, HAVE_DRAW ? 0 : 2);
#if HAVE_DRAW
    assert_memory_equal(file_text(scratch_path("p.png"), NULL),
                        "\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\x01\x2C", 20);
    assert_memory_equal(file_text(scratch_path("p.gif"), NULL), "GIF89a\x2C\x01", 8);
#else
    assert_contains(run.err, "built without pictures");
#endif
}

TEST(no_picture_replaces_an_input_or_outlives_an_error)
{
    const char *table = scratch_file("keep.csv", ",SEG0\nCOM0,X\n");
    scratch_file("keep.yaml", "table: keep.csv\n");
    assert_int_equal(run_segsim("preview keep.yaml --png ./keep.csv").status, 2);
    assert_int_equal(run_segsim("preview keep.yaml --gif keep.csv").status, 2);
    assert_string_equal(file_text(table, NULL), ",SEG0\nCOM0,X\n");
    assert_int_equal(run_segsim("preview keep.yaml --gif half.gif --on Y").status, 2);
    assert_lacks(run_shell("ls -a").out, "half");
}

TEST(a_doubtful_name_is_told_without_panel_check)
{
    scratch_file("doubt.csv", ",SEG0\nCOM0,1ADEG\nCOM1,1B\nCOM2,1C\n");
    assert_contains(run_segsim("preview doubt.csv").err, "1ADEG is taken as an icon");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_gives_the_ram_that_a_real_driver_writes_for_it),
        cmocka_unit_test(ram_is_read_as_text),
        cmocka_unit_test(a_segment_is_looked_up_by_its_pins_on_each_kind_of_part),
        cmocka_unit_test(the_list_gives_each_segments_pins_and_rms_voltage),
        cmocka_unit_test(every_example_shows_its_text_on_its_own_part_with_no_remark),
        cmocka_unit_test(a_wrong_drive_raises_its_finding),
        cmocka_unit_test(bad_requests_exit_2_with_what_to_do),
        cmocka_unit_test(
            a_table_may_come_on_standard_input_and_its_names_cannot_steer_the_terminal),
        cmocka_unit_test(pictures_are_written_or_refused_with_the_reason),
        cmocka_unit_test(no_picture_replaces_an_input_or_outlives_an_error),
        cmocka_unit_test(a_doubtful_name_is_told_without_panel_check),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
