/* The reference throughout is a second board that simply runs up to each moment. */
#include "chips/diagnosis.h"
#include "chips/outputs.h"
#include "render/draw/timeline_search.h"
#include "tests/support/test.h"

enum { MOMENTS = 1500 };

struct moment {
    int64_t time_ps;
    struct picture picture;
    struct lcd_levels levels;
    struct chip_state state;
    unsigned pins;
    struct ram_text ram;
    struct explanation why_blank;
};

static struct board board;
static struct playhead playhead;
static struct moment moments[MOMENTS];
static size_t moment_count;
static uint64_t seed;
static bool clock_osci;

static struct moment moment_of(const struct board *of)
{
    struct moment moment = {
        .time_ps = of->now_ps,
        .pins = board_pins(of),
        .picture = board_picture(of),
        .ram = ram_text(&of->ram, &of->config.part),
        .state = board_state(of),
        .why_blank = of->history.frames > 1 ? board_why_blank(of) : (struct explanation){""},
    };
    board_lcd_levels(of, &moment.levels);
    return moment;
}

/* Now and then notes the board in the middle of a wait, where nothing else happens. */
static void wait_and_note(void *context, int64_t ps)
{
    int64_t first_ps = ps > 1 ? 1 + (int64_t)random_below(&seed, ps - 1) : 0;
    board_wait(context, first_ps);
    if (first_ps && moment_count < MOMENTS && (ps > PS_PER_MS || random_below(&seed, 60) == 0))
        moments[moment_count++] = moment_of(context);
    board_wait(context, ps - first_ps);
}

static struct timeline *start(const char *name, struct time_span wanted, size_t most_edges)
{
    struct error error;
    struct board_config config = board_config_default(part_find(name, &error));
    board_init(&board, &config);
    struct timeline *timeline = timeline_new(wanted, most_edges);
    assert_non_null(timeline);
    timeline_record(timeline, &board);
    return timeline;
}

static void finish(struct timeline *timeline)
{
    struct error error;
    assert_true(timeline_finish(timeline, &board, &error));
    playhead_init(&playhead, timeline);
}

static void random_traffic(struct host *host)
{
    static const uint8_t wire3[] = {0x01, 0x01, 0x01, 0x03, 0x03, 0x03, 0x00, 0x02, 0x06,
                                    0x07, 0x08, 0x09, 0x0C, 0x0E, 0x18, 0x1C, 0x29, 0x24,
                                    0x40, 0x60, 0x88, 0x88, 0x80, 0xA7, 0xA5, 0x05};
    static const uint8_t vkl[] = {0xC8, 0xC8, 0xC8, 0xCC, 0xC0, 0xBC,
                                  0xA2, 0xF3, 0xF0, 0xFE, 0xFC, 0xEA};
    const struct part *part = &board.config.part;
    uint8_t data[50];
    size_t count = 1 + random_below(&seed, sizeof data);
    bool command = random_below(&seed, 2);
    for (size_t i = 0; i < sizeof data; i++)
        data[i] = (uint8_t)random_below(&seed, part->bus == BUS_I2C ? 256 : 16);
    if (part->bus == BUS_I2C) {
        data[0] = command ? vkl[random_below(&seed, sizeof vkl)] : data[0] & 0x1F;
        host_i2c_write(host, random_below(&seed, 9) ? VKL_ADDRESS : 0x50, data,
                       command ? 1 : count);
    } else if (command) {
        host_commands(host, &wire3[random_below(&seed, sizeof wire3)], 1);
    } else {
        host_write(host, part->address_bits, (unsigned)random_below(&seed, 32), data, count);
    }
}

static void random_run(void)
{
    struct host host = board_host(&board);
    host.port.wait = wait_and_note;
    for (moment_count = 0; moment_count < MOMENTS;) {
        uint64_t choice = random_below(&seed, 100);
        if (choice < 60) {
            random_traffic(&host);
        } else if (choice < 62) {
            board_set_vdd(&board, choice == 60 && board.supply.on ? 0 : 3300);
        } else if (choice < 66) {
            board_set_vdd(&board, 3000 + (int)random_below(&seed, 2000));
            board_set_vlcd(&board, (int)random_below(&seed, 3000));
        } else if (choice < 80 && clock_osci) {
            for (int edge = (int)random_below(&seed, 900); edge > 0; edge--) {
                board_drive(&board, PIN_OSCI, edge % 2 ? DRIVE_LOW : DRIVE_HIGH);
                wait_and_note(&board, 15 * PS_PER_US);
            }
        } else {
            wait_and_note(&board,
                          (int64_t)random_below(&seed, choice > 95 ? PS_PER_S : 20 * PS_PER_MS));
        }
    }
}

static void assert_same_moment(const struct moment *got, const struct moment *wanted)
{
    assert_int_equal(got->pins, wanted->pins);
    assert_string_equal(got->ram.s, wanted->ram.s);
    assert_true(picture_equal(&got->picture, &wanted->picture));
    assert_memory_equal(&got->levels, &wanted->levels, sizeof got->levels);
    assert_int_equal(got->state.oscillator, wanted->state.oscillator);
    assert_int_equal(got->state.frame_millihz, wanted->state.frame_millihz);
    assert_int_equal(got->state.tone_millihz, wanted->state.tone_millihz);
    assert_int_equal(got->state.time_base.count, wanted->state.time_base.count);
    assert_int_equal(got->state.time_base.flag, wanted->state.time_base.flag);
    assert_near(power_average(&got->state.power, POWER_STATES).typical_na,
                power_average(&wanted->state.power, POWER_STATES).typical_na, 1e-3);
    if (wanted->why_blank.s[0])
        assert_string_equal(got->why_blank.s, wanted->why_blank.s);
}

static void seek_everywhere(const struct timeline *timeline, size_t first, size_t count)
{
    for (size_t i = 0; i < 2 * count; i++) {
        const struct moment *wanted =
            &moments[first + (i < count ? i : random_below(&seed, count))];
        struct moment got = moment_of(playhead_seek(&playhead, wanted->time_ps));
        assert_same_moment(&got, wanted);
        const struct snapshot *snapshot = &timeline_snapshots(timeline)[playhead.snapshot];
        assert_int_equal(timeline_output(timeline, snapshot, OUTPUT_IRQ, wanted->time_ps).high,
                         wanted->pins >> PIN_IRQ & 1);
        assert_int_equal(timeline_output(timeline, snapshot, OUTPUT_BZ, wanted->time_ps).high,
                         wanted->pins >> PIN_BZ & 1);
    }
}

TEST(seeking_in_any_order_gives_the_state_of_a_straight_run)
{
    static const char *const parts[] = {"vk0192",  "vk0256", "vk0384",
                                        "vk1024b", "vkl076", "ht1621"};
    for (size_t i = 0; i < 3 * COUNT_OF(parts); i++) {
        seed = i;
        struct timeline *timeline = start(parts[i % COUNT_OF(parts)], ALL_TIME, SIZE_MAX);
        clock_osci = part_has(&board.config.part, PART_OSCI);
        random_run();
        finish(timeline);
        seek_everywhere(timeline, 0, MOMENTS);
        timeline_free(timeline);
    }
}

TEST(a_wanted_span_is_kept_exactly_and_the_rest_is_not)
{
    seed = 7;
    clock_osci = false;
    struct timeline *whole = start("vk0256", ALL_TIME, SIZE_MAX);
    random_run();
    struct time_span wanted = {moments[700].time_ps, moments[799].time_ps};
    seed = 7;
    struct timeline *part = start("vk0256", wanted, SIZE_MAX);
    random_run();
    finish(part);
    seek_everywhere(part, 700, 100);
    assert_true(part->edge_count < whole->edge_count / 4);
    assert_false(part->full);
    timeline_free(whole);
    timeline_free(part);
}

TEST(recording_stops_at_the_limit_and_says_so)
{
    struct timeline *timeline = start("vk0256", ALL_TIME, 1000);
    clock_osci = false;
    random_run();
    finish(timeline);
    assert_true(timeline->full);
    assert_int_equal(timeline->edge_count, 1000);
    assert_true(timeline->span.to_ps < board.now_ps);
    timeline_free(timeline);
}

TEST(repeated_set_up_and_a_month_of_beeping_take_no_memory)
{
    static const uint8_t set_up[] = {0x01, 0x03, 0x40};
    struct timeline *timeline = start("vk0256", ALL_TIME, SIZE_MAX);
    struct host host = board_host(&board);
    for (int i = 0; i < 100; i++)
        host_commands(&host, set_up, sizeof set_up);
    board_wait(&board, PS_PER_S * 86400 * 30);
    finish(timeline);
    assert_int_equal(timeline->snapshots.count, 1 + sizeof set_up);
    assert_int_equal(board_state(playhead_seek(&playhead, board.now_ps)).tone_millihz, 4096000);
    timeline_free(timeline);
}

TEST(frames_are_described_stepped_and_blamed_for_the_bits_they_turn)
{
    struct timeline *timeline = start("vk0256", ALL_TIME, SIZE_MAX);
    struct host host = board_host(&board);
    host_commands(&host, (const uint8_t[]){0x01, 0x03}, 2);
    host_write(&host, 6, 6, (const uint8_t[]){0xF, 0x0, 0xA}, 3);
    host_write(&host, 6, 6, (const uint8_t[]){0xE}, 1);
    finish(timeline);
    const struct recorded_frame *frames = timeline_frames(timeline);
    assert_int_equal(timeline->frames.count, 3);
    assert_string_equal(timeline_frame_text(timeline, &frames[0]).s, "SYS EN, LCD ON");
    assert_string_equal(timeline_frame_text(timeline, &frames[1]).s, "write at 6: F0A");
    /* 5 us high, 5 us setup, 21 clocks of 10 us less the last high phase, 5 us hold. */
    assert_int_equal(frames[0].end_ps, 220 * PS_PER_US);

    assert_ptr_equal(timeline_step_frame(timeline, frames[0].end_ps, 1), &frames[1]);
    assert_ptr_equal(timeline_step_frame(timeline, frames[1].end_ps, -1), &frames[0]);
    assert_null(timeline_step_frame(timeline, frames[2].end_ps, 1));
    assert_int_equal(timeline_step_edge(timeline, INPUT_PINS, 5 * PS_PER_US, 1), 10 * PS_PER_US);
    assert_int_equal(timeline_step_edge(timeline, INPUT_PINS, 10 * PS_PER_US, -1), 5 * PS_PER_US);
    assert_int_equal(timeline_step_edge(timeline, INPUT_PINS, 5 * PS_PER_US, -1), TIME_NEVER);

    assert_int_equal(timeline_last_change(timeline, 6, 1, board.now_ps)->frame_index, 2);
    assert_int_equal(timeline_last_change(timeline, 6, 2, board.now_ps)->frame_index, 1);
    assert_null(timeline_last_change(timeline, 6, 2, frames[0].end_ps));
    timeline_free(timeline);
}

TEST(a_search_agrees_with_counting_wherever_it_starts)
{
    int64_t times[300];
    seed = 1;
    for (size_t count = 0; count <= COUNT_OF(times); count += 1 + count / 3) {
        for (size_t i = 0; i < count; i++)
            times[i] = (i ? times[i - 1] : -20) + (int64_t)random_below(&seed, 3);
        struct list list = {times, count, count};
        for (int trial = 0; trial < 500; trial++) {
            int64_t time_ps = (int64_t)random_below(&seed, count + 10) - 25;
            size_t counted = 0;
            while (counted < count && times[counted] <= time_ps)
                counted++;
            assert_int_equal(edges_until(&list, time_ps, random_below(&seed, count + 3)), counted);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seeking_in_any_order_gives_the_state_of_a_straight_run),
        cmocka_unit_test(a_wanted_span_is_kept_exactly_and_the_rest_is_not),
        cmocka_unit_test(recording_stops_at_the_limit_and_says_so),
        cmocka_unit_test(repeated_set_up_and_a_month_of_beeping_take_no_memory),
        cmocka_unit_test(frames_are_described_stepped_and_blamed_for_the_bits_they_turn),
        cmocka_unit_test(a_search_agrees_with_counting_wherever_it_starts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
