/* segsim run: what a failure says, and what it leaves behind. */
#include "config.h"
#include "tests/support/files.h"
#include "tests/support/run.h"
#include "tests/support/test.h"

static void write_price(const char *name, const char *middle, const char *expectation)
{
    scratch_file(name, text_of("chip: ht1621\npanel: \"%s\"\nsteps:\n"
                               "  - command: [BIAS 1/3, SYS EN, LCD ON]\n"
                               "  - show: \"12.5\"\n"
                               "  - %s\n"
                               "  - expect: {%s}\n",
                               source_path("scenarios/examples/panels/six-digit.csv"), middle,
                               expectation));
}

static size_t size_of(const char *name)
{
    size_t size;
    file_text(scratch_path(name), &size);
    return size;
}

TEST(a_failure_shows_the_line_the_time_both_values_and_the_glass)
{
    write_price("price.yaml", "wait: 2s", "text: \"12.6\"");
    struct run run = run_segsim("run price.yaml --out o");
    assert_int_equal(run.status, 1);
    assert_contains(run.out, "price.yaml:7, at 2.000");
    assert_contains(run.out, "- expect: {text: \"12.6\"}");
    assert_contains(run.out, "expected  \"12.6\"");
    assert_contains(run.out, "actual    \"   12.5\"");
    assert_contains(run.out, "The glass should show");
    assert_contains(run.out, "The glass shows");
    assert_contains(run.out, "o/price/ht1621/: trace.vcd");
    assert_lacks(run.out, "\033");
    static const char *const pictures[] = {"expected", "actual", "difference"};
    for (size_t i = 0; i < COUNT_OF(pictures); i++)
        assert_int_equal(file_exists(scratch_path(text_of("o/price/ht1621/%s.png", pictures[i]))),
                         HAVE_DRAW);
}

TEST(a_blank_glass_comes_with_its_cause)
{
    write_price("price.yaml", "command: SYS DIS", "text: \"12.5\"");
    assert_contains(run_segsim("run price.yaml").out, "The glass is blank: SYS DIS");
}

TEST(the_trace_replays_to_the_same_glass)
{
    write_price("price.yaml", "wait: 10ms", "pin: {IRQ: 0}");
    run_segsim("run price.yaml --out o");
    assert_false(file_exists(scratch_path("o/price/ht1621/expected.png")));
    assert_false(file_exists(scratch_path("o/price/ht1621/trace-end.vcd")));
    scratch_file("again.yaml",
                 text_of("chip: ht1621\npanel: \"%s\"\n"
                         "steps: [replay: o/price/ht1621/trace.vcd, expect: {text: 12.5}]",
                         source_path("scenarios/examples/panels/six-digit.csv")));
    assert_int_equal(run_segsim("run again.yaml").status, 0);
}

TEST(a_month_leaves_its_start_and_its_end)
{
    write_price("month.yaml", "wait: 30d", "pin: {IRQ: 0}");
    assert_int_equal(run_segsim("run month.yaml --out o").status, 1);
    assert_true(size_of("o/month/ht1621/trace.vcd") < 9 << 20);
    assert_true(size_of("o/month/ht1621/trace-end.vcd") < 9 << 20);
    assert_contains(run_shell("grep '^#' o/month/ht1621/trace-end.vcd | tail -n 1").out,
                    "#2592000000");
}

TEST(files_stay_under_the_out_folder)
{
    write_price("up.yaml", "wait: 1ms", "pin: {IRQ: 0}");
    run_shell("mkdir -p in && cd in && \"$SEGSIM\" run ../up.yaml --out o");
    assert_true(file_exists(scratch_path("in/o/_up/up/ht1621/trace.vcd")));
}

TEST(a_capture_under_the_out_folder_is_not_replaced)
{
    write_price("own.yaml", "wait: 1ms", "pin: {IRQ: 0}");
    run_segsim("run own.yaml --out o");
    size_t size = size_of("o/own/ht1621/trace.vcd");
    write_price("own.yaml", "replay: o/own/ht1621/trace.vcd", "pin: {IRQ: 0}");
    struct run run = run_segsim("run own.yaml --out o");
    assert_contains(run.err, "is also an input");
    assert_int_equal(size_of("o/own/ht1621/trace.vcd"), size);
}

TEST(a_folder_that_cannot_be_made_does_not_hide_the_failure)
{
    write_price("price.yaml", "wait: 1ms", "pin: {IRQ: 0}");
    struct run run = run_segsim("run price.yaml --out price.yaml");
    assert_int_equal(run.status, 2);
    assert_contains(run.out, "pin /IRQ");
    assert_contains(run.err, "cannot make the folder");
}

TEST(a_picture_is_updated_or_else_skipped)
{
    write_price("price.yaml", "wait: 1ms", "picture: golden/price.png");
    struct run run = run_segsim("run price.yaml");
    assert_int_equal(run.status, HAVE_DRAW ? 1 : 0);
    assert_contains(run.out, HAVE_DRAW ? "0 passed, 1 failed" : "0 passed, 1 skipped");
    assert_int_equal(run_segsim("run price.yaml --update").status, HAVE_DRAW ? 0 : 2);
    assert_contains(run_segsim("run price.yaml --tap").out, HAVE_DRAW ? "\nok 1" : "# SKIP");
    write_price("price.yaml", "expect: {picture: golden/price.png}", "lit: all");
    assert_int_equal(run_segsim("run price.yaml").status, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failure_shows_the_line_the_time_both_values_and_the_glass),
        cmocka_unit_test(a_blank_glass_comes_with_its_cause),
        cmocka_unit_test(the_trace_replays_to_the_same_glass),
        cmocka_unit_test(a_month_leaves_its_start_and_its_end),
        cmocka_unit_test(files_stay_under_the_out_folder),
        cmocka_unit_test(a_capture_under_the_out_folder_is_not_replaced),
        cmocka_unit_test(a_folder_that_cannot_be_made_does_not_hide_the_failure),
        cmocka_unit_test(a_picture_is_updated_or_else_skipped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
