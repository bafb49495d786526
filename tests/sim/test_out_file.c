#include <unistd.h>

#include "sim/capture/out_file.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

TEST(the_old_file_stays_until_the_new_one_is_whole)
{
    const char *path = scratch_file("out.txt", "old");
    struct out_file file;
    struct error error;
    assert_true(out_file_open(&file, path, &error));
    fputs("half", file.stream);
    out_file_discard(&file);
    assert_string_equal(file_text(path, NULL), "old");

    assert_true(out_file_open(&file, path, &error));
    fputs("new", file.stream);
    fflush(file.stream);
    assert_string_equal(file_text(path, NULL), "old");
    assert_true(out_file_commit(&file, &error));
    assert_string_equal(file_text(path, NULL), "new");
}

TEST(an_input_is_spared_under_another_name)
{
    const char *input = scratch_file("in.vcd", "x");
    struct error error;
    assert_int_equal(symlink(input, scratch_path("link.vcd")), 0);
    assert_false(out_file_spares(scratch_path("link.vcd"), input, &error));
    assert_contains(error.message, "also an input");
    assert_true(out_file_spares(scratch_path("other.vcd"), input, &error));
}

TEST(a_missing_folder_is_named_as_the_cause)
{
    struct out_file file;
    struct error error;
    assert_false(out_file_open(&file, scratch_path("no/such.png"), &error));
    assert_contains(error.message, "such.png: cannot write it: its folder does not exist");
}

TEST(a_file_of_a_kind_that_is_only_read_is_never_replaced)
{
    const char *const names[] = {"first.yaml", "glass.CSV", "boot.sr"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        struct out_file file;
        struct error error;
        assert_false(out_file_open(&file, scratch_file(names[i], "mine"), &error));
        assert_contains(error.message, "would be lost");
        out_file_discard(&file);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_old_file_stays_until_the_new_one_is_whole),
        cmocka_unit_test(an_input_is_spared_under_another_name),
        cmocka_unit_test(a_missing_folder_is_named_as_the_cause),
        cmocka_unit_test(a_file_of_a_kind_that_is_only_read_is_never_replaced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
