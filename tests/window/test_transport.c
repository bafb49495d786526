/* Time, zoom, cursors and pointing, on the capture that capture.h describes. */
#include "tests/window/rig.h"

#define FRAME_3_END_PS (PS_PER_S + (4 + 13 * 8) * PS_PER_US)

static void open_capture(int high_ns)
{
    rig_open(scratch_capture("run.vcd", high_ns), "vk0256");
}

static int64_t span_ps(void)
{
    return view->waves.span.to_ps - view->waves.span.from_ps;
}

static struct box lane_at(enum pin pin, int64_t time_ps, double offset)
{
    const struct lane *lane = view->waves.lanes;
    while (lane->kind != LANE_PIN || lane->signal != (int)pin)
        lane++;
    return (struct box){waves_x(&view->waves, time_ps) + offset, lane->box.y, 0, lane->box.h};
}

static float darkness_now(void)
{
    struct darkness darkness;
    view_darkness(view, &darkness);
    return darkness.at[0][0];
}

TEST(a_capture_opens_paused_at_its_end_and_plays_from_its_start)
{
    open_capture(4000);
    assert_string_equal(describe_title(view).s, "segsim - run.vcd - paused at 3 s - SEG0.COM0");
    key(' ');
    view_tick(view, 0.5);
    assert_int_equal(view->waves.now_ps, PS_PER_S / 2);
    type("[[[");
    view_tick(view, 0.5);
    assert_string_equal(describe_speed(view).s, "1/100 ×");
    assert_int_equal(view->waves.now_ps, 505 * PS_PER_MS);
    type("]]]]]]]]]]]]]]]]");
    view_tick(view, 1e9);
    assert_false(view->playing);
    assert_int_equal(view->waves.now_ps, 3 * PS_PER_S);
}

TEST(steps_go_by_frame_and_by_edge_both_ways)
{
    open_capture(4000);
    key(KEY_HOME);
    assert_int_equal(ram_now()[0], '-');
    for (int i = 0; i < 3; i++)
        key(KEY_RIGHT);
    assert_int_equal(view->waves.now_ps, FRAME_3_END_PS);
    assert_int_equal(ram_now()[0], '1');
    key(',');
    assert_int_equal(view->waves.now_ps, FRAME_3_END_PS - 4 * PS_PER_US);
    assert_int_equal(ram_now()[0], '1');
    key(','); /* before the nibble's fourth clock */
    assert_int_equal(ram_now()[0], '0');
    type("..");
    assert_int_equal(view->waves.now_ps, FRAME_3_END_PS);
    for (int i = 0; i < 3; i++)
        key(KEY_LEFT);
    assert_contains(describe_status(view).s, "no earlier frame");
}

TEST(zooming_keeps_the_time_under_the_pointer_from_the_whole_run_to_nanoseconds)
{
    open_capture(4000);
    point_at(lane_at(PIN_CS, PS_PER_S, 0));
    for (int i = 0; i < 80; i++) {
        int64_t before_ps = waves_time(&view->waves, view->pointer.x);
        view_wheel(view, 0, 1);
        assert_near(waves_x(&view->waves, before_ps), view->pointer.x, 0.5);
        if (i % 5 == 0)
            paint();
    }
    assert_int_equal(span_ps(), 10 * PS_PER_NS);
    for (int i = 0; i < 40; i++)
        key('-');
    assert_true(view->waves.span.from_ps <= 0 && view->waves.span.to_ps >= 3 * PS_PER_S);
    assert_true(span_ps() < 3100 * PS_PER_MS);
}

TEST(dragging_the_traces_pans_and_dragging_the_ruler_scrubs)
{
    open_capture(4000);
    view_show(view, (struct time_span){PS_PER_S, 2 * PS_PER_S});
    struct box plot = view->waves.plot;
    point_at(plot);
    view_press(view, PRESS_LEFT);
    view_move(view, plot.x + plot.w * 0.75, plot.y + 100);
    view_release(view);
    assert_int_equal(view->waves.span.from_ps, 750 * PS_PER_MS);
    assert_int_equal(view->waves.now_ps, 3 * PS_PER_S);

    view_move(view, plot.x + plot.w / 2, plot.y + 5);
    view_press(view, PRESS_LEFT);
    assert_int_equal(ram_now()[0], '1');
    view_move(view, -500, 0);
    assert_int_equal(view->waves.now_ps, 750 * PS_PER_MS);
    assert_int_equal(ram_now()[0], '0');
}

TEST(dragging_the_toolbar_trades_glass_for_traces)
{
    open_capture(4000);
    double before = view->layout.glass.h;
    point_at(view->layout.clock);
    view_press(view, PRESS_LEFT);
    for (int i = 0; i < 5; i++)
        view_move(view, view->pointer.x, view->pointer.y - 10);
    assert_near(view->layout.glass.h, before - 50, 0);
}

TEST(cursors_snap_to_edges_and_measure)
{
    open_capture(4000);
    view_jump(view, FRAME_3_END_PS);
    key('z');
    point_at(lane_at(PIN_WR, PS_PER_S + 8 * PS_PER_US, 3));
    view_press(view, PRESS_RIGHT);
    point_at(lane_at(PIN_WR, PS_PER_S + 16 * PS_PER_US, -4));
    view_release(view);
    assert_string_equal(describe_interval(view->cursors_ps[1] - view->cursors_ps[0]).s,
                        "8 us  (125 kHz)");
    assert_contains(describe_status(view).s, "/WR is low for 4 us");
    paint();
    key(KEY_ESCAPE);
    assert_int_equal(view->cursors_ps[0], TIME_NEVER);
}

TEST(clicking_a_timing_finding_puts_the_cursors_on_the_short_pulse)
{
    open_capture(1000);
    int index = 0;
    struct remark remark;
    while (document_remark(view->document, index, &remark) &&
           !strstr(remark.message, "is high for"))
        index++;
    click(view->remark_boxes[index], PRESS_LEFT);
    assert_int_equal(view->waves.now_ps, 2 * PS_PER_S + 8 * PS_PER_US);
    assert_int_equal(view->cursors_ps[1] - view->cursors_ps[0], PS_PER_US);
    assert_true(span_ps() < 100 * PS_PER_US);
}

TEST(pointing_at_a_segment_tells_its_bit_voltage_and_frame)
{
    open_capture(4000);
    point_at(segment_box("SEG0.COM0"));
    /* 0.424 of 3.3 V; the nibble is stored at its fourth clock. */
    assert_string_equal(describe_spot(view, view_spot(view)).s,
                        "SEG0.COM0\nSEG0, COM0\nAddress 0, bit 0\n1.4 V RMS, 90 % contrast\n"
                        "Set by frame 3 at 1.000104 s  (J)");
    key('j');
    assert_int_equal(view->waves.now_ps, FRAME_3_END_PS);

    click(segment_box("SEG5.COM6"), PRESS_LEFT);
    assert_contains(describe_spot(view, view_spot(view)).s, "Address 11, bit 2\n0.97 V RMS");
    click(ram_grid_cell(&view->layout.grid, 20, 6), PRESS_SHIFT_LEFT);
    const struct lane *last = &view->waves.lanes[view->waves.lane_count - 1];
    assert_true(last->kind == LANE_ACROSS && last->probe.seg == 20 && last[-1].probe.seg == 5);
}

TEST(the_glass_fades_alike_whether_played_or_scrubbed_and_settles_after_a_step)
{
    open_capture(4000);
    key(' ');
    while (view->waves.now_ps < 1050 * PS_PER_MS) {
        view_tick(view, 0.007);
        darkness_now();
    }
    int64_t time_ps = view->waves.now_ps;
    float played = darkness_now();
    assert_true(played > 0.2 && played < 0.8);
    view_seek(view, 3 * PS_PER_S);
    assert_near(darkness_now(), 0.9, 0.01);
    view_seek(view, time_ps);
    assert_near(darkness_now(), played, 1e-4);
    key(KEY_LEFT);
    assert_near(darkness_now(), 0.9, 0.01);
}

TEST(the_buzzer_sounds_only_while_playing_and_not_muted)
{
    open_capture(4000);
    view_jump(view, 2050 * PS_PER_MS);
    assert_int_equal(view_tone_millihz(view), 0);
    key(' ');
    assert_int_equal(view_tone_millihz(view), 4096000);
    key('M');
    assert_int_equal(view_tone_millihz(view), 0);
    key('m');
    view_tick(view, 0.1);
    assert_int_equal(view_tone_millihz(view), 0);
}

TEST(slow_motion_follows_the_scan_and_the_view_follows_the_playhead)
{
    open_capture(4000);
    view_jump(view, PS_PER_S);
    assert_int_equal(scanned_com(view), NONE);
    type("l[[[ ");
    int first = scanned_com(view);
    for (int slot = 1; slot < 50; slot++) {
        view_tick(view, 100.0 / 512); /* a slot is 1/512 s */
        assert_int_equal(scanned_com(view), (first + slot) % 8);
        assert_true(view->waves.now_ps > view->waves.span.from_ps &&
                    view->waves.now_ps < view->waves.span.to_ps);
    }
}

static bool overlap(struct box a, struct box b)
{
    return a.w > 0 && b.w > 0 && a.x < b.x + b.w && b.x < a.x + a.w && a.y < b.y + b.h &&
           b.y < a.y + a.h;
}

static void assert_tidy_layout(void)
{
    const struct layout *layout = &view->layout;
    struct box boxes[64] = {
        layout->title, layout->glass, layout->overview,    layout->waves,     layout->status,
        layout->chip,  layout->ram,   layout->remarks,     layout->clock,     layout->speed,
        layout->text,  layout->vlcd,  layout->vlcd_slider, layout->zoom_label};
    int count = 14;
    for (int i = 0; i < layout->button_count; i++)
        boxes[count++] = layout->buttons[i].box;
    for (int i = 0; i < count; i++) {
        assert_true(boxes[i].w >= 0 && boxes[i].h >= 0 &&
                    boxes[i].x + boxes[i].w <= layout->width &&
                    boxes[i].y + boxes[i].h <= layout->height);
        for (int k = 0; k < i; k++)
            assert_false(overlap(boxes[i], boxes[k]));
    }
    assert_true(layout->remarks.h > 120 && layout->glass.h >= 90);
}

TEST(nothing_overlaps_on_any_chip_at_any_size)
{
    static const int sizes[][2] = {
        {LEAST_WIDTH, LEAST_HEIGHT}, {1280, 800}, {1920, 1080}, {1000, 2000}};
    const struct part *part;
    for (int i = 0; (part = part_at(i)); i++) {
        for (int panel = 0; panel < 2; panel++) {
            rig_open(panel ? scratch_file("one.csv",
                                          text_of(",SEG%d\nCOM0,X\nCOM1,Y\n", part->first_seg))
                           : scratch_file("one.yaml",
                                          text_of("version: 1\nchip: %s\nsteps:\n  - wait: 1s\n",
                                                  part->name)),
                     part->name);
            for (size_t size = 0; size < COUNT_OF(sizes); size++) {
                view_resize(view, sizes[size][0], sizes[size][1]);
                assert_tidy_layout();
            }
        }
    }
}

TEST(no_run_of_input_takes_the_view_out_of_bounds)
{
    static const uint32_t keys[] = {
        ' ',      '[',      ']',     ',',         '.',           'n',        'p',          'j',
        '+',      '+',      '-',     'f',         'l',           'z',        'a',          'b',
        '?',      't',      '1',     '0',         0x6DB2,        KEY_LEFT,   KEY_RIGHT,    KEY_UP,
        KEY_DOWN, KEY_HOME, KEY_END, KEY_PAGE_UP, KEY_PAGE_DOWN, KEY_ESCAPE, KEY_BACKSPACE};
    const char *const paths[] = {
        "",
        source_path("scenarios/examples/panels/thermostat.panel.yaml"),
        scratch_file("long.yaml", "version: 1\nchip: vk0256\nsteps:\n  - command: [SYS EN, LCD ON, "
                                  "TONE 4k]\n  - wait: 99.99d\n  - write: {fill: 0}\n"),
        scratch_file("none.yaml", "version: 1\nchip: vk1024b\nsteps:\n  - wait: 0s\n"),
    };
    for (uint64_t file = 0; file < COUNT_OF(paths); file++) {
        uint64_t seed = file;
        rig_open(paths[file], NULL);
        for (int i = 0; i < 4000; i++) {
            uint64_t choice = random_below(&seed, 100);
            if (choice < 40)
                view_key(view, keys[random_below(&seed, COUNT_OF(keys))]);
            else if (choice < 65)
                view_move(view, (double)random_below(&seed, 1400) - 60,
                          (double)random_below(&seed, 900) - 50);
            else if (choice < 73 &&
                     !box_has(view->layout.toolbar, view->pointer.x, view->pointer.y))
                view_press(view, random_below(&seed, 3));
            else if (choice < 85)
                view_release(view);
            else if (choice < 93)
                view_wheel(view, (double)random_below(&seed, 3) - 1,
                           (double)random_below(&seed, 61) - 30);
            else if (choice < 99)
                view_tick(view, 0.25);
            else
                paint();
            struct time_span whole = view_whole_span(view);
            assert_true(span_ps() >= LEAST_SPAN_PS && view->waves.span.from_ps >= whole.from_ps &&
                        view->waves.span.to_ps <= whole.to_ps);
            assert_int_equal(view->waves.now_ps, view->playhead.board.now_ps);
        }
    }
}

TEST(a_dense_screen_has_the_same_layout_and_finds_the_same_segment)
{
    open_capture(4000);
    struct box box = segment_box("SEG7.COM3");
    resize(1280, 800, 2);
    view_move(view, box.x + 3, box.y + 3);
    assert_string_equal(view_spot(view).segment->name, "SEG7.COM3");
    assert_int_equal(cairo_image_surface_get_width(app->canvas.glass),
                     2 * (int)view->layout.glass.w);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_capture_opens_paused_at_its_end_and_plays_from_its_start),
        cmocka_unit_test(steps_go_by_frame_and_by_edge_both_ways),
        cmocka_unit_test(
            zooming_keeps_the_time_under_the_pointer_from_the_whole_run_to_nanoseconds),
        cmocka_unit_test(dragging_the_traces_pans_and_dragging_the_ruler_scrubs),
        cmocka_unit_test(dragging_the_toolbar_trades_glass_for_traces),
        cmocka_unit_test(cursors_snap_to_edges_and_measure),
        cmocka_unit_test(clicking_a_timing_finding_puts_the_cursors_on_the_short_pulse),
        cmocka_unit_test(pointing_at_a_segment_tells_its_bit_voltage_and_frame),
        cmocka_unit_test(the_glass_fades_alike_whether_played_or_scrubbed_and_settles_after_a_step),
        cmocka_unit_test(the_buzzer_sounds_only_while_playing_and_not_muted),
        cmocka_unit_test(slow_motion_follows_the_scan_and_the_view_follows_the_playhead),
        cmocka_unit_test(nothing_overlaps_on_any_chip_at_any_size),
        cmocka_unit_test(no_run_of_input_takes_the_view_out_of_bounds),
        cmocka_unit_test(a_dense_screen_has_the_same_layout_and_finds_the_same_segment),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
