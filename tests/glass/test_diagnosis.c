#include "render/glass/diagnosis.h"
#include "tests/glass/bench.h"

enum { BIAS_THIRD_4_COM = 0x29, BIAS_HALF_4_COM = 0x28 };

static struct board board;
static struct findings findings;

static void light(const struct panel *panel, const char *hex, int vdd_mv, int vlcd_mv, uint8_t bias)
{
    struct board_config config = board_config_default(&panel->part);
    config.vdd_mv = vdd_mv;
    config.vlcd_mv = vlcd_mv;
    board_init(&board, &config);
    struct host host = board_host(&board);
    uint8_t nibbles[MOST_ADDRESSES];
    for (size_t i = 0; hex[i]; i++)
        nibbles[i] = (uint8_t)strtoul((char[]){hex[i], '\0'}, NULL, 16);
    if (panel->part.bus == BUS_I2C) {
        host_i2c_write(&host, VKL_ADDRESS, (const uint8_t[]){0xC8}, 1);
    } else {
        host_write(&host, 6, 0, nibbles, strlen(hex));
        host_commands(&host, (const uint8_t[]){0x01, bias, 0x03}, 3);
    }
    findings = (struct findings){0};
    panel_diagnose(panel, &board, &findings);
}

static void light_six_digits(const char *hex)
{
    light(open_panel(SIX_DIGIT, "ht1621"), hex, 3300, VLCD_FULL_CONTRAST, BIAS_THIRD_4_COM);
}

static const char *message_of(enum finding_code code)
{
    for (int i = 0; i < findings.count; i++)
        if (findings.items[i].code == code)
            return findings.items[i].message;
    return NULL;
}

static const struct panel *rated_panel(const char *chip, const char *volts)
{
    scratch_file("t.csv", ",SEG9\nCOM0,X\n");
    const char *text = text_of("table: t.csv\nglass: {volts: %s, duty: 1/4, bias: 1/3}", volts);
    return open_panel(scratch_file("g.yaml", text), chip);
}

TEST(a_real_drivers_picture_raises_nothing)
{
    light_six_digits("E5ED7CEB0000");
    assert_int_equal(findings.count, 0);
}

TEST(bits_with_no_segment_are_listed_by_address)
{
    light_six_digits("E5ED7CEB00000500");
    assert_int_equal(findings_count(&findings, FINDING_UNMAPPED_LIT), 2);
    assert_contains(message_of(FINDING_UNMAPPED_LIT), "SEG13.COM0 (address 13 bit 0), SEG13.COM2");
}

TEST(a_garbled_font_is_explained_with_the_text_that_was_meant)
{
    /* E5ED7CEB, which reads 0.493, sent in each wrong order. */
    static const char *const cases[][2] = {
        {"7A7BE37D0000", "bits of each nibble reversed it would read \"  0.493\""},
        {"5EDEC7BE0000", "nibbles of each byte swapped it would read \"  0.493\""},
        {"A7B73ED70000", "bits of each byte reversed it would read \"  0.493\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        light_six_digits(cases[i][0]);
        assert_contains(message_of(FINDING_UNKNOWN_GLYPH), cases[i][1]);
    }
}

TEST(one_odd_shape_among_good_digits_is_not_blamed_on_bit_order)
{
    light_six_digits("A0ED7CEB0000");
    assert_contains(message_of(FINDING_UNKNOWN_GLYPH), "\"  0.49?\": digit 6 shows A C");
    assert_lacks(message_of(FINDING_UNKNOWN_GLYPH), "would read");
}

TEST(a_lamp_test_is_no_unknown_glyph)
{
    light(open_panel(TEN_CHARACTER, "vk0256"), "FFFFFFFF", 3300, VLCD_FULL_CONTRAST, 0x01);
    assert_int_equal(findings.count, 0);
}

TEST(a_glass_with_no_rating_suits_any_drive)
{
    light(open_panel(SIX_DIGIT, "ht1621"), "0", 5000, 2000, BIAS_HALF_4_COM);
    assert_int_equal(findings.count, 0);
}

TEST(the_advised_vlcd_range_works_and_a_step_beyond_it_does_not)
{
    const char *chips[] = {"ht1621", "vkl076"};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        const struct panel *panel = rated_panel(chips[i], "3.3");
        light(panel, "0", 5000, VLCD_FULL_CONTRAST, BIAS_THIRD_4_COM);
        assert_contains(message_of(FINDING_GHOSTING), "Set VLCD between ");
        char *at = strstr(message_of(FINDING_GHOSTING), "between ") + strlen("between ");
        int least_mv = (int)lround(1000 * strtod(at, &at));
        int most_mv = (int)lround(1000 * strtod(at + strlen(" V and "), NULL));
        const int tries_mv[] = {least_mv, most_mv, least_mv - 10, most_mv + 10};
        for (int t = 0; t < 4; t++) {
            light(panel, "0", 5000, tries_mv[t], BIAS_THIRD_4_COM);
            assert_int_equal(findings.count, t >= 2);
        }
        /* A high VLCD drives a 3-wire part's glass harder, and an I2C part's less. */
        assert_non_null(message_of(i ? FINDING_LOW_CONTRAST : FINDING_GHOSTING));
    }
}

TEST(a_five_volt_glass_on_three_volts_needs_a_higher_supply)
{
    light(rated_panel("ht1621", "5"), "0", 3300, VLCD_FULL_CONTRAST, BIAS_THIRD_4_COM);
    assert_contains(message_of(FINDING_LOW_CONTRAST), "raise VDD");
}

TEST(the_wrong_bias_ghosts_and_the_wrong_duty_dims)
{
    light(rated_panel("ht1621", "3.3"), "0", 3300, VLCD_FULL_CONTRAST, BIAS_HALF_4_COM);
    assert_contains(message_of(FINDING_GHOSTING), "made for 1/3 bias");
    light(rated_panel("vk0256", "3.3"), "0", 3300, VLCD_FULL_CONTRAST, 0x01);
    assert_contains(message_of(FINDING_LOW_CONTRAST), "made for 1/4 duty");
}

TEST(contrast_is_judged_even_after_the_display_goes_off)
{
    const struct panel *panel = rated_panel("ht1621", "5");
    light(panel, "0", 3300, VLCD_FULL_CONTRAST, BIAS_THIRD_4_COM);
    struct host host = board_host(&board);
    host_commands(&host, (const uint8_t[]){0x02}, 1);
    findings = (struct findings){0};
    panel_diagnose(panel, &board, &findings);
    assert_non_null(message_of(FINDING_LOW_CONTRAST));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_real_drivers_picture_raises_nothing),
        cmocka_unit_test(bits_with_no_segment_are_listed_by_address),
        cmocka_unit_test(a_garbled_font_is_explained_with_the_text_that_was_meant),
        cmocka_unit_test(one_odd_shape_among_good_digits_is_not_blamed_on_bit_order),
        cmocka_unit_test(a_lamp_test_is_no_unknown_glyph),
        cmocka_unit_test(a_glass_with_no_rating_suits_any_drive),
        cmocka_unit_test(the_advised_vlcd_range_works_and_a_step_beyond_it_does_not),
        cmocka_unit_test(a_five_volt_glass_on_three_volts_needs_a_higher_supply),
        cmocka_unit_test(the_wrong_bias_ghosts_and_the_wrong_duty_dims),
        cmocka_unit_test(contrast_is_judged_even_after_the_display_goes_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
