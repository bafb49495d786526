#include "render/glass/build.h"
#include "render/glass/lint.h"
#include "tests/glass/bench.h"
#include "tests/support/run.h"

static const char *file_with(const char *lines)
{
    return scratch_file("g.panel.yaml", text_of("table: %s\n%s\n", SIX_DIGIT, lines));
}

TEST(the_least_panel_file_is_a_table_and_a_rating)
{
    scratch_file("t.csv", ",SEG0\nCOM0,X\n");
    const char *text = "table: t.csv\nglass: {volts: 3.3, duty: 1/4, bias: 1/3}\n";
    const struct panel *panel = open_panel(scratch_file("any-name", text), NULL);
    assert_string_equal(wiring_of(panel), "X=0.0");
    assert_int_equal(panel->rating.mv, 3300);
    assert_int_equal(panel->rating.commons, 4);
    assert_int_equal(panel->rating.bias, 3);
}

TEST(wiring_moves_single_lines_and_ranges_in_either_direction)
{
    const struct panel *panel = open_panel(
        file_with(
            "wiring: {SEG0..SEG9: SEG27..SEG18, SEG10: SEG9, seg11: seg12, COM0..3: COM3..0}"),
        "vkl076");
    assert_contains(wiring_of(panel), "1A=9.0 1B=9.1 1C=9.2 1D=12.3");
    assert_contains(wiring_of(panel), "6A=27.0");
    assert_contains(wiring_of(panel), "2F=18.0");
}

TEST(wiring_by_glass_pin_covers_com_pins_too)
{
    scratch_file("t.csv", "PIN,1,2,3,4\nCOM1,COM1,X,,Z\nCOM2,,Y,COM2\n");
    const char *text = "table: t.csv\nwiring: {1: COM3, 3: COM1, 2: SEG7, 4: SEG5}\n";
    assert_string_equal(wiring_of(open_panel(scratch_file("g.yaml", text), NULL)),
                        "X=7.3 Y=7.1 Z=5.3");
    assert_contains(refusal(scratch_file("g.yaml", "table: t.csv\nwiring: {2: SEG7}\n"), NULL),
                    "g.yaml:2: wiring leaves out pin 4, which has Z");
}

TEST(rows_set_the_reading_order_and_can_make_an_icon_a_point)
{
    const struct panel *panel = open_panel(file_with("rows: [[6..4], [1, BAT1, 2, 3]]"), NULL);
    assert_string_equal(reading(panel, lighting(panel, "6B 6C 1G BAT1")), "1  \n-.  ");
}

TEST(a_colon_that_does_not_say_where_it_is_goes_between_pairs)
{
    const struct panel *panel =
        open_panel(source_path("scenarios/examples/panels/kitchen-timer.csv"), NULL);
    assert_string_equal(reading(panel, panel->visible), "18:88");
}

TEST(colours_take_three_digits_or_six)
{
    const struct panel *panel =
        open_panel(file_with("colours: {background: '#1a2', bezel: 010203}"), NULL);
    assert_int_equal(panel->colours.background, 0x11AA22);
    assert_int_equal(panel->colours.bezel, 0x010203);
}

TEST(each_mistake_is_named_at_its_line)
{
    static const char *const cases[][2] = {
        {"version: 2", "reads version 1"},
        {"colors: {}", "did you mean 'colours'"},
        {"chip: vk0265", "did you mean 'vk0256'"},
        {"glass: 3.3", "glass must be a map"},
        {"glass: {volts: 33}", "from 1 V to 15 V"},
        {"glass: {volts: high}", "volts: "},
        {"glass: {duty: 0.25}", "a fraction from 1/2"},
        {"glass: {bias: [1/3]}", "a fraction from 1/2"},
        {"colours:\n  bezel: #112233", "with the quotes"},
        {"rows: [[1..5]]", "digit 6 is in no row"},
        {"rows: [[1..7]]", "no digit 7"},
        {"rows: [[1..6], [2]]", "digit 2 is in rows twice"},
        {"rows: [[BAT1, 1..6]]", "no digit before it"},
        {"rows: [[1..6, COL]]", "'COL' is not a digit"},
        {"rows: [1, 2, 3, 4, 5, 6]", "[[1, 2"},
        {"wiring: {SEG12: SEG0}", "the table has no SEG12"},
        {"wiring: {SEG0..SEG3: SEG4..SEG6}", "is 4 pins but"},
        {"wiring: {SEG0: COM1}", "cannot go to a COM pin"},
        {"wiring: {SEG0: 4}", "not a pin of the chip"},
        {"wiring: {SEG0..1: SEG1..0, SEG1: SEG5}", "SEG1 is wired twice"},
        {"artwork:", "not a usable path"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *message = refusal(file_with(cases[i][0]), NULL);
        assert_contains(message,
                        strchr(cases[i][0], '\n') ? "g.panel.yaml:3: " : "g.panel.yaml:2: ");
        assert_contains(message, cases[i][1]);
    }
    assert_contains(refusal(scratch_file("g.yaml", "version: 1\n"), NULL),
                    "needs a table or artwork");
    assert_contains(refusal(scratch_file("g.yaml", "table: gone.csv\n"), NULL), "g.yaml:1: ");
}

static void assert_same_keys(json_t *object, const char *const *keys)
{
    json_t *properties = json_object_get(object, "properties");
    size_t count = 0;
    for (; keys[count]; count++)
        assert_non_null(json_object_get(properties, keys[count]));
    assert_int_equal(json_object_size(properties), count);
    assert_true(json_is_false(json_object_get(object, "additionalProperties")));
}

TEST(the_schema_has_exactly_the_keys_that_are_read)
{
    json_t *schema =
        json_load_file(source_path("docs/schemas/panel.schema.json"), JSON_REJECT_DUPLICATES, NULL);
    assert_non_null(schema);
    assert_same_keys(schema, panel_file_keys);
    assert_same_keys(json_at(schema, "properties.glass"), panel_glass_keys);
    assert_same_keys(json_at(schema, "properties.colours"), panel_colour_keys);
    json_decref(schema);
}

static const char *with_table(const char *lines)
{
    return scratch_file("g.yaml", text_of("table: t.csv\n%s\n", lines));
}

TEST(an_unconnected_pin_loses_its_segments_and_its_turn)
{
    scratch_file("t.csv", "PIN,1,2,3\nCOM0,U,V,W\nCOM1,X,Y,Z\n");
    assert_string_equal(wiring_of(open_panel(with_table("wiring: {2: NC, COM1: nc}"), "ht1621")),
                        "U=0.0 W=1.0");
    assert_contains(refusal(with_table("wiring: {1..3: NC}"), NULL), "every segment unconnected");
}

TEST(a_range_of_glass_pins_may_go_to_a_list)
{
    scratch_file("t.csv", "PIN,1,2,3,4\nCOM0,U,V,W,X\n");
    assert_string_equal(
        wiring_of(open_panel(with_table("wiring: {1..4: [SEG7, NC, SEG3..SEG2]}"), "ht1621")),
        "U=7.0 W=3.0 X=2.0");
    assert_contains(refusal(with_table("wiring: {1..4: [SEG7, NC]}"), NULL),
                    "1..4 is 4 pins but its list is 2");
}

TEST(another_makers_lettering_is_noticed_and_can_be_declared)
{
    scratch_file("t.csv", ",S0,S1,S2,S3\nCOM0,1A,1B,1C,1D\nCOM1,1E,1F,1G,1I\n"
                          "COM2,1H,1J,1K,1L\nCOM3,1M,1N\n");
    static struct problems before, after;
    panel_lint_names(open_panel(with_table(""), NULL), &before);
    assert_string_equal(before.items[0].code, "other-lettering");
    const struct panel *panel =
        open_panel(with_table("strokes: {G: G1, I: G2, J: I, K: J, L: M, M: L, N: K}"), NULL);
    panel_lint_names(panel, &after);
    assert_int_equal(after.count, 0);
    assert_string_equal(reading(panel, lighting(panel, "1A 1J 1M")), "T");
    assert_string_equal(reading(panel, lighting(panel, "1H 1K 1L 1N")), "X");
    assert_contains(refusal(with_table("strokes: {N: Q}"), NULL), "g.yaml:2: 'Q' is not a stroke");
    assert_contains(refusal(with_table("strokes: {1N: K}"), NULL), "'1N' is not a letter");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_least_panel_file_is_a_table_and_a_rating),
        cmocka_unit_test(wiring_moves_single_lines_and_ranges_in_either_direction),
        cmocka_unit_test(wiring_by_glass_pin_covers_com_pins_too),
        cmocka_unit_test(rows_set_the_reading_order_and_can_make_an_icon_a_point),
        cmocka_unit_test(a_colon_that_does_not_say_where_it_is_goes_between_pairs),
        cmocka_unit_test(colours_take_three_digits_or_six),
        cmocka_unit_test(each_mistake_is_named_at_its_line),
        cmocka_unit_test(the_schema_has_exactly_the_keys_that_are_read),
        cmocka_unit_test(an_unconnected_pin_loses_its_segments_and_its_turn),
        cmocka_unit_test(a_range_of_glass_pins_may_go_to_a_list),
        cmocka_unit_test(another_makers_lettering_is_noticed_and_can_be_declared),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
