/* What `segsim view` does before there is a window. */
#include "config.h"
#include "tests/support/run.h"
#include "tests/window/capture.h"

#define NO_DISPLAY "unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER; "
#define run_view(...) run_shell(NO_DISPLAY "\"$SEGSIM\" view " __VA_ARGS__)

TEST(help_comes_from_segsim_itself_which_does_not_load_sdl)
{
    struct run run = run_segsim("view --help");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "--size WIDTHxHEIGHT");
    assert_lacks(run_shell("ldd \"$SEGSIM\"").out, "SDL");
}

TEST(with_no_display_or_no_window_it_exits_2_and_says_why)
{
    struct run run = run_view("--mute");
    assert_int_equal(run.status, 2);
    assert_memory_equal(run.err, "segsim view: ", 13);
    assert_contains(run.err, HAVE_WINDOW ? "--png" : "built without the window");
}

#if HAVE_WINDOW
TEST(the_window_is_found_beside_segsim_then_on_the_path)
{
    scratch_file("stand-in", "#!/bin/sh\nprintf '[%s]' \"$0\" \"$@\"\n");
    assert_int_equal(run_shell("mkdir a b && cp \"$SEGSIM\" a/segsim && chmod +x stand-in").status,
                     0);
    struct run run = run_shell("PATH=$PWD/b a/segsim view");
    assert_int_equal(run.status, 2);
    assert_contains(run.err, "cannot start segsim-view");
    run = run_shell(
        "cp stand-in b/segsim-view && PATH=$PWD/b a/segsim view --mute --map 'a b' -- -x");
    assert_contains(run.out, "/b/segsim-view][--mute][--map=a b][--][-x]");
    assert_contains(run_shell("cp stand-in a/segsim-view && PATH=$PWD/b a/segsim view").out,
                    "/a/segsim-view]");
}

TEST(a_mistake_goes_to_the_reader_of_its_kind_of_file)
{
    static const char *const cases[][2] = {
        {"missing.vcd", "missing.vcd"},
        {"table.csv", "table.csv:2:"},
        {"steps.yaml", "steps.yaml:4:"},
        {"good.yaml --chip vkl076", "does not run on vkl076"},
        {"glass.yaml", "nowhere.csv"},
        {"run.vcd --chip vk9", "--chip"},
        {"- <run.vcd", "say which part with --chip"},
        {"--size 10x10", "--size"},
        {"--size 1280", "1920x1080"},
        {"--scale nan", "--scale"},
        {"''", "not a file's name"},
    };
    scratch_capture("run.vcd", 4000);
    scratch_file("table.csv", ",SEG0\nCOM99,1A\n");
    scratch_file("steps.yaml", "version: 1\nchip: vk0256\nsteps:\n  - wiat: 1s\n");
    scratch_file("good.yaml", "version: 1\nchip: vk0256\nsteps:\n  - wait: 1s\n");
    scratch_file("glass.yaml", "version: 1\ntable: nowhere.csv\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct run run = run_view("%s", cases[i][0]);
        assert_int_equal(run.status, 2);
        assert_contains(run.err, cases[i][1]);
    }
}
#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(help_comes_from_segsim_itself_which_does_not_load_sdl),
        cmocka_unit_test(with_no_display_or_no_window_it_exits_2_and_says_why),
#if HAVE_WINDOW
        cmocka_unit_test(the_window_is_found_beside_segsim_then_on_the_path),
        cmocka_unit_test(a_mistake_goes_to_the_reader_of_its_kind_of_file),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
