/* What each step puts on the wires. */
#include "chips/trace.h"
#include "scenarios/runner/keys.h"
#include "tests/scenarios/trial.h"

TEST(commands_share_one_frame)
{
    assert_string_equal(passing("chip: vk0256", "command: [sys_en, 0x03, 0b10100000]")->wire,
                        "100 000000010 000000110 101000000 |");
}

TEST(data_is_four_nibbles_quoted_or_not)
{
    static const char wire[] = "101 000101 0000 0000 1000 0000 |";
    assert_string_equal(passing("chip: vk0256", "write: {address: 5, data: 0010}")->wire, wire);
    assert_string_equal(passing("chip: vk0256", "write: {address: 5, data: '00 10'}")->wire, wire);
    passing("chip: vk0256", "write: {data: 1e3}, expect: {ram: 1E3-}");
}

TEST(an_address_is_as_wide_as_the_part_takes)
{
    assert_string_equal(passing("chip: vk0384", "write: {address: 010, data: 1}")->wire,
                        "101 0001010 1000 |");
}

/* Section 8.1 of the VKL076's datasheet. */
TEST(vkl_settings_make_the_datasheets_bytes)
{
    assert_string_equal(passing("chip: vkl076", "command: [SOFT RESET, 53Hz, FRAME INVERSION, LP1, "
                                                "DISPLAY ON, BIAS 1/3], command: DISPLAY OFF")
                            ->commands,
                        "EA BC C8 C0 ");
}

/* Sections 7.10 to 7.15, from the settings after reset. */
TEST(each_vkl_name_sets_its_own_field)
{
    static const char *const bytes[] = {"EA", "C8", "C0", "C8", "C0", "C0", "C4", "A2",
                                        "AA", "B2", "BA", "A2", "A6", "A0", "A1", "A2",
                                        "A3", "F0", "F1", "F2", "F3", "FC", "FD", "FE"};
    for (size_t i = 0; i < COUNT_OF(bytes); i++)
        assert_string_equal(
            passing("chip: vkl076", text_of("command: %s", vkl_setting_name(i)))->commands,
            text_of("%s ", bytes[i]));
    assert_null(vkl_setting_name(COUNT_OF(bytes)));
}

TEST(vkl_settings_last_until_a_reset)
{
    assert_string_equal(passing("chip: vkl076", "command: 0xBC, command: HP, command: [SOFT RESET, "
                                                "HP, LP1], power: off, wait: 1s, power: on, "
                                                "wait: 1ms, command: 64Hz")
                            ->commands,
                        "BC BF EA A3 A0 B2 ");
    assert_string_equal(passing("chip: vkl076\nrunning: true", "command: BIAS 1/2")->commands,
                        "CC ");
}

TEST(ram_steps_work_alike_on_every_part_that_reads)
{
    for (int i = 0; part_at(i); i++) {
        const struct part *part = part_at(i);
        int last = part_first_address(part) + part_address_count(part) - 3;
        if (part_has(part, PART_READS))
            passing(text_of("chip: %s", part->name),
                    text_of("write: {fill: 12}, read: {expect: 1X12}, "
                            "write: {address: %d, data: A5C}, "
                            "modify: {address: %d, expect: A5C, toggle: F10}, "
                            "read: {address: %d, expect: 54C}, expect: {ram: 1212}",
                            last, last, last));
    }
}

TEST(the_default_timing_is_legal_on_every_part_and_supply)
{
    for (int i = 0; part_at(i); i++) {
        bool reads = part_has(part_at(i), PART_READS);
        for (int volts = 0; volts < 2; volts++)
            passing(
                text_of("chip: %s\nlimits: strict\nvdd: %s", part_at(i)->name, volts ? "5" : "2.5"),
                text_of("command: LCD ON, write: {fill: 0}, %s"
                        "expect: {no-finding: [timing, timing-typical, partial-frame]}",
                        reads ? "read: {expect: 00}, modify: {set: 11}, " : ""));
    }
}

TEST(bus_intervals_come_out_as_given)
{
    const struct timing_row *rows =
        passing("chip: vk0256", "bus: {wr_low: 7us, wr_high: 9us, data_hold: 1us, cs_hold: 11us}, "
                                "command: [SYS EN, LCD ON]")
            ->board.timing.rows;
    assert_int_equal(rows[AC_WR_LOW].worst_ps, 7 * PS_PER_US);
    assert_int_equal(rows[AC_WR_HIGH].worst_ps, 9 * PS_PER_US);
    assert_int_equal(rows[AC_DATA_HOLD].worst_ps, PS_PER_US);
    assert_int_equal(rows[AC_CS_HOLD].worst_ps, 11 * PS_PER_US);
    rows = passing("chip: vkl076", "bus: {clock: 400kHz}, command: LCD ON")->board.timing.rows;
    assert_int_equal(rows[AC_SCL_PERIOD].worst_ps, 2500 * PS_PER_NS);
    passing("chip: vk0256", "bus: {clock: 5MHz}, bus: default, command: SYS EN");
}

/* 7 is A, B and C, which this glass has at bits 0 to 2 of address 24; the bell is bit 3. */
TEST(show_writes_the_whole_glass)
{
    passing(timer_head(), "write: {fill: F}, show: {text: 7, lit: BELL}, expect: {ram: 00000F}, "
                          "show: '', expect: {ram: '000000'}");
}

TEST(power_on_restores_the_last_supply)
{
    static const char steps[] = "power: off, power: on, expect: {state: {powered: true}}";
    assert_int_equal(passing("chip: vk0256\nvdd: 5", steps)->board.config.vdd_mv, 5000);
    assert_int_equal(passing("chip: vk0256\nvdd: 0", steps)->board.config.vdd_mv, 3300);
}

TEST(repeats_nest)
{
    const struct trial *trial =
        passing("chip: vk0256",
                "repeat: {times: 3, steps: [wait: 1s, repeat: {times: 4, steps: [wait: 1ms]}]}");
    assert_int_equal(trial->result.time_ps, 3012 * PS_PER_MS);
}

struct recorder {
    struct trace trace;
    FILE *stream;
    int64_t from_ps;
};

static void start_recording(void *context, struct board *board, int64_t time_ps)
{
    struct recorder *recorder = context;
    struct error error;
    if (!recorder->trace.writer && time_ps >= recorder->from_ps)
        assert_true(trace_start(&recorder->trace, board, recorder->stream, &error));
    board_advance_to(board, time_ps);
}

static void record(const char *name, const char *head, const char *steps, int64_t from_ps)
{
    static struct board board;
    static struct scenario_result result;
    struct error error;
    struct recorder recorder = {.stream = fopen(scratch_path(name), "w"), .from_ps = from_ps};
    struct scenario_options options = {.context = &recorder, .advance = start_recording};
    struct scenario *scenario = trial_parse(head, steps);
    scenario_board_init(scenario, 0, &board);
    scenario_run(scenario, 0, &board, &options, &result);
    assert_true(trace_stop(&recorder.trace, &board, &error));
    fclose(recorder.stream);
    scenario_free(scenario);
}

TEST(a_capture_plays_from_the_present_time_and_hands_the_bus_back)
{
    static const char *const chips[] = {"chip: vk0256", "chip: vkl076"};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        record("c.vcd", chips[i],
               "wait: 1ms, write: {data: 12}, read: {expect: 12}, wait: 1s, "
               "write: {data: 34}, wait: 1ms",
               0);
        passing(chips[i], "wait: 1h, replay: c.vcd, read: {expect: 34}, "
                          "expect: {no-finding: [timing-typical, read-mismatch]}");
        const struct trial *trial =
            passing(chips[i], "wait: 1h, replay: {file: c.vcd, until: 500ms}, expect: {ram: 12}");
        assert_int_equal(trial->result.time_ps, 3600500 * PS_PER_MS);
    }
}

TEST(a_captures_timing_is_judged)
{
    record("c.vcd", "chip: vk0256", "bus: {clock: 1MHz}, command: SYS EN, wait: 1ms", 0);
    assert_string_equal(failing("chip: vk0256", "replay: c.vcd")->subject, "finding timing");
}

TEST(a_capture_that_begins_inside_a_frame_skips_it)
{
    record("c.vcd", "chip: vk0256", "write: {data: FFFF}, write: {address: 9, data: 5}, wait: 1ms",
           120 * PS_PER_US);
    passing("chip: vk0256", "replay: c.vcd, expect: {ram: '---------5', state: {frames: 1}}");
}

TEST(a_capture_with_no_frames_fails)
{
    record("c.vcd", "chip: vk0256", "wait: 1ms, pin: {CS: 0}, wait: 1ms, pin: {CS: 1}", 0);
    assert_string_equal(failing("chip: vk0256", "replay: c.vcd")->subject, "finding no-frames");
}

static void stop_after_a_second(void *context, struct board *board, int64_t time_ps)
{
    (void)context;
    board_advance_to(board, time_ps > PS_PER_S ? TIME_LIMIT_PS : time_ps);
}

TEST(a_caller_can_stop_a_run)
{
    struct scenario_options options = {.advance = stop_after_a_second};
    const struct trial *trial =
        trial_with("chip: vk0256",
                   "expect: {pin: {IRQ: 1}, for: 2s}, command: SYS EN, command: LCD ON", &options);
    assert_int_equal(trial->result.outcome, OUTCOME_BROKEN);
    assert_string_equal(trial->commands, "01 ");
}

TEST(lists_make_every_combination)
{
    struct scenario *scenario =
        trial_parse("chip: [vk0256, VKL076]\nvdd: [3, 5V]\nosc: [min, typ, 30kHz]", "wait: 1s");
    assert_int_equal(scenario_case_count(scenario), 12);
    assert_string_equal(scenario_case(scenario, 0)->label, "vk0256, 3 V, osc min");
    const struct scenario_case *last = scenario_case(scenario, 11);
    assert_string_equal(last->config.part.name, "vkl076");
    assert_int_equal(last->config.vdd_mv, 5000);
    assert_int_equal(last->config.rc.millihz, 30000000);
    scenario_free(scenario);
}

TEST(a_replays_channels_may_be_given_as_a_map)
{
    scratch_file("two.csv", "Time [us],A,B,C\n0,1,1,1\n10,0,1,1\n20,0,0,1\n30,0,1,1\n40,1,1,1\n");
    passing("chip: vk0256", "replay: {file: two.csv, map: {CS: A, WR: B, DATA: C}}, "
                            "expect: {state: {frames: 1}}");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(commands_share_one_frame),
        cmocka_unit_test(data_is_four_nibbles_quoted_or_not),
        cmocka_unit_test(an_address_is_as_wide_as_the_part_takes),
        cmocka_unit_test(vkl_settings_make_the_datasheets_bytes),
        cmocka_unit_test(each_vkl_name_sets_its_own_field),
        cmocka_unit_test(vkl_settings_last_until_a_reset),
        cmocka_unit_test(ram_steps_work_alike_on_every_part_that_reads),
        cmocka_unit_test(the_default_timing_is_legal_on_every_part_and_supply),
        cmocka_unit_test(bus_intervals_come_out_as_given),
        cmocka_unit_test(show_writes_the_whole_glass),
        cmocka_unit_test(power_on_restores_the_last_supply),
        cmocka_unit_test(repeats_nest),
        cmocka_unit_test(a_capture_plays_from_the_present_time_and_hands_the_bus_back),
        cmocka_unit_test(a_captures_timing_is_judged),
        cmocka_unit_test(a_capture_that_begins_inside_a_frame_skips_it),
        cmocka_unit_test(a_capture_with_no_frames_fails),
        cmocka_unit_test(a_caller_can_stop_a_run),
        cmocka_unit_test(lists_make_every_combination),
        cmocka_unit_test(a_replays_channels_may_be_given_as_a_map),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
