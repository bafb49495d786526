#include "render/glass/crystal.h"
#include "render/glass/optics.h"
#include "tests/glass/bench.h"

static const struct glass_rating rated = {3300, 4, 3};

static struct picture picture_of(uint64_t row)
{
    return (struct picture){.driven = true, .commons = 4, .bias = 3, .vop_mv = 3300, .on = {{row}}};
}

static struct optics settled_on(uint64_t row)
{
    struct optics optics = {.rating = rated, .settled = true};
    struct picture picture = picture_of(row);
    optics_change(&optics, 0, &picture);
    return optics;
}

static double darkness_at(const struct optics *optics, int64_t time_ps)
{
    struct darkness darkness;
    optics_darkness(optics, time_ps, &darkness);
    return darkness.at[0][0];
}

TEST(a_matched_glass_is_90_percent_dark_when_on_and_just_under_10_when_off)
{
    /* Commons, bias, and the textbook RMS of on and off as parts of the operating voltage. */
    static const double drives[][4] = {
        {4, 3, 0.577, 0.333}, {8, 4, 0.424, 0.293}, {2, 2, 0.791, 0.354}};
    for (size_t i = 0; i < COUNT_OF(drives); i++) {
        struct picture drive = {
            .commons = (int)drives[i][0], .bias = (int)drives[i][1], .vop_mv = 5000};
        struct contrast contrast = contrast_of((struct glass_rating){0}, &drive);
        assert_near(contrast.on_mv / 5000, drives[i][2], 0.001);
        assert_near(contrast.off_mv / 5000, drives[i][3], 0.001);
        assert_near(contrast.on, 0.9, 1e-9);
        assert_near(contrast.off, 0.085, 0.015);
    }
}

TEST(every_segment_settles_by_its_own_rms_voltage)
{
    uint64_t seed = 1;
    for (int round = 0; round < 200; round++) {
        struct picture picture = {.driven = true, .frozen = random_below(&seed, 4) == 0};
        picture.commons = 2 + (int)random_below(&seed, 7);
        picture.bias = 2 + (int)random_below(&seed, 3);
        picture.vop_mv = (int)random_below(&seed, 5500);
        picture.position.com = (int)random_below(&seed, picture.commons);
        for (int com = 0; com < picture.commons; com++)
            picture.on.rows[com] = random_below(&seed, UINT64_C(1) << MOST_SEGMENTS);
        struct darkness darkness;
        darkness_settled(rated, &picture, &darkness);
        for (int com = 0; com < MOST_COMMONS; com++)
            for (int seg = 0; seg < MOST_SEGMENTS; seg++)
                assert_near(darkness.at[com][seg],
                            crystal_darkness(crystal_for(rated, &picture),
                                             picture_rms_mv(&picture, seg, com)),
                            1e-6);
    }
}

TEST(a_change_takes_80_ms_to_darken_and_120_ms_to_clear)
{
    for (int on = 0; on < 2; on++) {
        struct optics optics = settled_on(!on);
        struct picture next = picture_of(on);
        double from = darkness_at(&optics, 0);
        optics_change(&optics, 0, &next);
        double to = darkness_at(&optics, TIME_NEVER);
        int between_ms = 0;
        for (int ms = 0; ms < 1000; ms++) {
            double part = (darkness_at(&optics, ms * PS_PER_MS) - from) / (to - from);
            between_ms += part >= 0.1 && part < 0.9;
        }
        assert_near(between_ms, on ? 80 : 120, 1);
        assert_true(optics_moving(&optics, 100 * PS_PER_MS));
        assert_false(optics_moving(&optics, PS_PER_S));
    }
}

TEST(noting_changes_gives_what_stepping_every_millisecond_does)
{
    uint64_t seed = 2;
    struct optics optics = settled_on(1);
    double levels[2] = {darkness_at((struct optics[]){settled_on(0)}, 0), 0.9}, model = 0.9;
    int64_t now_ms = 0;
    for (int change = 0; change < 600; change++) {
        bool on = random_below(&seed, 2);
        struct picture picture = picture_of(on);
        optics_change(&optics, now_ms * PS_PER_MS, &picture);
        for (uint64_t ms = random_below(&seed, change / 50 % 2 ? 700 : 12); ms; ms--, now_ms++)
            model += (levels[on] - model) * (1 - exp(-log(9) / (levels[on] > model ? 80 : 120)));
        assert_near(darkness_at(&optics, now_ms * PS_PER_MS), model, 1e-4);
    }
}

static void follow(void *optics, const struct board *board, unsigned what)
{
    (void)what;
    struct picture picture = board_picture(board);
    optics_change(optics, board->now_ps, &picture);
}

TEST(the_glass_follows_a_blinking_board_for_an_hour)
{
    static struct board board;
    struct board_config config = board_config_default(part_named("vkl076"));
    board_init(&board, &config);
    struct optics optics;
    optics_init(&optics, rated, &board);
    struct observer observer = {.watch = WATCH_PICTURE, .context = &optics, .changed = follow};
    board_observe(&board, &observer);
    struct host host = board_host(&board);
    /* Blink at 1 Hz, display on, and SEG9.COM0. */
    assert_true(host_i2c_write(&host, VKL_ADDRESS, (const uint8_t[]){0xF2, 0xC8, 0x09, 0x80}, 4));
    struct darkness darkness;
    board_wait(&board, 3600 * PS_PER_S + 450 * PS_PER_MS);
    optics_darkness(&optics, board.now_ps, &darkness);
    assert_near(darkness.at[0][9], 0.9, 0.01);
    assert_near(darkness.at[1][9], 0.09, 0.01);
    board_wait(&board, 500 * PS_PER_MS);
    optics_darkness(&optics, board.now_ps, &darkness);
    assert_near(darkness.at[0][9], 0.09, 0.01);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_matched_glass_is_90_percent_dark_when_on_and_just_under_10_when_off),
        cmocka_unit_test(every_segment_settles_by_its_own_rms_voltage),
        cmocka_unit_test(a_change_takes_80_ms_to_darken_and_120_ms_to_clear),
        cmocka_unit_test(noting_changes_gives_what_stepping_every_millisecond_does),
        cmocka_unit_test(the_glass_follows_a_blinking_board_for_an_hour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
