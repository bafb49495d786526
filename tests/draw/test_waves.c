/* Traces are checked against a board that reports every single change as it runs. */
#include "chips/outputs.h"
#include "render/draw/waves_trace.h"
#include "tests/support/test.h"

enum { COLUMNS = 400, SEG = 3, COM = 2 };

static struct board board;
static struct playhead playhead;
static struct waves waves;
static struct sweep sweep;
static struct column expected[MOST_LANES][COLUMNS];
static double held[MOST_LANES];
static int64_t held_since_ps;

static void run(uint64_t seed)
{
    static const uint8_t codes[] = {0x40, 0x60, 0x08, 0x08, 0x0E, 0xA7,
                                    0xA4, 0x06, 0x07, 0x02, 0x03, 0x03};
    struct host host = board_host(&board);
    host_commands(&host, (const uint8_t[]){0x01, 0x03, 0x06, 0x88}, 4);
    for (int i = 0; i < 60; i++) {
        uint8_t nibbles[] = {(uint8_t)random_below(&seed, 16), (uint8_t)random_below(&seed, 16)};
        if (i % 2)
            host_write(&host, 6, 2 * SEG, nibbles, 2);
        else
            host_commands(&host, &codes[random_below(&seed, sizeof codes)], 1);
        board_wait(&board, (int64_t)random_below(&seed, i % 3 ? 40 * PS_PER_MS : 100 * PS_PER_US));
    }
}

static double value_of(const struct lane *lane)
{
    struct lcd_levels levels;
    board_lcd_levels(&board, &levels);
    if (lane->kind <= LANE_OUTPUT)
        return board_pin(&board, lane->signal + (lane->kind == LANE_OUTPUT ? PIN_IRQ : 0));
    return (lane->kind != LANE_SEG ? levels.com_mv[COM] : 0) +
           (lane->kind == LANE_SEG      ? levels.seg_mv[SEG]
            : lane->kind == LANE_ACROSS ? -levels.seg_mv[SEG]
                                        : 0);
}

static void note_change(void *context, const struct board *changed, unsigned what)
{
    (void)context, (void)what;
    for (int i = 0; i < COLUMNS && changed->now_ps > held_since_ps; i++) {
        if (held_since_ps > sweep.starts_ps[i + 1] || changed->now_ps <= sweep.starts_ps[i])
            continue;
        for (int lane = 0; lane < waves.lane_count; lane++) {
            expected[lane][i].low = fminf(expected[lane][i].low, (float)held[lane]);
            expected[lane][i].high = fmaxf(expected[lane][i].high, (float)held[lane]);
        }
    }
    held_since_ps = changed->now_ps;
    for (int lane = 0; lane < waves.lane_count; lane++)
        held[lane] = value_of(&waves.lanes[lane]);
}

static void start_board(void)
{
    struct error error;
    struct board_config config = board_config_default(part_find("vk0256", &error));
    board_init(&board, &config);
}

static struct timeline *record(uint64_t seed)
{
    struct error error;
    struct timeline *timeline = timeline_new(ALL_TIME, SIZE_MAX);
    assert_non_null(timeline);
    start_board();
    timeline_record(timeline, &board);
    run(seed);
    assert_true(timeline_finish(timeline, &board, &error));
    playhead_init(&playhead, timeline);
    waves = (struct waves){.timeline = timeline};
    waves_add_bus(&waves);
    waves_add_outputs(&waves);
    waves_add_probes(&waves, &(struct probe){SEG, COM, ""}, 1);
    waves_arrange(&waves, (struct box){0, 0, WAVES_GUTTER + COLUMNS, 500});
    return timeline;
}

static void trace_and_run_again(uint64_t seed)
{
    assert_true(sweep_run(&sweep, &waves, COLUMNS, &playhead));
    for (int lane = 0; lane < MOST_LANES; lane++)
        for (int i = 0; i < COLUMNS; i++)
            expected[lane][i] = (struct column){INFINITY, -INFINITY};
    struct observer observer = {.watch = WATCH_PINS | WATCH_LEVELS, .changed = note_change};
    start_board();
    board_observe(&board, &observer);
    held_since_ps = 0;
    note_change(NULL, &board, 0);
    run(seed);
    board_unobserve(&board, &observer);
    board_wait(&board, 1);
    note_change(NULL, &board, 0);
}

TEST(each_column_covers_just_the_levels_that_the_signal_has_in_it)
{
    for (uint64_t trial = 0; trial < 40; trial++) {
        uint64_t seed = trial;
        struct timeline *timeline = record(trial);
        int64_t length_ps = (timeline->span.to_ps * 9 / 10) >> trial % 10;
        int64_t from_ps = (int64_t)random_below(&seed, timeline->span.to_ps - length_ps);
        waves.span = (struct time_span){from_ps, from_ps + length_ps};
        trace_and_run_again(trial);
        /* A scan that is too fine to draw is summed up over a whole frame. */
        int lanes = waves.lane_count - (sweep.scan_columns ? 3 : 0);
        for (int lane = 2; lane < lanes; lane++) {
            for (int i = 0; i < COLUMNS; i++) {
                assert_near(sweep_lane(&sweep, lane)[i].low, expected[lane][i].low, 0.01);
                assert_near(sweep_lane(&sweep, lane)[i].high, expected[lane][i].high, 0.01);
            }
        }
        sweep_free(&sweep);
        timeline_free(timeline);
    }
}

TEST(from_far_away_a_lit_segment_swings_fully_and_a_dark_one_by_half)
{
    struct error error;
    struct timeline *timeline = record(1);
    struct host host = board_host(&board);
    host_commands(&host, (const uint8_t[]){0x03}, 1);
    for (uint8_t lit = 0; lit <= 1; lit++) {
        host_write(&host, 6, 2 * SEG, (const uint8_t[]){(uint8_t)(lit << COM), 0}, 2);
        board_wait(&board, 3600 * PS_PER_S);
    }
    assert_true(timeline_finish(timeline, &board, &error));
    waves.span = timeline->span;
    assert_true(sweep_run(&sweep, &waves, COLUMNS, &playhead));
    /* 1/4 bias at 3.3 V: selected COM against SEG off is 1/2 of it, against SEG on all of it. */
    const struct column *across = sweep_lane(&sweep, waves.lane_count - 1);
    assert_near(across[COLUMNS / 4].high, 1650, 0.01);
    assert_near(across[COLUMNS / 4].low, -1650, 0.01);
    assert_near(across[COLUMNS * 3 / 4].high, 3300, 0.01);
    assert_near(across[COLUMNS * 3 / 4].low, -3300, 0.01);
    sweep_free(&sweep);
    timeline_free(timeline);
}

static int inked_bits(int64_t clock_ps)
{
    struct error error;
    struct timeline *timeline = timeline_new(ALL_TIME, SIZE_MAX);
    assert_non_null(timeline);
    start_board();
    timeline_record(timeline, &board);
    struct host host = board_host(&board);
    host_select(&host);
    host.timing.clock_low_ps = 500 * PS_PER_US;
    host_send_bits(&host, 1, 1);
    host.timing.clock_low_ps = clock_ps;
    host_send_bits(&host, 0, 2);
    board_advance_to(&board, PS_PER_MS);
    assert_true(timeline_finish(timeline, &board, &error));

    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, COLUMNS, 20);
    cairo_t *cairo = cairo_create(surface);
    struct pen pen;
    pen_init(&pen, cairo, &theme_dark, 1);
    waves =
        (struct waves){.timeline = timeline, .span = timeline->span, .plot = {0, 0, COLUMNS, 20}};
    waves_draw_bits(&waves, &pen, waves.plot);
    cairo_surface_flush(surface);
    int inked = 0;
    for (int i = 0; i < COLUMNS * 20; i++)
        inked += cairo_image_surface_get_data(surface)[i] != 0;
    pen_free(&pen);
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
    timeline_free(timeline);
    return inked;
}

TEST(bits_are_written_only_where_their_clocks_leave_room_however_wide_the_field)
{
    assert_true(inked_bits(100 * PS_PER_US) > 0);
    assert_int_equal(inked_bits(5 * PS_PER_US), 0);
}

TEST(no_text_stops_the_pen_and_long_text_stays_in_its_box)
{
    static const char *const texts[] = {
        "\xFF\xC0 bad", "\xEF\xBF\xBE \xEF\xB7\x90", "\x1B[2J\t", "液晶", "", "\n\n"};
    char endless[3000] = "";
    memset(endless, 'W', sizeof endless - 1);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 200, 100);
    cairo_t *cairo = cairo_create(surface);
    struct pen pen;
    pen_init(&pen, cairo, &theme_dark, 1);
    struct box box = {0, 0, 100, 40};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        pen_text(&pen, box, FONT_TEXT, ALIGN_LEFT, 0xFFFFFF, texts[i]);
        pen_wrapped(&pen, box, FONT_TEXT, 0xFFFFFF, texts[i]);
    }
    assert_in_range((int)pen_text(&pen, box, FONT_TEXT, ALIGN_LEFT, 0xFFFFFF, endless), 80, 100);
    assert_in_range((int)pen_wrapped(&pen, box, FONT_TEXT, 0xFFFFFF, endless), 20, 40);
    assert_near(pen_wrapped_height(&pen, 100, FONT_TEXT, "a\nb c"),
                2 * pen_wrapped_height(&pen, 100, FONT_TEXT, "a"), 0);
    assert_int_equal(cairo_status(cairo), CAIRO_STATUS_SUCCESS);
    cairo_surface_flush(surface);
    const uint32_t *pixels = (const void *)cairo_image_surface_get_data(surface);
    for (int i = 0; i < 200 * 100; i++)
        assert_true((i % 200 <= 100 && i / 200 <= 40) || (pixels[i] & 0xFFFFFF) == 0);
    pen_free(&pen);
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_column_covers_just_the_levels_that_the_signal_has_in_it),
        cmocka_unit_test(from_far_away_a_lit_segment_swings_fully_and_a_dark_one_by_half),
        cmocka_unit_test(
            bits_are_written_only_where_their_clocks_leave_room_however_wide_the_field),
        cmocka_unit_test(no_text_stops_the_pen_and_long_text_stays_in_its_box),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
