#include "render/glass/font.h"
#include "render/glass/sketch.h"
#include "tests/glass/bench.h"

static const char *shown(const struct panel *panel, const char *text)
{
    struct segment_map map = {{0}};
    struct error error;
    if (!panel_write_text(panel, text, &map, &error))
        return text_of("%s", error.message);
    assert_true(panel_shows_text(panel, &map, text));
    return reading(panel, map);
}

TEST(a_real_drivers_ram_reads_as_its_number)
{
    const struct panel *panel = open_panel(SIX_DIGIT, "ht1621");
    assert_string_equal(reading(panel, map_of_ram(&panel->part, "E5ED7CEB0000")), "  0.493");
}

TEST(a_shape_that_is_no_character_reads_as_a_question_mark)
{
    const struct panel *panel = open_panel(SIX_DIGIT, NULL);
    assert_string_equal(reading(panel, lighting(panel, "1A 1C 2B 2C BAT1")), "?1    ");
}

TEST(other_fonts_sevens_and_nines_are_read)
{
    const struct panel *panel = open_panel(SIX_DIGIT, NULL);
    assert_string_equal(reading(panel, lighting(panel, "1A 1B 1C 1F 2A 2B 2C 2F 2G")), "79    ");
}

TEST(numbers_go_to_the_right_and_words_to_the_left)
{
    const struct panel *panel = open_panel(SIX_DIGIT, NULL);
    assert_string_equal(shown(panel, "-12.5"), "  -12.5");
    assert_string_equal(shown(panel, "Err"), "Err   ");
    assert_string_equal(shown(panel, "21°C"), "  21°C");
    assert_string_equal(shown(panel, "7     "), "7     ");
    assert_string_equal(shown(panel, ".5"), "     .5");
}

TEST(text_that_cannot_be_shown_is_refused_with_the_reason)
{
    const struct panel *panel = open_panel(SIX_DIGIT, NULL);
    assert_contains(shown(panel, "1234567"), "needs 7 digits but the glass has 6");
    assert_contains(shown(panel, "1.23456"), "no point after digit 1");
    assert_contains(shown(panel, "12:34"), "no colon after digit 4");
    assert_contains(shown(panel, "WX"), "'W' has no shape on 7 strokes");
    assert_contains(shown(panel, "1\n2"), "more rows");
    assert_contains(shown(open_panel(NULL, "vk0256"), "1"), "no digits");
}

TEST(every_numeral_and_capital_reads_back_on_sixteen_strokes)
{
    const struct panel *panel = open_panel(TEN_CHARACTER, NULL);
    const char *texts[] = {"0123456789", "ABCDEFGHIJ", "KLMNOPQRST", "UVWXYZ+-*/", "SOS 505 5V"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_string_equal(shown(panel, texts[i]), texts[i]);
    assert_string_equal(shown(panel, "Hello"), "HELLO     ");
}

TEST(a_real_drivers_small_letters_are_read)
{
    const struct panel *panel = open_panel(TEN_CHARACTER, "vk0256");
    assert_string_equal(
        reading(panel, map_of_ram(&panel->part, "0000000084008D00822986008D005C18")), "  Center  ");
}

TEST(a_plain_ring_is_zero_in_a_number_and_o_in_a_word)
{
    const struct panel *panel = open_panel(TEN_CHARACTER, NULL);
    const char *ring = "2A1 2A2 2B 2C 2D1 2D2 2E 2F";
    assert_string_equal(reading(panel, lighting(panel, text_of("1B 1C %s", ring))), "10        ");
    assert_string_equal(reading(panel, lighting(panel, text_of("1A1 1A2 1I 1L %s", ring))),
                        "TO        ");
}

TEST(fourteen_strokes_have_one_top_and_one_bottom)
{
    const struct panel *panel = open_table(",SEG0,SEG1,SEG2,SEG3\nCOM0,1A,1E,1H,1L\n"
                                           "COM1,1B,1F,1I,1M\nCOM2,1C,1G1,1J\nCOM3,1D,1G2,1K\n",
                                           NULL);
    assert_int_equal(panel->digits[0].style, 14);
    assert_string_equal(reading(panel, lighting(panel, "1A 1J 1K 1D")), "Z");
    assert_string_equal(reading(panel, lighting(panel, "1E 1F 1H 1M 1B 1C")), "N");
}

TEST(an_expected_text_may_use_look_alikes_but_not_other_shapes)
{
    const struct panel *panel = open_panel(SIX_DIGIT, NULL);
    struct segment_map map = {{0}};
    struct error error;
    assert_true(panel_write_text(panel, "50.5", &map, &error));
    assert_true(panel_shows_text(panel, &map, "SO.S"));
    assert_true(panel_shows_text(panel, &map, "   50.5"));
    const char *wrong[] = {"505", "0.5", "58.5", "50.5   ", "", "50.5\n1", "?0.5"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_false(panel_shows_text(panel, &map, wrong[i]));
}

TEST(writing_text_replaces_the_digits_and_keeps_the_icons)
{
    const struct panel *panel = open_panel(SIX_DIGIT, NULL);
    struct segment_map map = lighting(panel, "BAT2 1A 3DP"),
                       expected = lighting(panel, "BAT2 6B 6C");
    struct error error;
    assert_true(panel_write_text(panel, "1", &map, &error));
    assert_memory_equal(&map, &expected, sizeof map);
}

TEST(one_bit_may_light_several_strokes)
{
    const struct panel *panel =
        open_table(",SEG0,SEG1\nCOM0,1A/1D,1F\nCOM1,1B,1G\nCOM2,1C\nCOM3,1E\n", NULL);
    struct segment_map map = lighting(panel, "1d");
    struct segment_names names;
    panel_names(panel, &map, &names);
    assert_int_equal(names.count, 2);
    assert_string_equal(names.names[0], "1A");
    assert_string_equal(shown(panel, "5"), "5");
    assert_contains(shown(panel, "7"), "digit 1 cannot show '7'");
}

TEST(the_terminal_drawing_shows_strokes_points_and_lit_icons)
{
    const struct panel *panel = open_panel(SIX_DIGIT, NULL);
    struct segment_map map = lighting(panel, "BAT2 5B 5C 5F 5G 5DP 6A 6B 6D 6E 6G");
    char *text = panel_sketch(panel, &map, (struct sketch_options){.columns = 80});
    const char *parts[] = {"╻   ╻  ╺━━━┓   │", "┃   ┃      ┃   │", "┗━━━┫  ┏━━━┛   │",
                           "    ┃  ┃       │", "    ╹• ┗━━━╸   │", "[BAT2]"};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        assert_contains(text, parts[i]);
    assert_lacks(text, "BAT1");
    assert_lacks(text, "\33");
    free(text);
}

TEST(every_line_of_a_terminal_drawing_is_as_wide_as_its_frame)
{
    const char *paths[] = {SIX_DIGIT, TEN_CHARACTER, NULL};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        const struct panel *panel = open_panel(paths[i], "vk0384");
        for (int columns = 62; columns <= 110; columns += 8) {
            char *text =
                panel_sketch(panel, &panel->visible, (struct sketch_options){2, columns, false});
            int first = 0, width = 0;
            for (const char *c = text; *c; c++) {
                if (*c != '\n') {
                    width += (*c & 0xC0) != 0x80;
                    continue;
                }
                first = first ? first : width;
                assert_int_equal(width, first);
                assert_true(width <= columns);
                width = 0;
            }
            free(text);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_real_drivers_ram_reads_as_its_number),
        cmocka_unit_test(a_shape_that_is_no_character_reads_as_a_question_mark),
        cmocka_unit_test(other_fonts_sevens_and_nines_are_read),
        cmocka_unit_test(numbers_go_to_the_right_and_words_to_the_left),
        cmocka_unit_test(text_that_cannot_be_shown_is_refused_with_the_reason),
        cmocka_unit_test(every_numeral_and_capital_reads_back_on_sixteen_strokes),
        cmocka_unit_test(a_real_drivers_small_letters_are_read),
        cmocka_unit_test(a_plain_ring_is_zero_in_a_number_and_o_in_a_word),
        cmocka_unit_test(fourteen_strokes_have_one_top_and_one_bottom),
        cmocka_unit_test(an_expected_text_may_use_look_alikes_but_not_other_shapes),
        cmocka_unit_test(writing_text_replaces_the_digits_and_keeps_the_icons),
        cmocka_unit_test(one_bit_may_light_several_strokes),
        cmocka_unit_test(the_terminal_drawing_shows_strokes_points_and_lit_icons),
        cmocka_unit_test(every_line_of_a_terminal_drawing_is_as_wide_as_its_frame),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
