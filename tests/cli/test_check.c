/* segsim check, as a user and a CI server run it. */
#include "tests/support/files.h"
#include "tests/support/rig.h"
#include "tests/support/run.h"
#include "tests/support/test.h"

#define EXAMPLES "\"$SEGSIM_SOURCE\"/scenarios/examples/"
#define TOO_FAST "check " EXAMPLES "captures/too-fast.vcd --chip vk1024b "
#define GLASS "--panel " EXAMPLES "firmware/three-digit.csv "

static void record_lit(int64_t clock_high_ps, int64_t cs_setup_ps)
{
    struct rig *rig = rig_open("vk1024b");
    rig->host.timing.clock_high_ps = clock_high_ps;
    rig->host.timing.cs_setup_ps = cs_setup_ps;
    rig_record(rig, "in.vcd");
    rig_send(rig, "29 01 03");
    rig_write(rig, 19, "3EE05B");
    rig_save(rig);
}

TEST(a_clean_capture_gets_a_plain_pass_with_the_picture_pins_and_voltages)
{
    record_lit(5 * PS_PER_US, PS_PER_US);
    struct run run = run_segsim("check in.vcd --chip vk1024b " GLASS);
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "Reads \"21.5\"");
    assert_contains(run.out, "2DP SEG21 COM3 1.91 V");
    assert_contains(run.out, "could run 1.49 times as fast"); /* 5 us over 3.34 us */
    assert_contains(run.out, "\nPASS  The chip gets well-formed traffic");
    assert_lacks(run.out, "Findings");
    json_t *report = run_json(run_segsim("check in.vcd --chip vk1024b --segments --json " GLASS));
    json_t *icon = json_find(report, "segments", "name", "BAT");
    assert_near(json_number_at(icon, "address"), 23, 0);
    assert_near(json_number_at(icon, "bit"), 3, 0);
    assert_near(json_number_at(icon, "rms_v"), 1.1, 0.001);
}

TEST(a_broken_limit_fails_with_its_row_the_advice_and_the_headroom)
{
    struct run run = run_segsim(TOO_FAST);
    assert_int_equal(run.status, 1);
    assert_contains(run.out, "/WR high    tCLK      min. 3.34 us   0.40 us   -2.94 us     65/65  "
                             "FAIL       0.001007 s, frame 1");
    assert_contains(run.out,
                    "/WR is high for 0.40 us; 3.34 us is the minimum at 3.3 V: add 2.94 us");
    assert_contains(run.out, "must run 8.35 times slower");
    assert_int_equal(run_segsim("replay " EXAMPLES "captures/too-fast.vcd --chip vk1024b").status,
                     0);
}

TEST(a_vlcd_of_zero_is_low_contrast_even_on_a_glass_with_no_rating)
{
    record_lit(5 * PS_PER_US, PS_PER_US);
    assert_contains(run_segsim("check in.vcd --chip vk1024b --vlcd 0").out, "warning low-contrast");
    assert_lacks(run_segsim("check in.vcd --chip vk1024b --vlcd 2V").out, "low-contrast");
}

TEST(a_limit_never_exercised_is_not_measured)
{
    record_lit(5 * PS_PER_US, PS_PER_US);
    json_t *report = run_json(run_segsim("check in.vcd --chip ht1621 --json --junit out.xml"));
    json_t *row = json_find(report, "timing", "name", "rd_low");
    assert_string_equal(json_text_at(row, "result"), "not-measured");
    assert_true(json_is_null(json_at(row, "worst_ns")));
    assert_contains(file_text(scratch_path("out.xml"), NULL), "skipped=\"3\"");
}

TEST(the_supply_the_profile_and_the_sample_rate_move_the_verdict)
{
    record_lit(3300 * PS_PER_NS, 200 * PS_PER_NS);
    assert_int_equal(run_segsim("check in.vcd --chip vk1024b").status, 1);
    assert_int_equal(run_segsim("check in.vcd --chip vk1024b --vdd 5V").status, 0);
    assert_int_equal(run_segsim("check in.vcd --chip vk1024b --vdd 5V --limits strict").status, 1);
    struct run run = run_segsim("check in.vcd --chip vk1024b --sample-rate 10MHz");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "timing-uncertain");
    assert_contains(run.out, "Headroom: None to count on");
    assert_contains(run.out, "as far as the samples can tell");
}

TEST(fail_on_and_allow_decide_the_exit_status)
{
    static const struct {
        const char *options;
        int status;
    } cases[] = {
        {"--allow timing", 0},
        {"--allow timing --fail-on warning", 1},
        {"--fail-on warning --allow timing,unknown-command --allow bias-not-set,undriven-com", 0},
        {"--allow timeing", 2},
        {"--fail-on note", 2},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(run_segsim(TOO_FAST "%s", cases[i].options).status, cases[i].status);
    assert_contains(run_segsim(TOO_FAST "--allow timing").out, "(allowed)");
    assert_true(json_is_false(json_at(run_json(run_segsim(TOO_FAST "--json")), "passed")));
}

TEST(junit_has_a_failure_for_each_thing_that_fails)
{
    assert_int_equal(run_segsim(TOO_FAST "--junit out.xml").status, 1);
    const char *xml = file_text(scratch_path("out.xml"), NULL);
    assert_contains(xml, "failures=\"2\"");
    assert_contains(xml, "<failure message=\"/WR is high for 0.40 us");
    run_segsim(TOO_FAST "--junit out.xml --fail-on warning --allow timing");
    assert_contains(file_text(scratch_path("out.xml"), NULL), "failures=\"3\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clean_capture_gets_a_plain_pass_with_the_picture_pins_and_voltages),
        cmocka_unit_test(a_broken_limit_fails_with_its_row_the_advice_and_the_headroom),
        cmocka_unit_test(a_vlcd_of_zero_is_low_contrast_even_on_a_glass_with_no_rating),
        cmocka_unit_test(a_limit_never_exercised_is_not_measured),
        cmocka_unit_test(the_supply_the_profile_and_the_sample_rate_move_the_verdict),
        cmocka_unit_test(fail_on_and_allow_decide_the_exit_status),
        cmocka_unit_test(junit_has_a_failure_for_each_thing_that_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
