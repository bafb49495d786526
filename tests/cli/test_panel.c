#include <dlfcn.h>

#include "tests/glass/bench.h"
#include "tests/support/run.h"

#define PANELS "\"$SEGSIM_SOURCE\"/scenarios/examples/panels/"
#define STRICT_C99 "cc -std=c99 -pedantic -Wall -Wextra -Wconversion -Werror"

TEST(every_example_passes_the_check)
{
    struct run run = run_shell("for p in " PANELS "*.yaml " PANELS "*.csv; do "
                               "\"$SEGSIM\" panel check \"$p\" || exit; done");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "Thermostat on vkl076");
    assert_lacks(run.out, "warning");
}

TEST(each_mistake_fails_the_check_and_is_named)
{
    static const char *const cases[][3] = {
        {",SEG0,SEG0\nCOM0,X,Y\n", "bit-twice", "t.csv:2: X and Y are both on SEG0.COM0"},
        {",SEG0,SEG1\nCOM0,X,\nCOM1,,X\n", "name-twice",
         "X is at SEG0, COM0 and again at SEG1, COM1"},
        {",SEG0,SEG1\nCOM0,1A,1F\nCOM1,1B,\nCOM2,1C,1E\nCOM3,,1D\n", "missing-stroke",
         "digit 1 lacks stroke G"},
        {",SEG0,SEG1\nCOM0,A1,F1\nCOM1,B1,\nCOM2,C1,E1\nCOM3,,D1\n", "missing-stroke",
         "digit 1 lacks stroke G"},
        {",SEG32\nCOM0,X\n", "no-such-pin", "SEG32, which ht1621 does not have"},
        {",SEG0\nCOM0,X\nCOM4,Y\n", "no-such-pin", "COM4, which ht1621 does not have"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        scratch_file("t.csv", cases[i][0]);
        struct run run = run_segsim("panel check t.csv --chip ht1621 --json");
        assert_int_equal(run.status, 1);
        assert_string_equal(json_text_at(run_json(run), "problems.0.code"), cases[i][1]);
        assert_contains(json_text_at(run_json(run), "problems.0.message"), cases[i][2]);
    }
}

TEST(wiring_two_lines_to_one_pin_fails_the_check_and_preview_says_so_too)
{
    scratch_file("t.csv", ",SEG0,SEG1\nCOM0,X,Y\n");
    scratch_file("g.yaml", "table: t.csv\nwiring: {SEG1: SEG0}\n");
    assert_int_equal(run_segsim("panel check g.yaml").status, 1);
    assert_contains(run_segsim("preview g.yaml").err, "X and Y are both on SEG0.COM0");
}

TEST(shared_cells_and_cut_down_digits_are_no_mistake)
{
    scratch_file("t.csv", ",SEG0,SEG1\nCOM0,1B/1C,2B\nCOM1,2A/2D/2E/2G,2C\n");
    assert_contains(run_segsim("panel check t.csv").out, "No problems found.");
}

TEST(doubtful_names_and_ratings_warn_without_failing)
{
    scratch_file("t.csv", ",SEG0\nCOM0,1ADEG\n");
    scratch_file("g.yaml", "table: t.csv\nglass: {duty: 1/4}\n");
    struct run run = run_segsim("panel check g.yaml --chip vk0256");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "joined-names");
    assert_contains(run.out, "wrong-duty");
}

TEST(art_goes_to_a_file_but_never_over_the_panels_own)
{
    assert_int_equal(run_segsim("panel art " PANELS "six-digit.csv -o art.svg").status, 0);
    assert_contains(run_segsim("preview art.svg --ram E5ED7CEB").out, "\"  0.493\"");
    const char *before = file_text(scratch_path("art.svg"), NULL);
    scratch_file("g.yaml", "artwork: art.svg\n");
    assert_int_equal(run_segsim("panel art g.yaml -o art.svg").status, 2);
    assert_string_equal(file_text(scratch_path("art.svg"), NULL), before);
}

TEST(wrong_usage_exits_2)
{
    const char *lines[] = {"lint " PANELS "six-digit.csv", "check", "check gone.csv",
                           "art " PANELS "six-digit.csv --json",
                           "header " PANELS "six-digit.csv --prefix 7seg"};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        assert_int_equal(run_segsim("panel %s", lines[i]).status, 2);
}

/* Firmware as a user would write it: it prints over old text, and gives what goes on the bus. */
static const char firmware[] = "#include \"glass.h\"\n"
                               "int render(const char *text, uint8_t *out, int *first);\n"
                               "int render(const char *text, uint8_t *out, int *first)\n"
                               "{\n"
                               "    uint8_t ram[LCD_RAM_SIZE] = {0};\n"
                               "    int count = 0;\n"
                               "    lcd_print(ram, 0, \"8.8:8.8.8.8.\");\n"
                               "    lcd_print(ram, 0, text);\n"
                               "    lcd_set(ram, ICON, 1);\n"
                               "    for (int i = 0; i < LCD_RAM_SIZE; i += I2C ? 2 : 1)\n"
                               "#if I2C\n"
                               "        out[count++] = lcd_byte(ram, i);\n"
                               "#else\n"
                               "        out[count++] = ram[i];\n"
                               "#endif\n"
                               "    *first = LCD_RAM_FIRST;\n"
                               "    return count;\n"
                               "}\n";

static struct segment_map run_firmware(const char *library, const struct part *part,
                                       const char *text)
{
    void *handle = dlopen(library, RTLD_NOW);
    assert_non_null(handle);
    int (*render)(const char *, uint8_t *, int *);
    *(void **)&render = dlsym(handle, "render");
    uint8_t data[MOST_ADDRESSES + 2] = {0xC8};
    int first, count = render(text, data + 2, &first);
    dlclose(handle);

    static struct board board;
    struct board_config config = board_config_default(part);
    board_init(&board, &config);
    struct host host = board_host(&board);
    if (part->bus == BUS_I2C) {
        data[1] = (uint8_t)first;
        assert_true(host_i2c_write(&host, VKL_ADDRESS, data, count + 2));
    } else {
        host_commands(&host, (const uint8_t[]){0x01, 0x03, 0x29}, part->commons > 4 ? 2 : 3);
        host_write(&host, part->address_bits, first, data + 2, count);
    }
    return board_lit(&board);
}

TEST(firmware_built_on_the_header_puts_the_right_text_on_each_part)
{
    static const char *const cases[][4] = {
        {"kitchen-timer", "BELL", "19:07", "19:07"},
        {"thermostat", "HEAT", "23.406:59", "23.4\n06:59"},
        {"energy-meter", "KWH", "012345.6789.Ab", "012345.67\n89.Ab"},
        {"text-display", "FM", "Quick fox 1JUMPS 2.468+", "QUICK FOX 1\nJUMPS 2.468+"},
        {"water-meter", "LEAK",
         "Err  .123 -\x7F"
         "C",
         "Err  .123\n -°C"},
    };
    scratch_file("firmware.c", firmware);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *path =
            source_path(text_of("scenarios/examples/panels/%s.panel.yaml", cases[i][0]));
        const struct panel *panel = open_panel(path, NULL);
        struct run run =
            run_segsim("panel header '%s' -o glass.h && " STRICT_C99
                       " -shared -fPIC -DICON=LCD_SEG_%s -DI2C=%d firmware.c -o firmware%zu.so",
                       path, cases[i][1], panel->part.bus == BUS_I2C, i);
        assert_string_equal(run.err, "");
        struct segment_map lit =
            run_firmware(scratch_path(text_of("firmware%zu.so", i)), &panel->part, cases[i][2]);
        assert_string_equal(reading(panel, lit), cases[i][3]);
        assert_true(segment_lit(panel_find(panel, cases[i][1]), &lit));
    }
}

TEST(any_names_give_a_header_that_compiles)
{
    scratch_file("t.csv", ",SEG0,SEG1\nCOM0,温度,a-b\nCOM1,a b,°C\nCOM2,*\\,%\nCOM3,A_B_2,x?\?\n");
    scratch_file("g.yaml", "name: '*/ #error /* ?\?/'\ntable: t.csv\n");
    scratch_file(
        "use.c",
        "#include \"odd.h\"\n#include \"odd.h\"\nint c = ODD_SEG_DEGC + ODD_SEG_PERCENT;\n");
    struct run run = run_segsim(
        "panel header g.yaml --chip ht1621 --prefix odd > odd.h && " STRICT_C99 " -c use.c");
    assert_string_equal(run.err, "");
    assert_int_equal(run.status, 0);
}

TEST(art_does_not_replace_a_drawing_that_was_edited)
{
    for (int i = 0; i < 2; i++)
        assert_int_equal(run_segsim("panel art " PANELS "six-digit.csv -o mine.svg").status, 0);
    scratch_file("mine.svg", "<svg/>");
    struct run run = run_segsim("panel art " PANELS "six-digit.csv -o mine.svg");
    assert_int_equal(run.status, 2);
    assert_contains(run.err, "mine.svg: exists");
    assert_string_equal(file_text(scratch_path("mine.svg"), NULL), "<svg/>");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_example_passes_the_check),
        cmocka_unit_test(each_mistake_fails_the_check_and_is_named),
        cmocka_unit_test(wiring_two_lines_to_one_pin_fails_the_check_and_preview_says_so_too),
        cmocka_unit_test(shared_cells_and_cut_down_digits_are_no_mistake),
        cmocka_unit_test(doubtful_names_and_ratings_warn_without_failing),
        cmocka_unit_test(art_goes_to_a_file_but_never_over_the_panels_own),
        cmocka_unit_test(wrong_usage_exits_2),
        cmocka_unit_test(firmware_built_on_the_header_puts_the_right_text_on_each_part),
        cmocka_unit_test(any_names_give_a_header_that_compiles),
        cmocka_unit_test(art_does_not_replace_a_drawing_that_was_edited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
