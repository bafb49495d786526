#include "tests/capture/captures.h"

#define HEAD                                                                                       \
    "$timescale 1 ns $end $var wire 1 c CS $end $var wire 1 w WR $end $var wire 1 d DATA $end\n"   \
    "$var wire 1 o other $end $enddefinitions $end\n"

/* "time:CS WR DATA" of each step. */
static const char *steps_of(const char *body)
{
    struct feeding feeding =
        feed_file(scratch_file("a.vcd", text_of(HEAD "%s\n", body)), options_for(BUS_3WIRE));
    const char *text = "";
    for (const struct pin_step *step = feeding.steps; step < feeding.steps + feeding.count;
         step++) {
        text = text_of("%s %d:", text, (int)(step->time_ps / PS_PER_NS));
        for (unsigned bit = 1; bit <= PIN_BIT(PIN_DATA); bit <<= 1)
            if (bit != PIN_BIT(PIN_RD))
                text = text_of("%s%c", text,
                               step->released & bit ? 'z'
                               : step->high & bit   ? '1'
                                                    : '0');
        assert_true(step->high & step->released & PIN_BIT(PIN_RD));
        assert_true(step->high & PIN_BIT(PIN_VDD));
    }
    return feeding.error ? feeding.error : text + 1;
}

TEST(the_first_step_is_the_last_word_on_the_first_time)
{
    assert_string_equal(steps_of("$dumpvars xc xw xd $end #0 0c #0 1c 0w #5 0d"), "0:10z 5:100");
    assert_string_equal(steps_of("#7 1c 1w 1d"), "7:111");
    assert_string_equal(steps_of(""), "0:zzz");
}

TEST(changes_at_one_time_are_one_step_unless_a_pin_changes_twice)
{
    assert_string_equal(steps_of("#0 1c 1w 1d #5 0c #5 0w 0d #9 1w 0w 1d"),
                        "0:111 5:000 9:010 9:001");
}

TEST(repeats_and_other_channels_make_no_steps)
{
    assert_string_equal(steps_of("#0 1c 1w 1d #1 1c #2 1o #3 0o 1w #4 zd #5 xd #6 0d"),
                        "0:111 4:11z 6:110");
}

enum { LONG_EDGES = 400000 }; /* enough for the feed to read ahead */

static const char *long_capture(const char *ending)
{
    struct bytes file = {0};
    fputs(HEAD, bytes_stream(&file));
    for (int i = 0; i < LONG_EDGES; i++)
        fprintf(file.stream, "#%d\n%dw\n", 10 * i, i % 2);
    fputs(ending, file.stream);
    return bytes_file(&file, "long.vcd");
}

TEST(a_long_capture_arrives_whole_and_in_order_from_a_file_or_a_pipe)
{
    const char *path = long_capture("#5000000\n1");
    for (int piped = 0; piped < 2; piped++) {
        struct feeding feeding = (piped ? feed_pipe : feed_file)(path, options_for(BUS_3WIRE));
        assert_int_equal(feeding.count, LONG_EDGES);
        for (size_t i = 0; i < feeding.count; i++)
            if (feeding.steps[i].time_ps != (int64_t)i * 10000 ||
                (feeding.steps[i].high >> PIN_WR & 1) != i % 2)
                fail_msg("step %zu is wrong", i);
        assert_int_equal(feeding.info.end_ps, 5 * PS_PER_MS);
        assert_contains(feeding.findings, "capture-cut");
    }
}

TEST(an_error_far_into_a_file_has_its_line)
{
    struct feeding feeding = feed_file(long_capture("#5\n"), options_for(BUS_3WIRE));
    assert_contains(feeding.error, text_of(":%d: time runs backwards", 2 * LONG_EDGES + 3));
}

TEST(a_feed_shows_progress_and_may_be_left_early)
{
    struct error error;
    struct feed_options options = options_for(BUS_3WIRE);
    struct feed *feed = feed_open(long_capture("#5\n"), &options, &error);
    assert_non_null(feed);
    for (size_t total = 0, count; total < LONG_EDGES / 2; total += count) {
        const struct pin_step *steps;
        assert_true(feed_read(feed, &steps, &count, &error));
    }
    assert_near(feed_progress(feed), 0.55, 0.12);
    static struct findings findings;
    feed_findings(feed, &findings);
    assert_int_equal(findings.count, 0);
    feed_close(feed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_step_is_the_last_word_on_the_first_time),
        cmocka_unit_test(changes_at_one_time_are_one_step_unless_a_pin_changes_twice),
        cmocka_unit_test(repeats_and_other_channels_make_no_steps),
        cmocka_unit_test(a_long_capture_arrives_whole_and_in_order_from_a_file_or_a_pipe),
        cmocka_unit_test(an_error_far_into_a_file_has_its_line),
        cmocka_unit_test(a_feed_shows_progress_and_may_be_left_early),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
