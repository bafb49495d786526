#include <iconv.h>

#include "tests/glass/bench.h"

#define ONE_DIGIT "1A=0.0 1B=0.1 1C=0.2 1D=1.3 1E=1.2 1F=1.0 1G=1.1 1DP=0.3"
#define PLAIN ",SEG0,SEG1\nCOM0,1A,1F\nCOM1,1B,1G\nCOM2,1C,1E\nCOM3,1DP,1D\n"

static const char *wired(const char *table)
{
    return wiring_of(open_table(table, "ht1621"));
}

static const char *refused(const char *table, const char *chip)
{
    return refusal(scratch_file("t.csv", table), chip);
}

static const char *encoded_file(const char *text, const char *encoding)
{
    char in[512], out[2048], *from = in, *to = out;
    size_t in_left = (size_t)snprintf(in, sizeof in, "%s", text), out_left = sizeof out;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &from, &in_left, &to, &out_left), 0);
    iconv_close(converter);
    return scratch_bytes("t.csv", out, sizeof out - out_left);
}

TEST(one_digit_reads_the_same_however_its_table_is_laid_out)
{
    static const char *const tables[] = {
        PLAIN,
        ",COM0,COM1,COM2,COM3\nSEG0,1A,1B,1C,1DP\nSEG1,1F,1G,1E,1D",
        ",SEG0,SEG1\nCOM1,1A,1F\nCOM2,1B,1G\nCOM3,1C,1E\nCOM4,1DP,1D\n",
        ",seg 1,Seg_0\ncom3,1d,1dp\nCom 2,1e,1c\ncom1,1g,1b\nCOM-0,1f,1a\n",
        ";SEG0;SEG1\r\nCOM0;1A;1F\r\nCOM1;1B;1G\r\nCOM2;1C;1E\r\nCOM3;1DP;1D\r\n",
        "\tSEG0\tSEG1\rCOM0\t1A\t1F\rCOM1\t1B\t1G\rCOM2\t1C\t1E\rCOM3\t1DP\t1D\r",
        "||S0|S1|\n|-|-|-|\n|COM0|1A|1F|\n|COM1|1B|1G|\n|COM2|1C|1E|\n|COM3|1DP|1D|\n",
        ("Pin table: LCD-7, rev. B\nYear,2024\n\n,,\n" PLAIN "\nAll sizes in mm\n"),
        "Pin table\n\n,COM0,COM1,COM2,COM3\n\nSEG0,1A,1B,1C,1DP\n\nSEG1,1F,1G,1E,1D\nEnd",
        ",,,SEG0,SEG1,,\n,,COM0, 1A ,\"1F\",,\n,,COM1,1B,1G\n,,COM2,1C,1E\n,,COM3,1DP,1D\n",
        "COM0,1A,1F\nCOM1,1B,1G\nCOM2,1C,1E\nCOM3,1DP,1D\n,SEG0,SEG1\n",
        "COM3,COM2,COM1,COM0,\n1DP,1C,1B,1A,SEG0\n1D,1E,1G,1F,SEG1",
        ",COM0,COM1,COM2,COM3,Notes\nSEG0,1A,1B,1C,1DP,checked\nSEG1,1F,1G,1E,1D",
        "LCD-7\nPIN  SEG0 SEG1 \nCOM0 1A   1F\nCOM1 1B 1G\n COM2 1C 1E\nCOM3 1DP 1D\n",
        "PIN COM0 COM1 COM2 COM3\nSEG0 1A 1B 1C 1DP\nSEG1 1F 1G 1E 1D\nSEG2 / / / /",
        "SEG,0,1\nCOM0,1A,1F\nCOM1,1B,1G\nCOM2,1C,1E\nCOM3,1DP,1D\n",
        ",SEG0,SEG1,Notes\nCOM0,1A,1F,top\nCOM1,1B,1G\nCOM2,1C,1E\nCOM3,1DP,1D\n",
        ",SEG0\nCOM0,1A\nCOM1,1B\nCOM2,1C\nCOM3,1DP\n\n,SEG1\nCOM0,1F\nCOM1,1G\nCOM2,1E\nCOM3,1D\n",
        "，ＳＥＧ０，SEG1\nCOM0，１Ａ，1F\u00A0\nCOM1，1B，1G\nCOM2，1C，1E\nCOM3，1DP，1D\n",
    };
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        assert_string_equal(wired(tables[i]), ONE_DIGIT);
}

TEST(glass_pins_go_to_the_seg_pins_in_order_passing_over_the_com_pins)
{
    static const char *const tables[] = {
        "PIN,1,2,3,4,5,6\nCOM1,COM1,/,/,/,1A,1F\nCOM2,/,COM2,/,/,1B,1G\n"
        "COM3,/,/,COM3,/,1C,1E\nCOM4,/,/,/,COM4,1DP,1D\n",
        "PIN,1,2,3,4,5,6\nCOM1,1A,NC,NC,NC,COM1,1F\nCOM2,1B,NC,NC,COM2,NC,1G\n"
        "COM3,1C,NC,COM3,NC,NC,1E\nCOM4,1DP,COM4,NC,NC,NC,1D\n",
        "PIN,1,2,3,4,5,6\nCOM1,COM,,,,1A,1F\nCOM2,,COM,,,1B,1G\nCOM3,,,com,,1C,1E\n"
        "COM4,,,,COM,1DP,1D\n",
        "1,2,3,4,5,6\nCOM0,,,,1A,1F\n,COM1,,,1B,1G\n,,COM2,,1C,1E\n,,,COM3,1DP,1D\n",
        "PIN,COM1,COM2,COM3,COM4\n1,1A,1B,1C,1DP\n2,1F,1G,1E,1D\n3,COM1\n4,,COM2\n5,,,COM3\n6,,,,"
        "COM4",
    };
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        assert_string_equal(wired(tables[i]), ONE_DIGIT);
    const struct panel *panel = open_table(tables[0], "vk1024b");
    assert_int_equal(panel_find(panel, "1F")->seg, 20);
    assert_contains(panel->notes[0].s, "pins 5..6 are taken as wired in order to SEG19..SEG20");
}

TEST(icons_named_like_seg_lines_do_not_turn_the_table)
{
    const char *table = "PIN,1,2,3,4,5,6\nCOM1,S1,S3,S5,S7,COM1\nCOM2,S2,S4,S6,S8,,COM2\n";
    assert_string_equal(wired(table), "S1=0.0 S2=0.1 S3=1.0 S4=1.1 S5=2.0 S6=2.1 S7=3.0 S8=3.1");
}

TEST(seg_names_win_over_pin_numbers_when_a_table_has_both)
{
    assert_string_equal(wired("PIN,5,6\n,SEG7,SEG3\nCOM0,X,Y\n"), "X=7.0 Y=3.0");
}

TEST(every_encoding_gives_the_same_names)
{
    static const struct {
        const char *mark, *encoding, *name;
    } cases[] = {
        {"\uFEFF", "UTF-8", "°C"},
        {"\uFEFF", "UTF-16LE", "温度"},
        {"\uFEFF", "UTF-16BE", "°C"},
        {"", "UTF-16LE", "°C"},
        {"", "UTF-16BE", "°C"},
        {"\uFEFF", "UTF-32LE", "°C"},
        {"", "Windows-1252", "°C"},
        {"", "Windows-1252", "m³"},
        {"", "Windows-1252", "€"},
        {"", "GBK", "温度"},
        {"", "GBK", "℃"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *text = text_of("%s,SEG0\r\nCOM0,%s\r\n", cases[i].mark, cases[i].name);
        const struct panel *panel = open_panel(encoded_file(text, cases[i].encoding), NULL);
        assert_string_equal(panel->segments[0].name, cases[i].name);
        assert_int_equal(panel->note_count, cases[i].encoding[0] != 'U');
        if (panel->note_count)
            assert_contains(panel->notes[0].s, cases[i].encoding);
    }
}

TEST(the_letter_may_come_first_only_where_that_completes_a_digit)
{
    const struct panel *panel = open_table(
        ",SEG0,SEG1,SEG2\nCOM0,A1,F1,B2\nCOM1,B1,G1,C2\nCOM2,C1,E1,P2\nCOM3,P1,D1\n", NULL);
    assert_int_equal(panel->digit_count, 1);
    assert_string_equal(reading(panel, lighting(panel, "B1 1C P1 B2 C2 P2")), "1.");
    assert_int_equal(panel_find(panel, "B2")->kind, SEGMENT_ICON);
    assert_int_equal(panel_find(panel, "P2")->kind, SEGMENT_ICON);
}

TEST(names_that_only_look_like_strokes_are_icons)
{
    const struct panel *panel = open_table(PLAIN ",SEG2,SEG3\nCOM0,24H,4G\nCOM1,B1,5V\n", NULL);
    assert_int_equal(panel->digit_count, 1);
    const char *names[] = {"24H", "4G", "B1", "5V"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_int_equal(panel_find(panel, names[i])->kind, SEGMENT_ICON);
}

TEST(a_slash_parts_names_but_not_units)
{
    assert_string_equal(wired(",SEG0,SEG1,SEG2\nCOM0,km/h,AM / SUN1,N/C\n"),
                        "AM=1.0 km/h=0.0 SUN1=1.0");
}

TEST(each_open_reading_is_noted_with_the_way_to_settle_it)
{
    assert_int_equal(open_table(PLAIN, NULL)->note_count, 0);
    assert_contains(open_table(",SEG0,SEG1\nCOM0,X,-\n", NULL)->notes[0].s, "name it MINUS");
    assert_contains(open_table(",SEG0\nCOM1,X\nCOM2,Y\n", "ht1621")->notes[0].s, "empty COM0");
    assert_contains(open_table(",SEG1\nCOM1,X\n", "ht1621")->notes[0].s,
                    "if it is the chip's SEG0");
    assert_string_equal(wired(",SEG0\nCOM0\nCOM1,X\nCOM2,Y\n"), "X=0.1 Y=0.2");
    const struct panel *panel =
        open_table(",SEG0,SEG1\nCOM0,1A,1F\nCOM1,1B,1G\nCOM2,1C,1E\nCOM3,1H,1D\n", NULL);
    assert_string_equal(reading(panel, lighting(panel, "1B 1C 1H")), "1.");
    assert_contains(panel->notes[0].s, "taken as its point");
}

TEST(a_name_that_would_be_lost_is_an_error_at_its_line)
{
    assert_contains(refused(",SEG0,SGE1\nCOM0,X,Y\n", NULL),
                    "t.csv:2: 'Y' in column 3 is on no SEG");
    assert_contains(refused(",SEG0\nCOM0,X,Y\n", NULL), "t.csv:2: 'Y' in column 3 is on no SEG");
    assert_contains(refused(",SEG0,SEG1\nCOM0,X,Y\n\n,Z,W\n", NULL),
                    "t.csv:4: 'Z' in column 2 is on no COM");
    assert_contains(refused(",SEG0,SEG1\nfirst,X,Y\nCOM1,Z,W\n", NULL), "t.csv:2: 'X'");
    assert_contains(refused(",SEG0,SEG1,SEG2\nCOM0,X,Y\nC0M1,S1,S2,S3\n", NULL), "t.csv:3:");
    assert_contains(refused(",SEG0,SEG1,SEG2\nC0M0,X\nCOM1,Z,W\n", NULL), "t.csv:2: 'C0M0'");
    assert_contains(refused(",SEG0,SEG1\nCOM0,X,Y\nCOM1,COM2,Z\nCOM2,V,W\n", NULL), "t.csv:3:");
}

TEST(what_is_no_pin_table_is_refused_with_the_cause)
{
    assert_contains(refused("", NULL), "no COM line found");
    assert_contains(refused("time,CS,WR\n0,1,1\n", NULL), "no COM line found");
    assert_contains(refused("COM0,1A,1B\n", NULL), "has no pins to cross");
    assert_contains(refused(",SEG0\nCOM0,NC\n", NULL), "names no segment");
    assert_contains(refused(",SEG0\nCOM0,\"X\n", NULL), "t.csv:2: a quote is never closed");
    assert_contains(refused(text_of(",SEG0\nCOM0,%070d\n", 7), NULL), "shorten it");
    assert_contains(refused("PK\3\4 sheet", NULL), "save the sheet as CSV");
    assert_contains(refusal(scratch_bytes("t.csv", ",SEG0\0\nCOM0,X", 13), NULL), "is not text");
    assert_contains(refusal(scratch_path("none.csv"), NULL), "cannot open");
    assert_contains(refusal(source_path("render"), NULL), "cannot read");
}

TEST(pins_that_the_part_lacks_are_named_with_the_wiring_that_would_do)
{
    assert_contains(refused(PLAIN, "vkl076"), "its SEG pins are SEG9..SEG27");
    assert_contains(refused(PLAIN, "vkl076"), "'wiring: {SEG0..SEG1: SEG9..SEG10}'");
    assert_contains(refusal(SIX_DIGIT, "vk1024b"), "needs 12, so choose a larger chip");
    assert_contains(refusal(TEN_CHARACTER, "ht1621"), "its COM pins are COM0..COM3");
}

TEST(without_a_chip_the_smallest_part_of_the_right_duty_is_chosen)
{
    assert_string_equal(open_panel(SIX_DIGIT, NULL)->part.name, "ht1621");
    assert_string_equal(open_panel(TEN_CHARACTER, NULL)->part.name, "vk0192");
    assert_string_equal(open_table(",SEG9\nCOM0,X\n", NULL)->part.name, "vkl076");
    assert_string_equal(open_table(",SEG47\nCOM0,X\n", NULL)->part.name, "vk0384");
}

TEST(the_default_grid_has_every_pin_of_its_part)
{
    const struct panel *panel = open_panel(NULL, "vk1024b");
    assert_int_equal(panel->segment_count, 24);
    assert_string_equal(panel->segments[1].name, "SEG19.COM1");
    assert_int_equal(panel->visible.rows[3], 0x3FU << 19);
    struct segment_map map = lighting(panel, "seg20.com2 COM1/SEG24");
    assert_true(segment_map_has(&map, 20, 2) && segment_map_has(&map, 24, 1));
    struct error error;
    assert_false(panel_select(panel, "SEG3.COM1", &map, &error));
    assert_contains(error.message, "SEG19..SEG24");
}

TEST(a_damaged_table_loads_or_is_refused_with_its_name)
{
    static const char damage[] = ",;\"\n/ 019ACOMSEG\xB0\xFF";
    uint64_t seed = 5;
    size_t size;
    const char *whole =
        file_text(source_path("scenarios/examples/panels/kitchen-timer.csv"), &size);
    int loaded = 0;
    for (int round = 0; round < 300; round++) {
        char text[512];
        memcpy(text, whole, size);
        for (uint64_t hits = 1 + random_below(&seed, 4); hits; hits--)
            text[random_below(&seed, size)] = damage[random_below(&seed, sizeof damage - 1)];
        struct error error;
        struct panel *panel = panel_open(scratch_bytes("t.csv", text, size), NULL, &error);
        if (panel)
            assert_true(strlen(reading(panel, panel->visible)) >= (size_t)panel->digit_count);
        else
            assert_contains(error.message, "t.csv:");
        loaded += panel != NULL;
        panel_free(panel);
    }
    assert_in_range(loaded, 30, 270);
}

TEST(blanks_part_cells_only_if_none_is_missing)
{
    assert_contains(refused("PIN 1 2 3\nCOM1 COM1 1A 1B\nCOM2 1C 1D\n", NULL),
                    "t.csv:3: the line has 3 cells where 4 belong");
}

TEST(fourteen_and_sixteen_strokes_may_have_the_letter_first)
{
    const struct panel *panel = open_table(
        ",S0,S1,S2,S3\nCOM0,A1,B1,C1,D1\nCOM1,E1,F1,G11,G21\nCOM2,H1,I1,J1,K1\nCOM3,L1,M1,P1,L2\n",
        NULL);
    assert_int_equal(panel->digits[0].style, 14);
    assert_string_equal(reading(panel, lighting(panel, "H1 J1 K1 M1 P1 L2")), "X.");
    assert_int_equal(panel_find(panel, "1G2")->seg, 3);
    panel = open_table(",S0,S1,S2,S3\nCOM0,A1-3,A2-3,B3,C3\nCOM1,D1_3,D2_3,E3,F3\n"
                       "COM2,G13,G23,H3,I3\nCOM3,J3,K3,L3,M3\n",
                       NULL);
    assert_int_equal(panel->digits[0].style, 16);
    assert_string_equal(reading(panel, lighting(panel, "A1-3 A2-3 I3 L3")), "T");
}

TEST(phase_icons_beside_a_letter_first_digit_stay_icons)
{
    const struct panel *panel =
        open_table(",S0,S1,S2,S3,S4\nCOM0,A1,B1,C1,D1,E1\nCOM1,F1,G1,L1,M1,K1\n", NULL);
    assert_int_equal(panel->digits[0].style, 7);
    assert_int_equal(panel_find(panel, "L1")->kind, SEGMENT_ICON);
}

TEST(a_point_is_found_by_any_of_its_spellings)
{
    const struct panel *panel = open_table(",S0,S1\nCOM0,1B,1.\nCOM1,1C,DP\n", NULL);
    assert_contains(panel->notes[0].s, "'DP' is taken as an icon");
    const char *const names[] = {"1.", "1DP", "dp1", "P1"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_string_equal(reading(panel, lighting(panel, names[i])), " .");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_digit_reads_the_same_however_its_table_is_laid_out),
        cmocka_unit_test(glass_pins_go_to_the_seg_pins_in_order_passing_over_the_com_pins),
        cmocka_unit_test(icons_named_like_seg_lines_do_not_turn_the_table),
        cmocka_unit_test(seg_names_win_over_pin_numbers_when_a_table_has_both),
        cmocka_unit_test(every_encoding_gives_the_same_names),
        cmocka_unit_test(the_letter_may_come_first_only_where_that_completes_a_digit),
        cmocka_unit_test(names_that_only_look_like_strokes_are_icons),
        cmocka_unit_test(a_slash_parts_names_but_not_units),
        cmocka_unit_test(each_open_reading_is_noted_with_the_way_to_settle_it),
        cmocka_unit_test(a_name_that_would_be_lost_is_an_error_at_its_line),
        cmocka_unit_test(what_is_no_pin_table_is_refused_with_the_cause),
        cmocka_unit_test(pins_that_the_part_lacks_are_named_with_the_wiring_that_would_do),
        cmocka_unit_test(without_a_chip_the_smallest_part_of_the_right_duty_is_chosen),
        cmocka_unit_test(the_default_grid_has_every_pin_of_its_part),
        cmocka_unit_test(a_damaged_table_loads_or_is_refused_with_its_name),
        cmocka_unit_test(blanks_part_cells_only_if_none_is_missing),
        cmocka_unit_test(fourteen_and_sixteen_strokes_may_have_the_letter_first),
        cmocka_unit_test(phase_icons_beside_a_letter_first_digit_stay_icons),
        cmocka_unit_test(a_point_is_found_by_any_of_its_spellings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
