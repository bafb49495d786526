#include "tests/capture/captures.h"
#include "tests/support/run.h"

struct block {
    uint64_t first, end, level;
    const char *runs;
    size_t size;
};

/* Runs of 3, 200 and 97 samples; then, still low, of 1 and 16385. */
static const struct block blocks[] = {
    {0, 300, 0, "\x02\x41\x47\x40\x60", 5},
    {300, 16686, 0, "\x00\x41\x80\x00", 4},
};
#define BLOCK_CHANGES "0:CS=0 3000:CS=1 203000:CS=0 301000:CS=1"

static struct member blob(int version, const struct block *list, uint64_t first, uint64_t last)
{
    struct bytes bytes = {0};
    put_data(&bytes, "<SALEAE>", 8);
    put_integer(&bytes, version, 4);
    put_integer(&bytes, 100, 4);
    put_integer(&bytes, 1, 1);
    put_double(&bytes, 1e6);
    put_integer(&bytes, 0, 8);
    put_double(&bytes, 0);
    for (int i = 0; i < 2; i++) {
        put_integer(&bytes, last > 0, 1);
        put_integer(&bytes, i ? last : first, last > 0 ? 8 : 0);
    }
    put_integer(&bytes, 2, 8);
    for (const struct block *block = list; block < list + 2; block++) {
        const uint64_t head[] = {block->first, block->end, block->end - block->first, 1000000, 1};
        for (int i = 0; i < (version == 1 ? 5 : 2); i++)
            put_integer(&bytes, head[i], 8);
        put_integer(&bytes, block->level, version == 1 ? 0 : 2);
        put_integer(&bytes, block->size, 8);
        put_data(&bytes, block->runs, block->size);
        const uint64_t index[] = {1, 0, 0, block->level};
        for (int i = 0; version == 1 && i < 4; i++)
            put_integer(&bytes, index[i], i < 3 ? 8 : 4);
    }
    const char *data = bytes_text(&bytes);
    return (struct member){"digital-4.bin", data, bytes.size};
}

#define OLD_META                                                                                   \
    "{\"binData\":[{\"type\":\"Analog\",\"index\":4,\"file\":\"./analog-4.bin\"},"                 \
    "{\"type\":\"Digital\",\"index\":4,\"file\":\"./digital-4.bin\"}],\"data\":{"                  \
    "\"digitalTriggerTime\":-1,\"rowsSettings\":[{\"index\":4,\"type\":\"Analog\",\"name\":\"V\"}" \
    ","                                                                                            \
    "{\"index\":4,\"type\":\"Digital\",\"name\":\"CS\"}]}}"
#define NEW_META(trigger)                                                                          \
    "{\"binData\":[{\"type\":\"Digital\",\"deviceChannel\":4,\"file\":\"./digital-4.bin\"}],"      \
    "\"data\":{\"digitalTriggerTime\":" trigger ",\"rowsSettings\":[{\"name\":\"CS\","             \
    "\"channel\":{\"type\":\"Digital\",\"deviceChannel\":4}}]}}"

static struct reading read_session(const char *meta, struct member data)
{
    return read_file(scratch_zip("a.sal", (struct member[]){data, {"meta.json", meta, 0}, {0}}), 0);
}

TEST(both_versions_give_an_edge_after_each_run_but_not_between_blocks)
{
    for (int version = 1; version <= 2; version++) {
        struct reading reading =
            read_session(version == 1 ? OLD_META : NEW_META("-1"), blob(version, blocks, 0, 0));
        assert_string_equal(reading.changes, BLOCK_CHANGES);
        assert_int_equal(reading.end_ps, 16686 * PS_PER_US);
        assert_int_equal(reading.sample_millihz, 1000000000);
    }
}

TEST(a_trimmed_session_has_only_what_was_kept)
{
    struct reading reading = read_session(OLD_META, blob(1, blocks, 100, 250));
    assert_string_equal(reading.changes, "100000:CS=1 203000:CS=0");
    assert_int_equal(reading.end_ps, 250 * PS_PER_US);
}

TEST(time_zero_is_the_trigger)
{
    assert_string_equal(read_session(NEW_META("0.00020299999"), blob(2, blocks, 0, 0)).changes,
                        "-203000:CS=0 -200000:CS=1 0:CS=0 98000:CS=1");
}

TEST(another_version_is_told_what_to_export)
{
    const char *error = read_session(NEW_META("-1"), blob(3, blocks, 0, 0)).error;
    assert_contains(error, "version 3");
    assert_contains(error, "Export Data");
}

TEST(a_session_that_does_not_add_up_is_refused)
{
    struct block wrong[2] = {blocks[0], blocks[1]};
    wrong[1].end++;
    assert_contains(read_session(OLD_META, blob(1, wrong, 0, 0)).error, "do not fill their block");
    wrong[1].end -= 2;
    assert_contains(read_session(OLD_META, blob(1, wrong, 0, 0)).error, "do not fit their block");
    struct member cut = blob(2, blocks, 0, 0);
    cut.size--;
    assert_contains(read_session(OLD_META, cut).error, "is cut short");
    assert_contains(read_session("{", cut).error, "meta.json is corrupt");
    assert_contains(read_session("{}", cut).error, "no digital channel");
}

static void put_head(struct bytes *bytes, int version, int type)
{
    put_data(bytes, "<SALEAE>", 8);
    put_integer(bytes, version, 4);
    put_integer(bytes, type, 4);
    put_integer(bytes, 1, version == 1 ? 8 : 0);
}

/* From 1 us to 9 us, with edges at `first_us` and every 2 us after it. */
static void digital_file(const char *name, int version, int first_us, int promised, int written)
{
    struct bytes bytes = {0};
    put_head(&bytes, version, 0);
    put_integer(&bytes, 1, 4);
    if (version == 1)
        put_double(&bytes, 5e6);
    put_double(&bytes, 1e-6);
    put_double(&bytes, 9e-6);
    put_integer(&bytes, promised, 8);
    for (int i = 0; i < written; i++)
        put_double(&bytes, (first_us + 2 * i) * 1e-6);
    bytes_file(&bytes, name);
}

static const char *empty_folder(void)
{
    assert_int_equal(run_shell("rm -rf export && mkdir export").status, 0);
    return scratch_path("export");
}

TEST(a_binary_export_is_a_folder_of_channels)
{
    for (int version = 0; version <= 1; version++) {
        const char *folder = empty_folder();
        digital_file("export/digital_10.bin", version, 3, 1, 1);
        digital_file("export/digital_2.bin", version, 2, 2, 2);
        scratch_file("export/notes.txt", "not a channel");
        struct reading reading = read_file(folder, 0);
        assert_string_equal(reading.changes, "1000:Channel 2=1,Channel 10=1 2000:Channel 2=0 "
                                             "3000:Channel 10=0 4000:Channel 2=1");
        assert_int_equal(reading.end_ps, 9 * PS_PER_US);
        assert_int_equal(reading.sample_millihz, version * INT64_C(5000000000));
    }
}

TEST(analog_exports_are_sampled_at_the_rate_over_the_downsampling)
{
    for (int version = 0; version <= 1; version++) {
        struct bytes bytes = {0};
        put_head(&bytes, version, 1);
        put_double(&bytes, -1e-6);
        if (version == 1) {
            put_double(&bytes, 0);
            put_double(&bytes, 4e6);
        }
        put_integer(&bytes, 4000000, version == 1 ? 0 : 8);
        put_integer(&bytes, 2, 8);
        put_integer(&bytes, 3, 8);
        for (int i = 0; i < 3; i++)
            put_float(&bytes, (float)i / 2);
        assert_string_equal(read_file(bytes_file(&bytes, "analog_0.bin"), 0).changes,
                            "-1000:Analog 0=0 -500:Analog 0=0.5 0:Analog 0=1");
    }
}

TEST(one_cut_channel_ends_the_whole_capture)
{
    const char *folder = empty_folder();
    digital_file("export/CS.bin", 0, 3, 3, 1);
    digital_file("export/WR.bin", 0, 2, 3, 3);
    struct reading reading = read_file(folder, 0);
    assert_string_equal(reading.changes, "1000:CS=1,WR=1 2000:WR=0 3000:CS=0");
    assert_contains(reading.findings, "capture-cut: The capture is cut short: CS.bin");
}

TEST(a_folder_of_tables_is_one_capture_unless_they_share_a_channel)
{
    const char *folder = empty_folder();
    assert_contains(read_file(folder, 0).error, "a folder with no");
    scratch_file("export/F1.CSV", "Source,CH1,,0.0,0.5,\n,,,0.1,0.7,\n");
    scratch_file("export/F2.CSV", "Source,CH2,,0.0,1.5,\n,,,0.1,1.7,\n");
    assert_string_equal(read_file(folder, 0).changes,
                        "0:CH1=0.5,CH2=1.5 100000000:CH1=0.7,CH2=1.7");
    scratch_file("export/F3.CSV", "Source,CH2,,0.0,1.5,\n,,,0.1,1.7,\n");
    assert_contains(read_file(folder, 0).error, "not one capture");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_versions_give_an_edge_after_each_run_but_not_between_blocks),
        cmocka_unit_test(a_trimmed_session_has_only_what_was_kept),
        cmocka_unit_test(time_zero_is_the_trigger),
        cmocka_unit_test(another_version_is_told_what_to_export),
        cmocka_unit_test(a_session_that_does_not_add_up_is_refused),
        cmocka_unit_test(a_binary_export_is_a_folder_of_channels),
        cmocka_unit_test(analog_exports_are_sampled_at_the_rate_over_the_downsampling),
        cmocka_unit_test(one_cut_channel_ends_the_whole_capture),
        cmocka_unit_test(a_folder_of_tables_is_one_capture_unless_they_share_a_channel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
