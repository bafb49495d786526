/* A panel alone, scenarios, the demo, and files that are dropped or saved again. */
#include <sys/stat.h>
#include <unistd.h>

#include "chips/outputs.h"
#include "render/glass/text.h"
#include "tests/window/rig.h"

/* One digit: A to D on SEG0, then E to G and a bell on SEG1. */
#define TABLE ",SEG0,SEG1\nCOM0,1A,1E\nCOM1,1B,1F\nCOM2,1C,1G\nCOM3,1D,BELL\n"

static void open_table(void)
{
    rig_open(scratch_file("glass.csv", TABLE), "ht1621");
}

static const char *text_shown(void)
{
    struct segment_map lit = board_lit(&view->playhead.board);
    return text_of("%s", panel_read_text(view->document->panel, &lit).s);
}

static const char *remarks(void)
{
    const char *all = "";
    struct remark remark;
    for (int i = 0; document_remark(view->document, i, &remark); i++)
        all = text_of("%s%s: %s\n", all, remark.title, remark.message);
    return all;
}

TEST(clicks_and_typing_reach_the_ram_over_the_bus)
{
    open_table();
    assert_memory_equal(ram_now(), "FF00", 4);
    type("t7");
    assert_memory_equal(ram_now(), "7000", 4);
    key(KEY_BACKSPACE);
    type("q"); /* a letter now, and no command */
    assert_false(app->quitting);
    key(KEY_BACKSPACE);
    type("2");
    key(KEY_ENTER);
    assert_memory_equal(ram_now(), "B500", 4);
    click(segment_box("BELL"), PRESS_LEFT);
    assert_memory_equal(ram_now(), "BD00", 4);
    click(segment_box("1A"), PRESS_RIGHT);
    assert_memory_equal(ram_now(), "BD00", 4);
    assert_string_equal(view->probes[0].name, "1A");
    click(ram_grid_cell(&view->layout.grid, 2, 3), PRESS_LEFT);
    assert_memory_equal(ram_now(), "BD80", 4);
    view_tick(view, 1);
    assert_false(view->playing);
}

TEST(text_that_the_glass_cannot_show_is_explained_and_changes_nothing)
{
    open_table();
    type("t77");
    assert_memory_equal(ram_now(), "7000", 4);
    assert_true(view->message.message[0]);
    assert_string_equal(describe_status(view).s, view->message.message);
}

TEST(walking_lights_each_bit_of_every_chip_alone_and_in_order)
{
    const struct part *part;
    for (int i = 0; (part = part_at(i)); i++) {
        rig_open(scratch_file("one.csv",
                              text_of(",SEG%d\nCOM0,X\nCOM3,Y\nCOM1,Z\nCOM2,W\n", part->first_seg)),
                 part->name);
        int count = part_address_count(part);
        for (int bit = 0; bit <= 4 * count; bit++) {
            char expected[MOST_ADDRESSES + 1] = "";
            memset(expected, '0', (size_t)count);
            expected[bit / 4 % count] = "1248"[bit % 4];
            key(KEY_RIGHT);
            assert_string_equal(ram_text(&view->playhead.board.ram, part).s, expected);
        }
        assert_contains(describe_status(view).s,
                        text_of("bit 0 is SEG%d, COM0: X", part->first_seg));
        assert_true(board_state(&view->playhead.board).display);
    }
}

TEST(less_voltage_on_the_glass_loses_contrast_until_it_is_put_back)
{
    /* VLCD is the top rail on 3-wire parts, and the bottom one on I2C parts. */
    static const struct {
        const char *chip;
        uint32_t dimmer, brighter;
    } cases[] = {{"ht1621", KEY_DOWN, KEY_UP}, {"vkl144", KEY_UP, KEY_DOWN}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig_open(scratch_file("glass.csv", TABLE), cases[i].chip);
        for (int step = 0; step < 20; step++)
            key(cases[i].dimmer);
        assert_int_equal(board_picture(&view->playhead.board).vop_mv, 2300);
        assert_contains(remarks(), "low-contrast");
        for (int step = 0; step < 30; step++)
            key(cases[i].brighter);
        assert_int_equal(board_picture(&view->playhead.board).vop_mv, 3300);
        assert_int_equal(view->document->findings.count, 0);
    }
}

TEST(a_saved_panel_reloads_with_its_picture_and_a_broken_one_keeps_the_old)
{
    open_table();
    type("t7");
    assert_false(app_look_at_files(app));
    scratch_file("glass.csv", ",SEG0\nCOM9,1A\n");
    assert_true(app_look_at_files(app));
    assert_contains(view->problem.message, "glass.csv:2:");
    assert_string_equal(text_shown(), "7");
    paint();
    scratch_file("glass.csv", ",SEG3,SEG1\nCOM0,1A,1E\nCOM1,1B,1F\nCOM2,1C,1G\nCOM3,1D,ALARM\n");
    assert_true(app_look_at_files(app));
    assert_string_equal(view->problem.message, "");
    assert_memory_equal(ram_now(), "0007", 4);
    assert_string_equal(text_shown(), "7");
}

TEST(a_panels_mistakes_are_listed)
{
    rig_open(
        scratch_file("glass.csv", ",SEG0,SEG1\nCOM0,1A,1E\nCOM1,1B,1F\nCOM2,1C,1A\nCOM3,1D,BELL\n"),
        NULL);
    assert_contains(remarks(), "glass.csv:");
}

TEST(a_dropped_panel_goes_on_the_capture_and_reloads_there)
{
    rig_open(scratch_capture("run.vcd", 4000), "vk0256");
    assert_false(app_watches_files(app));
    view_jump(view, 2 * PS_PER_S);
    app_drop(app, scratch_file("glass.csv", TABLE));
    assert_string_equal(describe_title(view).s, "segsim - run.vcd - paused at 2 s - 1A");
    unlink(scratch_path("run.vcd"));
    scratch_file("glass.csv", ",SEG0\nCOM0,SUN\nCOM1,MOON\n");
    assert_true(app_look_at_files(app));
    assert_string_equal(describe_title(view).s, "segsim - run.vcd - paused at 2 s - SUN");
}

TEST(a_dropped_capture_goes_under_the_open_panel)
{
    rig_open(scratch_file("glass.csv", TABLE), "vk0256");
    app_drop(app, scratch_capture("run.vcd", 4000));
    assert_string_equal(describe_title(view).s, "segsim - run.vcd - paused at 3 s - 1A");
}

TEST(a_dropped_run_leaves_behind_a_glass_that_is_not_its_own)
{
    const char *thermostat = source_path("scenarios/examples/panels/thermostat.panel.yaml");
    rig_open(thermostat, NULL);
    app_drop(app, source_path("scenarios/examples/kitchen-timer.yaml"));
    assert_string_equal(view->document->panel->name, "Kitchen timer");
    rig_open(scratch_file("wide.csv", ",SEG47\nCOM0,X\nCOM1,Y\n"), NULL);
    app_drop(app, scratch_capture("run.vcd", 4000));
    assert_string_equal(describe_title(view).s, "segsim - run.vcd - paused at 3 s - SEG0.COM0");
}

TEST(a_drop_that_fails_or_is_cancelled_leaves_what_was_open)
{
    rig_open("", NULL);
    app_drop(app, scratch_file("notes.txt", "nothing to see"));
    assert_contains(view->problem.message, "notes.txt");
    key(KEY_ESCAPE);
    cancelling = true;
    app_drop(app, scratch_capture("run.vcd", 4000));
    cancelling = false;
    assert_contains(describe_title(view).s, "segsim - Demo - playing");
}

TEST(a_guessed_chip_is_owned_up_to_and_can_be_changed)
{
    rig_open(scratch_capture("run.vcd", 4000), NULL);
    assert_contains(remarks(), "chip guessed");
    assert_string_equal(view->document->panel->part.name, "vk0256"); /* 64 cells, and a buzzer */
    for (int i = view->document->choices; i > 0; i--) {
        key('c');
        assert_int_equal(view->document->panel->part.bus, BUS_3WIRE);
        assert_int_equal(strcmp(view->document->panel->part.name, "vk0256") == 0, i == 1);
    }
}

TEST(a_scenario_shows_each_combination_and_where_it_fails)
{
    const char *head = "version: 1\nchip: vk0256\nvdd: [3, 5]\nsteps:\n  - wait: 2s\n";
    rig_open(scratch_file("s.yaml", text_of("%s  - expect: {pin: {IRQ: 0}}\n", head)), NULL);
    assert_contains(remarks(), "scenario failed: Line 6");
    key(KEY_HOME);
    key('n');
    assert_int_equal(view->waves.now_ps, 2 * PS_PER_S);
    key('c');
    assert_int_equal(view->playhead.board.config.vdd_mv, 5000);
    scratch_file("s.yaml", text_of("%s  - expect: {pin: {IRQ: 1}}\n\n", head));
    assert_true(app_look_at_files(app));
    assert_contains(remarks(), "scenario passed");
    assert_int_equal(view->playhead.board.config.vdd_mv, 5000);
}

TEST(the_demo_has_changing_text_a_beep_and_one_finding_and_leaves_no_file)
{
    assert_int_equal(setenv("TMPDIR", scratch_path("tmp"), 1), 0);
    assert_int_equal(mkdir(scratch_path("tmp"), 0700), 0);
    rig_open("", NULL);
    assert_int_equal(rmdir(scratch_path("tmp")), 0);
    unsetenv("TMPDIR");
    int changes = 0;
    bool beeped = false;
    for (const char *before = ""; view->playing; view_tick(view, 0.05)) {
        changes += strcmp(before, text_shown()) != 0;
        before = text_shown();
        beeped |= view_tone_millihz(view) > 0;
    }
    assert_true(beeped && changes > 20);
    assert_int_equal(view->document->findings.count, 1);
    assert_int_equal(view->document->findings.items[0].code, FINDING_TIMING);
}

TEST(screenshots_never_replace_a_file)
{
    open_table();
    scratch_file("segsim-001.png", "mine");
    assert_int_equal(chdir(scratch_path("")), 0);
    key('s');
    assert_int_equal(chdir("/"), 0);
    assert_string_equal(file_text(scratch_path("segsim-001.png"), NULL), "mine");
    assert_memory_equal(file_text(scratch_path("segsim-002.png"), NULL), "\x89PNG", 4);
}

TEST(a_glass_full_of_junk_is_not_called_blank)
{
    rig_open(scratch_file("junk.yaml", "chip: vkl076\nsteps: [command: DISPLAY ON, wait: 1s]\n"),
             NULL);
    key(KEY_END);
    assert_contains(describe_blank(view).s, "never written");
    key(KEY_HOME);
    assert_contains(describe_blank(view).s, "Nothing is lit");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clicks_and_typing_reach_the_ram_over_the_bus),
        cmocka_unit_test(text_that_the_glass_cannot_show_is_explained_and_changes_nothing),
        cmocka_unit_test(walking_lights_each_bit_of_every_chip_alone_and_in_order),
        cmocka_unit_test(less_voltage_on_the_glass_loses_contrast_until_it_is_put_back),
        cmocka_unit_test(a_saved_panel_reloads_with_its_picture_and_a_broken_one_keeps_the_old),
        cmocka_unit_test(a_panels_mistakes_are_listed),
        cmocka_unit_test(a_dropped_panel_goes_on_the_capture_and_reloads_there),
        cmocka_unit_test(a_dropped_capture_goes_under_the_open_panel),
        cmocka_unit_test(a_dropped_run_leaves_behind_a_glass_that_is_not_its_own),
        cmocka_unit_test(a_drop_that_fails_or_is_cancelled_leaves_what_was_open),
        cmocka_unit_test(a_guessed_chip_is_owned_up_to_and_can_be_changed),
        cmocka_unit_test(a_scenario_shows_each_combination_and_where_it_fails),
        cmocka_unit_test(the_demo_has_changing_text_a_beep_and_one_finding_and_leaves_no_file),
        cmocka_unit_test(screenshots_never_replace_a_file),
        cmocka_unit_test(a_glass_full_of_junk_is_not_called_blank),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
