/* --help, --version and segsim chips. */
#include "chips/parts.h"
#include "tests/support/files.h"
#include "tests/support/run.h"
#include "tests/support/test.h"

TEST(every_command_is_listed_and_has_help_with_examples)
{
    static const char *const commands[] = {"replay", "check", "run",     "preview",
                                           "view",   "panel", "convert", "chips"};
    const char *overview = run_segsim("--help").out;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        struct run run = run_segsim("%s --help", commands[i]);
        assert_int_equal(run.status, 0);
        assert_contains(overview, text_of("\n  %s ", commands[i]));
        assert_contains(strstr(run.out, "Examples"), text_of("  segsim %s", commands[i]));
    }
}

TEST(the_version_is_printed_and_a_wrong_command_gets_the_nearest)
{
    assert_memory_equal(run_segsim("--version").out, "segsim 0.", 9);
    struct run run = run_segsim("chek");
    assert_int_equal(run.status, 2);
    assert_contains(run.err, "did you mean 'check'?");
}

TEST(a_report_that_cannot_be_written_is_an_error)
{
    assert_int_equal(run_segsim("chips >/dev/full").status, 2);
}

TEST(chips_lists_the_parts_and_gives_ones_pins_commands_limits_and_assumptions)
{
    const char *list = run_segsim("chips").out;
    const struct part *part;
    for (int i = 0; (part = part_at(i)); i++)
        assert_contains(list, part->name);
    const char *page = run_segsim("chips VK0192").out;
    static const char *const wanted[] = {"/IRQ",
                                         "0001-1XXX  0x18  EXT 32k",
                                         "min. 3.34 us    min. 1.67 us",
                                         "80 uA (210 uA) at 3 V",
                                         "codes=printed|holtek",
                                         "every relative"};
    for (size_t i = 0; i < COUNT_OF(wanted); i++)
        assert_contains(page, wanted[i]);
    assert_lacks(page, "BZ");
    assert_int_equal(run_segsim("chips vk9999").status, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_is_listed_and_has_help_with_examples),
        cmocka_unit_test(the_version_is_printed_and_a_wrong_command_gets_the_nearest),
        cmocka_unit_test(a_report_that_cannot_be_written_is_an_error),
        cmocka_unit_test(chips_lists_the_parts_and_gives_ones_pins_commands_limits_and_assumptions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
