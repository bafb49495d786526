/* Artwork as a document; these run without the draw feature too. */
#include "render/draw/artwork_lint.h"
#include "render/draw/auto_art.h"
#include "tests/draw/svg.h"

static struct problems problems;

static void lint(const struct panel *panel)
{
    struct error error;
    problems = (struct problems){0};
    assert_true(artwork_lint(panel, &problems, &error));
}

TEST(artwork_alone_is_a_panel_if_its_shapes_have_pins)
{
    const char *path =
        svg_file("<rect data-seg='3' data-com='1' id='rect12'/>"
                 "<g data-seg='SEG4' data-com='COM2' inkscape:label='BELL'><rect/></g>"
                 "<defs><rect data-seg='5' data-com='0'/></defs>");
    assert_string_equal(wiring_of(open_panel(path, NULL)), "BELL=4.2 SEG3.COM1=3.1");
}

TEST(a_shape_is_found_by_id_label_or_title_in_any_case)
{
    lint(art_panel("X,Y,Z", "<rect id='x'/><g><rect id='rect1' inkscape:label='Y'/></g>"
                            "<rect><title> z </title></rect>"));
    assert_int_equal(problems.count, 0);
}

TEST(an_editors_own_id_is_not_a_name)
{
    lint(art_panel("G1,X", "<g id='g1'><rect/></g><rect id='X'/>"));
    assert_int_equal(problems.count, 1);
    assert_contains(problems.items[0].message, "G1 has no shape");
}

TEST(a_named_shape_with_no_wire_is_reported_unless_it_is_printed)
{
    lint(art_panel("BAT1,X",
                   "<rect id='X'/>\n<g inkscape:label='BAT7'><rect/></g><rect id='frame'/>"
                   "<g inkscape:label='Printed'><rect id='LOGO'/></g>"));
    assert_int_equal(problems.errors, 2);
    assert_int_equal(problems.warnings, 1);
    assert_contains(problems.items[0].message, "a.svg:2: the shape 'BAT7' has no wire");
    assert_contains(problems.items[0].message, "did you mean 'BAT1'?");
}

TEST(a_shape_on_a_hidden_layer_does_not_count)
{
    lint(art_panel("X", "<g style='display:none'><rect id='X'/><rect id='OLD'/></g>"));
    assert_int_equal(problems.count, 1);
    assert_string_equal(problems.items[0].code, "no-shape");
}

TEST(the_table_wins_over_a_shapes_own_pins)
{
    assert_string_equal(wiring_of(art_panel("X", "<rect id='X' data-seg='7' data-com='2'/>")),
                        "X=0.0");
}

TEST(the_automatic_drawing_loads_again_as_the_same_glass)
{
    const char *paths[] = {SIX_DIGIT, TEN_CHARACTER,
                           source_path("scenarios/examples/panels/kitchen-timer.csv"),
                           scratch_file("odd.csv", ",SEG0,SEG1\nCOM0,<b>&amp;,\"]]>\"\"'\"\n")};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        const struct panel *panel = open_panel(paths[i], "vk0256");
        const char *wiring = wiring_of(panel), *text = reading(panel, panel->visible);
        char *svg = auto_art(panel);
        panel = open_panel(scratch_file("a.svg", svg), "vk0256");
        free(svg);
        assert_string_equal(wiring_of(panel), wiring);
        assert_string_equal(reading(panel, panel->visible), text);
        lint(open_panel(scratch_file("g.yaml", text_of("table: %s\nartwork: a.svg", paths[i])),
                        NULL));
        assert_int_equal(problems.count, 0);
    }
}

TEST(artwork_may_declare_any_encoding)
{
    const char *svg = "<?xml version='1.0' encoding='Shift_JIS'?><svg><rect data-seg='0' "
                      "data-com='0'><title>\x81\x8B"
                      "C</title></rect></svg>";
    assert_string_equal(wiring_of(open_panel(scratch_file("a.svg", svg), NULL)), "°C=0.0");
}

TEST(bad_artwork_is_refused_at_its_line)
{
    assert_contains(refusal(svg_file("\n<g><rect></g>"), NULL), "a.svg:2: ");
    assert_contains(refusal(svg_file("\n\n<rect data-seg='1'/>"), NULL),
                    "a.svg:3: a wired shape needs both");
    assert_contains(refusal(svg_file("<rect/>"), NULL), "no segment is wired");
    assert_contains(refusal(svg_file("<rect data-seg='99' data-com='0'/>"), NULL), "SEG99");
    assert_contains(refusal(scratch_file("a.svg", "<html>svg</html>"), NULL), "not an SVG drawing");
}

TEST(an_entity_from_another_file_is_not_read)
{
    const char *outside = scratch_file("outside.txt", "OUTSIDE");
    const char *svg = text_of("<!DOCTYPE svg [<!ENTITY e SYSTEM '%s'>]><svg><rect data-seg='0' "
                              "data-com='0'><title>X&e;</title></rect></svg>",
                              outside);
    assert_string_equal(wiring_of(open_panel(scratch_file("a.svg", svg), NULL)), "X=0.0");
}

TEST(an_id_as_illustrator_escapes_it_is_a_name)
{
    lint(art_panel("24H,%RH", "<rect id='_x32_4H'/><rect id='_x25_RH'/>"));
    assert_int_equal(problems.count, 0);
}

TEST(the_shape_of_an_unconnected_segment_is_neither_wired_nor_printed)
{
    svg_file("<g id='X' data-seg='0' data-com='0'><rect id='OLD'/></g><rect id='Y'/>"
             "<rect id='Z' data-seg='5' data-com='0'/>");
    scratch_file("t.csv", ",SEG0,SEG1\nCOM0,X,Y\n");
    const char *text = "table: t.csv\nartwork: a.svg\nwiring: {SEG0: NC}\n";
    const struct panel *panel = open_panel(scratch_file("g.yaml", text), NULL);
    assert_string_equal(wiring_of(panel), "Y=1.0 Z=5.0");
    lint(panel);
    assert_int_equal(problems.count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(artwork_alone_is_a_panel_if_its_shapes_have_pins),
        cmocka_unit_test(a_shape_is_found_by_id_label_or_title_in_any_case),
        cmocka_unit_test(an_editors_own_id_is_not_a_name),
        cmocka_unit_test(a_named_shape_with_no_wire_is_reported_unless_it_is_printed),
        cmocka_unit_test(a_shape_on_a_hidden_layer_does_not_count),
        cmocka_unit_test(the_table_wins_over_a_shapes_own_pins),
        cmocka_unit_test(the_automatic_drawing_loads_again_as_the_same_glass),
        cmocka_unit_test(artwork_may_declare_any_encoding),
        cmocka_unit_test(bad_artwork_is_refused_at_its_line),
        cmocka_unit_test(an_entity_from_another_file_is_not_read),
        cmocka_unit_test(an_id_as_illustrator_escapes_it_is_a_name),
        cmocka_unit_test(the_shape_of_an_unconnected_segment_is_neither_wired_nor_printed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
