#include "tests/support/rig.h"
#include "tests/support/test.h"

struct integral {
    double rms_mv, mean_mv;
};

/* COM minus SEG over two frames, from the pins' own edges. */
static struct integral integrate(struct board *board, int seg, int com)
{
    int64_t span_ps = 2 * board->lcd.mode.slot_ticks * board->lcd.mode.commons * PS_PER_S / 32768;
    int64_t end_ps = board->now_ps + span_ps;
    double sum = 0;
    double squares = 0;
    while (board->now_ps < end_ps) {
        struct lcd_levels levels;
        board_lcd_levels(board, &levels);
        double across = levels.com_mv[com] - levels.seg_mv[seg];
        int64_t next_ps = min_i64(board_next_change(board, WATCH_LEVELS), end_ps);
        sum += across * (double)(next_ps - board->now_ps);
        squares += across * across * (double)(next_ps - board->now_ps);
        board_advance_to(board, next_ps);
    }
    return (struct integral){sqrt(squares / (double)span_ps), sum / (double)span_ps};
}

TEST(waveforms_give_the_rms_formulas_and_no_dc)
{
    static const struct {
        const char *part, *quirk, *commands;
        int commons, bias;
    } cases[] = {
        {"vk1024b", "waveform=a", "20", 2, 2}, {"vk1024b", "waveform=a", "24", 3, 2},
        {"vk1024b", "waveform=a", "28", 4, 2}, {"vk1024b", "waveform=a", "21", 2, 3},
        {"vk1024b", "waveform=b", "25", 3, 3}, {"vk1024b", "waveform=a", "29", 4, 3},
        {"vk0192", "waveform=a", "03", 8, 4},  {"vk0256", "waveform=b", "03", 8, 4},
        {"vk0384", "waveform=a", "03", 8, 4},  {"vkl076", NULL, "A2", 4, 3},
        {"vkl076", NULL, "BC", 4, 3},          {"vkl076", NULL, "CC AA", 4, 2},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig *rig = cases[i].quirk ? rig_with_quirk(cases[i].part, cases[i].quirk)
                                         : rig_open(cases[i].part);
        struct board *board = &rig->board;
        const struct part *part = &board->config.part;
        board_set_vlcd(board, part->bus == BUS_I2C ? 300 : 3000);
        rig_light(rig);
        rig_send(rig, cases[i].commands);
        rig_fill(rig, '9');
        board_wait(board, 100 * PS_PER_MS);
        double n = cases[i].commons;
        double b = cases[i].bias;
        struct picture picture = board_picture(board);
        for (int com = 0; com < cases[i].commons; com++) {
            double k = 9 >> com % 4 & 1 ? b : b - 2;
            double expected_mv = 3000 / b * sqrt((k * k + n - 1) / n);
            struct integral found = integrate(board, part->first_seg, com);
            assert_near(found.rms_mv, expected_mv, 0.01);
            assert_near(found.mean_mv, 0, 0.01);
            assert_near(picture_rms_mv(&picture, part->first_seg, com), expected_mv, 0.01);
        }
    }
}

TEST(a_write_shows_when_the_scan_reaches_its_com)
{
    struct rig *rig = rig_open("vk0256");
    struct board *board = &rig->board;
    rig_light(rig);
    int64_t slot_ps = PS_PER_S / 512;
    int64_t start_ps = board->now_ps;
    board_wait(board, 8 * slot_ps + slot_ps / 4);
    rig_write(rig, 2, "5");
    for (int slot = 8; slot < 17; slot++) {
        board_advance_to(board, start_ps + slot * slot_ps + slot_ps / 2);
        struct picture picture = board_picture(board);
        assert_int_equal(segment_map_has(&picture.on, 1, 2), slot >= 10);
        assert_int_equal(segment_map_has(&picture.on, 1, 0), slot >= 16);
    }
}

TEST(with_the_display_off_every_pin_sits_at_the_top_rail)
{
    for (int i2c = 0; i2c < 2; i2c++) {
        struct rig *rig = rig_open(i2c ? "vkl076" : "vk0256");
        board_set_vlcd(&rig->board, i2c ? 500 : 2800);
        struct lcd_levels levels;
        board_lcd_levels(&rig->board, &levels);
        assert_near(levels.com_mv[3], i2c ? 3300 : 2800, 0);
        assert_near(levels.seg_mv[12], i2c ? 3300 : 2800, 0);
    }
}

TEST(a_frozen_scan_puts_dc_on_the_glass)
{
    struct rig *rig = rig_open("vk0256");
    rig_light(rig);
    rig_send(rig, "1C");
    board_wait(&rig->board, PS_PER_S);
    struct picture picture = board_picture(&rig->board);
    assert_near(fabs(integrate(&rig->board, 0, 0).mean_mv), 3300, 0.01);
    assert_near(picture_rms_mv(&picture, 0, 0), 3300, 0.01);
    assert_near(picture_rms_mv(&picture, 0, 1), 825, 0.01);
}

TEST(unwritten_ram_is_junk_on_the_glass_but_off_when_running)
{
    for (int running = 0; running < 2; running++) {
        struct board_config config = rig_config("vk1024b");
        config.running = running;
        struct rig *rig = rig_with(&config);
        if (!running)
            rig_send(rig, "29 01 03");
        board_wait(&rig->board, PS_PER_S);
        struct picture picture = board_picture(&rig->board);
        assert_true(picture.driven && picture.commons == 4 && picture.bias == 3);
        assert_int_equal((picture.on.rows[0] | picture.on.rows[1] | picture.on.rows[2]) == 0,
                         running);
        assert_int_equal(board_lit(&rig->board).rows[0], 0);
    }
}

TEST(blink_blanks_the_second_half_of_each_period)
{
    struct rig *rig = rig_open("vkl076");
    rig_light(rig);
    rig_send(rig, "F2");
    board_wait(&rig->board, 490 * PS_PER_MS);
    rig_send(rig, "F2"); /* the same rate again does not restart it */
    assert_int_equal(board_lit(&rig->board).rows[0], 1 << 9);
    board_wait(&rig->board, 20 * PS_PER_MS);
    assert_int_equal(board_lit(&rig->board).rows[0], 0);
    assert_contains(board_why_blank(&rig->board).s, "blinking");
}

TEST(a_stopped_scan_stands_at_com0_even_after_the_clock_starts_again_from_zero)
{
    struct lcd_drive lcd = {.mode = {.commons = 8, .slot_ticks = 64}, .scan_origin = 100};
    assert_int_equal(lcd_position(&lcd, 0).com, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(waveforms_give_the_rms_formulas_and_no_dc),
        cmocka_unit_test(a_write_shows_when_the_scan_reaches_its_com),
        cmocka_unit_test(with_the_display_off_every_pin_sits_at_the_top_rail),
        cmocka_unit_test(a_frozen_scan_puts_dc_on_the_glass),
        cmocka_unit_test(unwritten_ram_is_junk_on_the_glass_but_off_when_running),
        cmocka_unit_test(blink_blanks_the_second_half_of_each_period),
        cmocka_unit_test(a_stopped_scan_stands_at_com0_even_after_the_clock_starts_again_from_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
