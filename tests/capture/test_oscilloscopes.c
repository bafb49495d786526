#include "tests/capture/captures.h"

TEST(oscilloscopes_give_volts)
{
    const char *const forms[] = {
        "X,CH1,Start,Increment,\nSequence,Volt,-4.0e-09,1.0e-09\n2,0.00e+00,\n3,1.00e+00,\n"
        "4,3.28e+00,\n",
        ",CH1\nSecond,Volt\n-2e-9,0\n-1e-9,1\n0,3.28\n",
        "X,CH1 (V)\n-2e-9,0\n-1e-9,1\n0,3.28\n",
        "Time (ns),CH1 [mV]\n-2,0\n-1,1000\n0,3280\n",
        "Record Length,Analog:3\nHorizontal Units,us,,,\nSource,CH1\nSecond,Volt\n"
        "-0.000000002,0.00\n-0.000000001,1.00\n 0.000000000,3.28\n",
        "Model,MDO\n\nSample Interval,1e-09,\nRecord Length,3,\n,,\nLabel,,\nTIME,CH1\n"
        "-2.0e-09,0\n-1.0e-09,1\n0.0e+00,3.28\n",
        "Record Length,3.000000e+00,,-00.000000002000,0.00000,\n"
        "Source,CH1,,-00.000000001000,1.00000,\n,,,00.000000000000,3.28000,\n",
        "x-axis,CH1\nsecond,Volt\n-2.000E-09,+0.0E+00\n-1.000E-09,+1000.0E-03\n+0.0E+00,+3.28E+"
        "00\n",
        "Time(s),CH1V\n-2e-9,0\n-1e-9,1\n0,3.28\n",
        "CH1V,t0 =-2.000000e-09, tInc = 1.000000e-09,\n0.0e+00,,\n1.0e+00,,\n3.28e+00,,\n",
        "CH1V;t0 =-2,0e-09; tInc = 1,0e-09;\n0;;\n1;;\n3,28;;\n",
        "Record Length,Analog:3\nHorizontal Scale, 0.000010000\nSecond,Volt\n-2e-9,0\n-1e-9,1\n"
        "0,3.28\n",
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        struct reading reading = read_text(forms[i]);
        assert_string_equal(reading.changes, "-2:CH1=0 -1:CH1=1 0:CH1=3.28");
        assert_string_equal(reading.findings, "");
    }
}

TEST(a_pod_has_a_channel_in_each_bit)
{
    const char *const forms[] = {
        "X,D7-D0,D15-D8,Start,Increment,\nSequence,,,-1.0e-06,1.0e-06\n0,0x00,0x00,\n"
        "1,0x81,0x00,\n2,0x80,0x0a,\n",
        "Time(s),D7-D0,D15-D8,t0 = -1e-06s, tInc = 1e-06,\n-1.0E-06,0.000000E+00,0.000000E+00,,\n"
        "0.0E+00,1.290000E+02,0.000000E+00,,\n1.0E-06,1.280000E+02,1.000000E+01,,\n",
        "D7-D0,D15-D8,t0 = -1e-06s, tInc = 1e-06,\n0,0,,\n129,0,,\n128,10,,\n",
        "Sample Interval,1e-6\nx-axis,d0-d7,d8-d15\nsecond,,\n-1e-6,0,0\n0,129,0\n1e-6,128,10\n",
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        struct reading reading = read_text(forms[i]);
        assert_string_equal(reading.changes,
                            "-1000:D0=0,D1=0,D2=0,D3=0,D4=0,D5=0,D6=0,D7=0,D8=0,D9=0,D10=0,D11=0,"
                            "D12=0,D13=0,D14=0,D15=0 0:D0=1,D7=1 1000:D0=0,D9=1,D11=1");
        assert_int_equal(reading.sample_millihz, MHZ);
    }
}

TEST(a_difference_of_two_channels_is_no_pod)
{
    assert_string_equal(
        read_text("Time(s),CH2-CH1,D2-D1 (V)\n0,3,2\n1e-6,2,0.5\n2e-6,3,2\n").changes,
        "0:CH2-CH1=3,D2-D1=2 1000:CH2-CH1=2,D2-D1=0.5 2000:CH2-CH1=3,D2-D1=2");
}

TEST(a_value_that_a_pod_cannot_hold_is_refused)
{
    const char *const cells[] = {"256", "0x100", "1.5", "-129", "0xZ", "0x", "1e99"};
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        assert_contains(read_text(text_of("Time(s),D7-D0\n0,1\n1e-6,%s\n2e-6,0\n", cells[i])).error,
                        text_of(":3: '%s' should be a whole number of 8 bits", cells[i]));
}

TEST(pods_cannot_make_more_channels_than_the_limit)
{
    struct bytes file = {0};
    const char *const rows[][2] = {{"Time(s)", ",D31-D0"}, {"\n0", ",7"}, {"\n1e-6", ",9"}};
    for (size_t row = 0; row < COUNT_OF(rows); row++)
        for (int i = 0; i <= 9; i++)
            fputs(rows[row][i > 0], bytes_stream(&file));
    assert_contains(read_file(bytes_file(&file, "pods.csv"), 0).error, "limit of 256 channels");
}

TEST(labels_join_the_sockets_names_and_a_second_time_is_no_channel)
{
    const char *path =
        scratch_file("mixed.csv", "Model,MDO\nWaveform Type,ANALOG,,Waveform Type,DIGITAL,\n"
                                  "Label,SDA,,Label,,SCL\nTIME,CH1,,TIME,D1,D0\n"
                                  "-8.0e-09,4.9,,-8.0e-09,0,1\n-4.0e-09,0.2,,-4.0e-09,1,1\n"
                                  "0.0e+00,0.2,,0.0e+00,1,0\n");
    assert_string_equal(read_file(path, 0).names, "CH1 SDA,D1,D0 SCL");
    assert_string_equal(feed_file(path, options_for(BUS_I2C)).map, "SCL=D0 SCL,SDA=CH1 SDA");
}

TEST(two_times_that_differ_are_refused)
{
    assert_contains(read_text("TIME,CH1,,TIME,D0\n0,4.9,,0,1\n4e-10,0.2,,2e-09,0\n").error,
                    "its time columns 1 and 4 differ");
}

/* Samples 4 ns apart from 0.5 s, so that 25 rows share each time of seven digits. The level flips
 * at every 37th. Only each `stride`th row is written. */
static const char *deep_record(const char *head, int stride, struct bytes *changes)
{
    struct bytes file = {0};
    fputs(head, bytes_stream(&file));
    for (int i = 0; i < 20000; i += stride) {
        fprintf(file.stream, "%.6e,%d\n", 0.5 + i * 4e-9, i / 37 % 2);
        if (changes && i % 37 == 0)
            fprintf(bytes_stream(changes), "%s%d:D0=%d", i ? " " : "", 500000000 + 4 * i,
                    i / 37 % 2);
    }
    return bytes_file(&file, "deep.csv");
}

TEST(a_stated_interval_gives_the_digits_that_the_times_lack)
{
    const char *const heads[] = {"Sample Interval,4e-09\nTIME,D0\n",
                                 "Sample Interval,CH1:0.000000004\nTIME,D0\n",
                                 "Time(s),D0,t0 = 0.5s, tInc = 4e-09,\n"};
    for (size_t i = 0; i < COUNT_OF(heads); i++) {
        struct bytes expected = {0};
        struct reading reading = read_file(deep_record(heads[i], 1, &expected), 0);
        assert_string_equal(reading.changes, bytes_text(&expected));
        assert_string_equal(reading.findings, "");
        assert_int_equal(reading.sample_millihz, 250 * MHZ);
    }
}

TEST(thinned_rows_keep_their_own_times)
{
    struct reading reading =
        read_file(deep_record("Sample Interval,4e-09\nTIME,D0\n", 25, NULL), 0);
    assert_contains(reading.changes, "500000000:D0=0 500000200:D0=1 500000300:D0=0");
    assert_int_equal(reading.sample_millihz, 10 * MHZ);
}

TEST(rows_after_a_gap_keep_their_own_times)
{
    struct bytes file = {0};
    fputs("Sample Interval,1e-06\nTIME,D0\n", bytes_stream(&file));
    for (int i = 0; i < 100000; i++) /* the gap is past what the first look sees */
        fprintf(file.stream, "%.6e,0\n", i * 1e-6);
    fputs("2.000000e-01,1\n2.000010e-01,0\n", file.stream);
    assert_string_equal(read_file(bytes_file(&file, "gap.csv"), 0).changes,
                        "0:D0=0 200000000:D0=1 200001000:D0=0");
}

TEST(a_rounded_interval_changes_no_pulse_where_the_count_drifts_off)
{
    enum { ROWS = 90000, PULSE_ROWS = 1500 }; /* 10 us at 150 MHz */
    const char *const intervals[] = {"6.667e-09", "6.666e-09"};
    for (size_t i = 0; i < COUNT_OF(intervals); i++) {
        struct bytes file = {0};
        fprintf(bytes_stream(&file), "Sample Interval,%s\nTIME,D0\n", intervals[i]);
        for (int row = 0; row < ROWS; row++)
            fprintf(file.stream, "%.9e,%d\n", -0.002 + row / 150e6, row / PULSE_ROWS % 2);
        struct reading reading = read_file(bytes_file(&file, "drift.csv"), 0);
        assert_null(reading.error);
        assert_string_equal(reading.findings, "");
        int edges = 0;
        double last_ns = -2010000;
        for (const char *at = reading.changes; at; at = strchr(at + 1, ' '), edges++) {
            double time_ns = strtod(at, NULL);
            assert_in_range((int64_t)(time_ns - last_ns), 9998, 10001);
            last_ns = time_ns;
        }
        assert_int_equal(edges, ROWS / PULSE_ROWS);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(oscilloscopes_give_volts),
        cmocka_unit_test(a_pod_has_a_channel_in_each_bit),
        cmocka_unit_test(a_difference_of_two_channels_is_no_pod),
        cmocka_unit_test(a_value_that_a_pod_cannot_hold_is_refused),
        cmocka_unit_test(pods_cannot_make_more_channels_than_the_limit),
        cmocka_unit_test(labels_join_the_sockets_names_and_a_second_time_is_no_channel),
        cmocka_unit_test(two_times_that_differ_are_refused),
        cmocka_unit_test(a_stated_interval_gives_the_digits_that_the_times_lack),
        cmocka_unit_test(thinned_rows_keep_their_own_times),
        cmocka_unit_test(rows_after_a_gap_keep_their_own_times),
        cmocka_unit_test(a_rounded_interval_changes_no_pulse_where_the_count_drifts_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
