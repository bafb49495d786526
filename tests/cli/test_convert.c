#include "tests/capture/captures.h"
#include "tests/support/run.h"

#define TABLE                                                                                      \
    "Time [s],Channel 0,LCD CS#\n-0.000002,1,1\n0.000000,0,1\n0.000010,0,0\n0.000030,0,0\n"

TEST(a_table_becomes_vcd_with_its_names_and_the_longest_tick)
{
    scratch_file("in.csv", TABLE);
    struct run run = run_segsim("convert in.csv out.vcd");
    assert_int_equal(run.status, 0);
    assert_string_equal(run.out, "out.vcd: 2 channels to 30 us, from CSV\n");
    assert_string_equal(file_text(scratch_path("out.vcd"), NULL),
                        "$version segsim $end\n$timescale 1 us $end\n$scope module capture $end\n"
                        "$var wire 1 % Channel_0 $end\n$var wire 1 & LCD_CS# $end\n$upscope $end\n"
                        "$timezero -2 $end\n$enddefinitions $end\n"
                        "#0\n1%\n1&\n#2\n0%\n#12\n0&\n#32\n");
}

TEST(pipes_work_at_both_ends_and_negative_times_come_back)
{
    scratch_file("in.csv", TABLE);
    struct run run = run_shell("cat in.csv | \"$SEGSIM\" convert - -");
    assert_string_equal(run.err, "");
    struct reading reading = read_text(run.out);
    assert_string_equal(reading.changes,
                        "-2000:Channel_0=1,LCD_CS#=1 0:Channel_0=0 10000:LCD_CS#=0");
    assert_int_equal(reading.end_ps, 30 * PS_PER_US);
}

TEST(the_sample_rate_and_volts_come_back)
{
    scratch_file("in.csv", "A,B (V)\n0,0.25\n1,3.3\n");
    assert_contains(run_segsim("convert in.csv -").err, "--sample-rate");
    struct reading reading = read_text(run_segsim("convert in.csv - --sample-rate 24MHz").out);
    assert_string_equal(reading.changes, "0:A=0,B=0.25 41.667:A=1,B=3.3");
    assert_int_equal(reading.sample_millihz, 24000000000);
}

TEST(a_converted_log_still_has_no_timing)
{
    scratch_file("log.txt", "write to 0x3E ack data: 0xEA\n");
    assert_contains(run_segsim("convert log.txt out.vcd").out, "no timing");
    struct feeding feeding = feed_file(scratch_path("out.vcd"), options_for(BUS_I2C));
    assert_string_equal(i2c_traffic(feeding), "S 7C+ EA+ P");
    assert_true(feeding.info.decoded);
}

TEST(scopes_and_second_names_are_kept)
{
    scratch_file("in.vcd", "$scope module tb $end $var wire 1 ! a $end $scope module dut $end\n"
                           "$var wire 1 ! b $end $enddefinitions $end #1 z!\n");
    assert_contains(run_segsim("convert in.vcd -").out,
                    "$scope module tb $end\n$var wire 1 % a $end\n$scope module dut $end\n"
                    "$var wire 1 % b $end\n");
}

TEST(a_cut_capture_converts_with_a_warning)
{
    scratch_file("in.csv", TABLE "0.0000");
    struct run run = run_segsim("convert in.csv out.vcd");
    assert_int_equal(run.status, 0);
    assert_contains(run.err, "in.csv: warning: capture-cut: ");
}

TEST(a_failure_leaves_the_old_output_alone)
{
    scratch_file("in.csv", TABLE "oops,0,0\n");
    const char *output = scratch_file("out.vcd", "precious");
    struct run run = run_shell("cat in.csv | \"$SEGSIM\" convert - out.vcd");
    assert_int_equal(run.status, 2);
    assert_contains(run.err, "standard input:6: 'oops' is no time");
    assert_string_equal(file_text(output, NULL), "precious");
    assert_lacks(run_shell("ls").out, ".tmp");
}

TEST(no_input_is_overwritten_not_even_a_file_of_a_folder)
{
    assert_int_equal(run_shell("mkdir -p export").status, 0);
    const char *input = scratch_file("export/digital.csv", TABLE);
    assert_contains(run_segsim("convert export/digital.csv ./export/digital.csv").err,
                    "also an input");
    assert_contains(run_segsim("convert export export/digital.csv").err, "also an input");
    assert_string_equal(file_text(input, NULL), TABLE);
    for (int again = 0; again < 2; again++)
        assert_int_equal(run_segsim("convert export export/all.vcd").status, 0);
}

TEST(a_second_capture_is_not_taken_for_the_output)
{
    scratch_file("in.csv", TABLE);
    scratch_file("other.CSV", TABLE);
    struct run run = run_segsim("convert in.csv other.CSV");
    assert_int_equal(run.status, 2);
    assert_contains(run.err, "writes only VCD");
    assert_string_equal(file_text(scratch_path("other.CSV"), NULL), TABLE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_table_becomes_vcd_with_its_names_and_the_longest_tick),
        cmocka_unit_test(pipes_work_at_both_ends_and_negative_times_come_back),
        cmocka_unit_test(the_sample_rate_and_volts_come_back),
        cmocka_unit_test(a_converted_log_still_has_no_timing),
        cmocka_unit_test(scopes_and_second_names_are_kept),
        cmocka_unit_test(a_cut_capture_converts_with_a_warning),
        cmocka_unit_test(a_failure_leaves_the_old_output_alone),
        cmocka_unit_test(no_input_is_overwritten_not_even_a_file_of_a_folder),
        cmocka_unit_test(a_second_capture_is_not_taken_for_the_output),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
