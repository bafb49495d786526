#include "sim/names.h"
#include "sim/text.h"
#include "tests/support/test.h"

TEST(cleaning_keeps_text_and_drops_control)
{
    char text[] = "\xE6\xB8\xA9\033[2J\xC2\x9B\xFF\xC0\x80\n";
    text_clean(text);
    assert_string_equal(text, "\xE6\xB8\xA9?[2J????\n");
}

TEST(a_full_buffer_is_cut_between_characters)
{
    char text[6] = "a";
    text_append(text, sizeof text, "%s", "\xE6\xB8\xA9\xE5\xBA\xA6");
    assert_string_equal(text, "a\xE6\xB8\xA9");
}

TEST(names_ignore_case_and_separators)
{
    assert_true(name_equal("sys_en", "SYS EN"));
    assert_false(name_equal("SYS", "SYS EN"));
}

TEST(the_nearest_name_must_be_close)
{
    struct nearest_name close = {.typed = "repaly"};
    struct nearest_name far = {.typed = "xyzzy"};
    static const char *const names[] = {"check", "replay", "preview"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        nearest_name_offer(&close, names[i]);
        nearest_name_offer(&far, names[i]);
    }
    assert_string_equal(close.best, "replay");
    assert_null(far.best);
    struct nearest_name unrelated = {.typed = "description"};
    nearest_name_offer(&unrelated, "version");
    assert_null(unrelated.best);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cleaning_keeps_text_and_drops_control),
        cmocka_unit_test(a_full_buffer_is_cut_between_characters),
        cmocka_unit_test(names_ignore_case_and_separators),
        cmocka_unit_test(the_nearest_name_must_be_close),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
