/* sigrok's and DSView's sessions, and files that are no capture. */
#include "tests/capture/captures.h"

#define DEVICE "[global]\nsigrok version=0.5.2\n\n[device 1]\n"
#define TWO_PROBES "capturefile=logic-1\nprobe1=A\nprobe2=B\nunitsize=1\n"
#define AT_1MHZ DEVICE "samplerate=1 MHz\n"

static const char *session(const char *metadata, struct member first, struct member second)
{
    return scratch_zip(
        "capture.sr",
        (struct member[]){{"version", "2", 0}, {"metadata", metadata, 0}, first, second, {0}});
}

static const struct member none;

TEST(chunks_are_joined_in_numeric_order)
{
    struct member members[16] = {{"metadata", AT_1MHZ TWO_PROBES, 0}, {"version", "2", 0}};
    for (int chunk = 11; chunk >= 1; chunk--)
        members[13 - chunk] = (struct member){text_of("logic-1-%d", chunk),
                                              chunk == 2    ? "\1"
                                              : chunk == 10 ? "\2"
                                                            : "\3",
                                              1};
    struct reading reading = read_file(scratch_zip("chunks.sr", members), 0);
    assert_string_equal(reading.changes, "0:A=1,B=1 1000:B=0 2000:B=1 9000:A=0 10000:A=1");
    assert_int_equal(reading.end_ps, 11 * PS_PER_US);
}

TEST(old_sessions_have_blanks_one_member_and_more_probes_than_bits)
{
    struct reading reading =
        read_file(session("[device 1]\ncapturefile = logic-1\nunitsize = 1\nsamplerate = 2 mHz\n"
                          "probe3 = CS#\n trigger3 = 0\nprobe12 = none\n",
                          (struct member){"logic-1", "\4\3\7", 3}, none),
                  0);
    assert_string_equal(reading.names, "CS#");
    assert_string_equal(reading.changes, "0:CS#=1 500:CS#=0 1000:CS#=1");
}

TEST(samples_of_any_size_agree_with_a_plain_scan)
{
    enum { COUNT = 70000 };
    static uint8_t data[COUNT * 9];
    uint64_t seed = 3;
    for (int unit = 1; unit <= 9; unit++) {
        struct bytes expected = {0};
        int last = -1;
        for (int i = 0; i < COUNT; i++) {
            int level =
                last >= 0 && random_below(&seed, i % 8192 < 30 ? 2 : 500) ? last : last != 1;
            for (int byte = 0; byte < unit; byte++)
                data[i * unit + byte] = (uint8_t)random_below(&seed, 256);
            data[i * unit + unit - 1] = (uint8_t)((data[i * unit + unit - 1] & 0xBF) | level << 6);
            if (level != last)
                fprintf(bytes_stream(&expected), "%s%d:A=%d", i ? " " : "", i * 1000, level);
            last = level;
        }
        const char *metadata =
            text_of(AT_1MHZ "capturefile=logic-1\nunitsize=%d\nprobe%d=A\n", unit, 8 * unit - 1);
        size_t size = (size_t)COUNT * unit;
        const char *path = session(metadata, (struct member){"logic-1-1", data, 1001},
                                   (struct member){"logic-1-2", data + 1001, size - 1001});
        assert_string_equal(read_file(path, 0).changes, bytes_text(&expected));
    }
}

TEST(a_period_that_is_no_whole_picosecond_does_not_drift)
{
    static uint8_t data[2400001];
    data[1] = data[2400000] = 1;
    const char *path = session(DEVICE "samplerate=24 MHz\n" TWO_PROBES,
                               (struct member){"logic-1", data, sizeof data}, none);
    assert_string_equal(read_file(path, 0).changes,
                        "0:A=0,B=0 41.667:A=1 83.333:A=0 100000000:A=1");
}

TEST(analog_channels_are_merged_with_the_logic)
{
    struct bytes volts = {0};
    const float values[] = {0.5F, 0.5F, 3.25F, -1};
    for (size_t i = 0; i < COUNT_OF(values); i++)
        put_float(&volts, values[i]);
    struct member analog = {"analog-1-3-1", bytes_text(&volts), sizeof values};
    const char *path = session(AT_1MHZ TWO_PROBES "analog3=V\n", analog,
                               (struct member){"logic-1-1", "\1\2\2\3", 4});
    assert_string_equal(read_file(path, 0).changes,
                        "0:A=1,B=0,V=0.5 1000:A=0,B=1 2000:V=3.25 3000:A=1,V=-1");
    assert_string_equal(read_file(session(AT_1MHZ "analog3=V\n", analog, none), 0).changes,
                        "0:V=0.5 2000:V=3.25 3000:V=-1");
}

TEST(a_session_without_a_rate_asks_for_one)
{
    const char *path = session(DEVICE TWO_PROBES, (struct member){"logic-1", "\1\3", 2}, none);
    assert_contains(read_file(path, 0).error, "--sample-rate");
    assert_string_equal(read_file(path, 1000000).changes, "0:A=1,B=0 1000000:B=1");
}

TEST(a_damaged_session_is_refused_or_reported)
{
    struct member first = {"logic-1-1", "\1\2\3", 3}, third = {"logic-1-3", "\1", 1};
    assert_contains(read_file(session(AT_1MHZ TWO_PROBES, first, third), 0).error,
                    "'logic-1-2' cannot be read (it is missing)");
    assert_contains(read_file(session(AT_1MHZ "unitsize=0\n" TWO_PROBES, first, none), 0).error,
                    "unitsize");
    assert_contains(read_file(session(AT_1MHZ "unitsize=2\n" TWO_PROBES, first, none), 0).findings,
                    "capture-cut");
    assert_contains(read_file(session(text_of("%1100000s", ""), first, none), 0).error, "1 MiB");
    static const uint8_t slow[9000];
    assert_contains(read_file(session(DEVICE "samplerate=0.001\n" TWO_PROBES,
                                      (struct member){"logic-1", slow, sizeof slow}, none),
                              0)
                        .error,
                    "100 days");
}

TEST(no_cut_or_flipped_byte_of_a_zip_is_misread_silently)
{
    size_t size;
    const char *path =
        session(AT_1MHZ TWO_PROBES, (struct member){"logic-1-1", "\1\2\3\1", 4}, none);
    const char *right = read_file(path, 0).changes;
    const char *whole = file_text(path, &size);
    for (size_t at = 4; at < size; at++) {
        char copy[1024];
        memcpy(copy, whole, size);
        copy[at] ^= 1;
        struct reading flipped = read_file(scratch_bytes("bad.sr", copy, size), 0);
        if (!flipped.error)
            assert_string_equal(flipped.changes, right);
        assert_contains(read_file(scratch_bytes("bad.sr", whole, at), 0).error, "cut short");
    }
}

TEST(a_session_may_come_through_a_pipe)
{
    const char *path = session(AT_1MHZ "probe1=SCL\nprobe2=SDA\n" TWO_PROBES,
                               (struct member){"logic-1", "\3\1\0", 3}, none);
    struct feeding feeding = feed_pipe(path, options_for(BUS_I2C));
    assert_string_equal(i2c_traffic(feeding), "S");
    assert_int_equal(feeding.info.sample_period_ps, PS_PER_US);
}

static struct reading read_dsview(const char *settings, size_t second_size)
{
    const char *header =
        text_of("[version]\nversion = 3\n[header]\n%s\nsamplerate = 100 MHz\nprobe0 = A\n"
                "probe5 = B\n",
                settings);
    struct member members[] = {
        {"header", header, 0},
        {"L-0/0", "\x01\0\0\0\0\0\0\x80", 8},
        {"L-0/1", "\xFF\x0F", 2},
        {"L-5/0", "\xFC\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFE\xFF", second_size},
        {0},
    };
    return read_file(scratch_zip("capture.dsl", members), 0);
}

TEST(dsview_stores_a_bit_a_sample_lowest_first)
{
    struct reading reading = read_dsview("total samples = 9999", 10);
    assert_string_equal(reading.changes, "0:A=1,B=0 10:A=0 20:B=1 630:A=1 640:B=0 650:B=1 760:A=0");
    assert_int_equal(reading.end_ps, 800 * PS_PER_NS);
    assert_lacks(read_dsview("total samples = 76", 10).changes, "760:");
}

TEST(dsview_channels_of_unequal_length_end_with_the_shortest)
{
    struct reading reading = read_dsview("", 4);
    assert_string_equal(reading.changes, "0:A=1,B=0 10:A=0 20:B=1");
    assert_contains(reading.findings, "capture-cut");
    assert_contains(read_dsview("device mode = 1", 10).error, "export it as CSV");
}

TEST(other_files_are_told_what_they_are)
{
    const char *const cases[][2] = {
        {"", "it is empty"},
        {"\x7F\x01\x0A\x01\x0A"
         "Data save2",
         "export CSV or VCD from Logic"},
        {"\x1F\x8B\x08", "gunzip"},
        {"Dear diary\n", "no format that segsim reads"},
        {"Time [s],CS,WR\n", "no rows"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(read_text(cases[i][0]).error, cases[i][1]);
    assert_contains(read_file(scratch_path("absent"), 0).error, "absent: cannot open it");
    struct member sheet[] = {{"[Content_Types].xml", "<a/>", 0}, {0}};
    assert_contains(read_file(scratch_zip("a.xlsx", sheet), 0).error, "save it as CSV");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(chunks_are_joined_in_numeric_order),
        cmocka_unit_test(old_sessions_have_blanks_one_member_and_more_probes_than_bits),
        cmocka_unit_test(samples_of_any_size_agree_with_a_plain_scan),
        cmocka_unit_test(a_period_that_is_no_whole_picosecond_does_not_drift),
        cmocka_unit_test(analog_channels_are_merged_with_the_logic),
        cmocka_unit_test(a_session_without_a_rate_asks_for_one),
        cmocka_unit_test(a_damaged_session_is_refused_or_reported),
        cmocka_unit_test(no_cut_or_flipped_byte_of_a_zip_is_misread_silently),
        cmocka_unit_test(a_session_may_come_through_a_pipe),
        cmocka_unit_test(dsview_stores_a_bit_a_sample_lowest_first),
        cmocka_unit_test(dsview_channels_of_unequal_length_end_with_the_shortest),
        cmocka_unit_test(other_files_are_told_what_they_are),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
