/* segsim replay, as a user runs it. */
#include "tests/support/files.h"
#include "tests/support/rig.h"
#include "tests/support/run.h"
#include "tests/support/test.h"

#define EXAMPLES "\"$SEGSIM_SOURCE\"/scenarios/examples/"
#define THERMOSTAT                                                                                 \
    EXAMPLES "captures/thermostat.vcd --panel " EXAMPLES "panels/thermostat.panel.yaml "
#define GLASS "--panel " EXAMPLES "firmware/three-digit.csv "

/* in.vcd: a VK1024B shows 21.5, and from 1 s the battery icon with a blank last digit. */
static void record_thermometer(bool with_start_up)
{
    struct rig *rig = rig_open("vk1024b");
    rig_record(rig, "in.vcd");
    if (with_start_up)
        rig_send(rig, "29 01 03");
    rig_write(rig, 19, "3EE05B");
    board_advance_to(&rig->board, PS_PER_S);
    rig_write(rig, 23, "80");
    board_advance_to(&rig->board, 2 * PS_PER_S);
    rig_save(rig);
}

static void record_commands(const char *part, const char *commands)
{
    struct rig *rig = rig_open(part);
    rig_record(rig, "in.vcd");
    rig_send(rig, commands);
    rig_save(rig);
}

TEST(the_json_has_the_documented_keys)
{
    record_thermometer(true);
    json_t *report = run_json(run_segsim("replay in.vcd --chip VK1024B --json " GLASS));
    assert_near(json_number_at(report, "schema"), 1, 0);
    assert_string_equal(json_text_at(report, "chip"), "vk1024b");
    assert_near(json_number_at(report, "duration_ns"), 2e9, 0);
    assert_near(json_number_at(report, "frames"), 3, 0);
    assert_near(json_number_at(report, "ram_first"), 19, 0);
    assert_string_equal(json_text_at(report, "ram"), "3EE080");
    assert_true(json_is_true(json_at(report, "state.oscillator")));
    assert_true(json_is_true(json_at(report, "state.display")));
    assert_near(json_number_at(report, "state.frame_hz"), 64, 0);
    assert_string_equal(json_text_at(report, "text"), "21. ");
    assert_string_equal(json_text_at(report, "lit.8"), "BAT");
    assert_near(json_number_at(report, "power.average_ua"), 172.5, 0.1);
    assert_string_equal(json_text_at(report, "timing.0.name"), "wr_low");
    assert_string_equal(json_text_at(report, "timing.0.symbol"), "tCLK");
    assert_near(json_number_at(report, "timing.0.limit_ns"), 3340, 0);
    assert_near(json_number_at(report, "timing.0.worst_ns"), 5000, 0);
    assert_near(json_number_at(report, "timing.0.measured"), 30 + 33 + 17, 0);
    assert_int_equal(json_array_size(json_at(report, "findings")), 0);
}

TEST(the_text_report_draws_the_glass_then_state_and_ram)
{
    struct run run = run_segsim("replay " THERMOSTAT);
    assert_int_equal(run.status, 0);
    assert_string_equal(run.err, "");
    const char *parts[] = {
        "on vkl076 at 3.3 V", "[HEAT]", "\"21.5\" / \"07:30\"", "State at 2.5 s", "\nRAM",
        "Supply current",     "Fine"};
    const char *at = run.out;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        assert_contains(at, parts[i]);
        at = strstr(at, parts[i]);
    }
    assert_lacks(run.out, "\033");
}

TEST(at_stops_early_and_until_runs_on)
{
    record_thermometer(true);
    json_t *early =
        run_json(run_segsim("replay - --chip vk1024b --at 500ms --json " GLASS "<in.vcd"));
    assert_string_equal(json_text_at(early, "text"), "21.5");
    assert_near(json_number_at(early, "duration_ns"), 5e8, 0);
    json_t *late = run_json(run_segsim("replay in.vcd --chip vk1024b --until 30d --json"));
    assert_near(json_number_at(late, "duration_ns"), 30 * 86400e9, 0);
    assert_string_equal(json_text_at(late, "lit.0"), "SEG19.COM0");
    json_t *before = run_json(run_segsim("replay in.vcd --chip vk1024b --at 1us --json"));
    assert_int_equal(json_array_size(json_at(before, "findings")), 0);
    assert_contains(run_segsim("check in.vcd --chip vk1024b --at 1us").out, "No frame has come");
    assert_contains(run_segsim("check in.vcd --chip vk1024b --at 250us").out, "is not on yet");
}

TEST(a_tap_with_no_start_up_is_blank_until_running_is_given)
{
    record_thermometer(false);
    struct run run = run_segsim("replay in.vcd --chip vk1024b " GLASS);
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "Blank: SYS EN (0x01) and LCD ON (0x03) are never sent");
    assert_contains(run.out, "--running");
    json_t *report = run_json(run_segsim("replay in.vcd --chip vk1024b --running --json " GLASS));
    assert_string_equal(json_text_at(report, "text"), "21. ");
    assert_int_equal(json_array_size(json_at(report, "findings")), 0);
}

TEST(the_log_gives_bits_both_spellings_and_the_segments_that_a_write_switched)
{
    record_thermometer(true);
    struct run run = run_segsim("replay in.vcd --chip vk1024b --log " GLASS);
    assert_contains(run.out, "100 0010-1001-0 0000-0001-0 0000-0011-0");
    assert_contains(run.out, "BIAS 1/3 4 COM (0x29; 9-bit 0x52), SYS EN");
    assert_contains(run.out, "1.000005000      3  101 010111 0001 0000");
    assert_contains(run.out, "write at 23: 80  on: BAT  off: 3A 3C 3D 3F 3G\n");
    json_t *report = run_json(run_segsim("replay in.vcd --chip vk1024b --log --json " GLASS));
    assert_string_equal(json_text_at(report, "log.1.bits"),
                        "101 010011 1100 0111 0111 0000 1010 1101");
    assert_string_equal(json_text_at(report, "log.2.on.0"), "BAT");
}

TEST(the_log_shows_reads_naks_and_other_devices)
{
    struct rig *rig = rig_open("vkl076");
    rig_record(rig, "in.vcd");
    host_i2c_write(&rig->host, 0x44, NULL, 0);
    rig_write(rig, 9, "1E");
    rig_read(rig, 9, 2);
    rig_save(rig);
    struct run run = run_segsim("replay in.vcd --chip vkl076 --log");
    assert_contains(run.out, "another device, 0x44, NAK");
    assert_contains(run.out, "01111101 A 1000 0111 N");
    assert_contains(run.out, "read at 0x09: 1E\n");
    assert_lacks(run.out, "mismatch");
}

TEST(a_capture_cut_short_is_replayed_as_far_as_it_goes)
{
    struct rig *rig = rig_open("vk0256");
    rig_record(rig, "in.vcd");
    host_select(&rig->host);
    host_send_bits(&rig->host, 5 << 12 | 0x3F, 15);
    rig_save(rig);
    struct run run = run_segsim("replay in.vcd --chip vk0256 --json --log");
    json_t *report = run_json(run);
    assert_int_equal(run.status, 0);
    assert_memory_equal(json_text_at(report, "ram"), "F-", 2);
    assert_non_null(json_find(report, "findings", "code", "capture-cut"));
    assert_contains(json_text_at(report, "log.0.meaning"), "still open");
}

TEST(clock_options_and_quirks_reach_the_chip)
{
    static const struct {
        const char *options;
        double frame_hz;
    } cases[] = {{"", 0},
                 {"--osci 25.6kHz", 50},
                 {"--quirk codes=holtek", 64},
                 {"--quirk codes=holtek --osc min", 44},
                 {"--quirk codes=holtek --osc 51.2kHz", 100}};
    record_commands("vk0192", "18 01 03");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        json_t *report =
            run_json(run_segsim("replay in.vcd --chip vk0192 --json %s", cases[i].options));
        assert_near(json_number_at(report, "state.frame_hz"), cases[i].frame_hz, 0);
        assert_int_equal(json_find(report, "findings", "code", "no-clock") != NULL, i == 0);
    }
}

TEST(osci_and_vdd_come_from_capture_channels)
{
    struct rig *rig = rig_open("vk0256");
    board_set_osci(&rig->board, 25600000);
    rig_record(rig, "in.vcd");
    rig_send(rig, "1C 01 03");
    board_advance_to(&rig->board, 100 * PS_PER_MS);
    board_set_vdd(&rig->board, 0);
    board_advance_to(&rig->board, 101 * PS_PER_MS);
    rig_save(rig);
    json_t *report = run_json(run_segsim("replay in.vcd --chip vk0256 --json --at 90ms"));
    assert_near(json_number_at(report, "state.frame_hz"), 50, 0.001);
    report = run_json(run_segsim("replay in.vcd --chip vk0256 --json"));
    assert_true(json_is_false(json_at(report, "state.powered")));
    assert_near(json_number_at(report, "power.states.off.time_ns"), 1e6, 0);
}

TEST(battery_life_is_capacity_over_average_current)
{
    record_commands("vk0256", "01 03");
    json_t *report = run_json(
        run_segsim("replay in.vcd --chip vk0256 --vdd 3 --until 1d --battery 220mAh --json"));
    assert_near(json_number_at(report, "power.battery_hours"), 220000.0 / 80, 0.01);
    assert_near(json_number_at(report, "power.battery_min_hours"), 220000.0 / 210, 0.01);
    assert_int_equal(json_array_size(json_at(report, "power.estimates")), 0);
    struct run run = run_segsim("replay in.vcd --chip vk0256 --until 1d --battery 220mAh");
    assert_contains(run.out, "220 mAh lasts 104 days");
    assert_contains(run.out, "interpolated");
}

TEST(the_vcd_has_every_pin_with_com_and_seg_in_volts)
{
    record_commands("vk0256", "01 03 40 06 88");
    assert_int_equal(
        run_segsim("replay in.vcd --chip vk0256 --vlcd 3V --until 20ms --vcd out.vcd").status, 0);
    const char *vcd = file_text(scratch_path("out.vcd"), NULL);
    static const char *const wanted[] = {" CS $end",  " RD $end",   " IRQ $end",   " BZ_N $end",
                                         "$var real", " COM7 $end", " SEG31 $end", "\nr0.75 ",
                                         "\nr2.25 ",  "\nr1.5 "};
    for (size_t i = 0; i < COUNT_OF(wanted); i++)
        assert_contains(vcd, wanted[i]);
    assert_lacks(vcd, "SEG32");
}

TEST(the_wav_has_the_tones_pitch_and_the_runs_length)
{
    record_commands("vk0384", "01 60");
    assert_int_equal(run_segsim("replay in.vcd --chip vk0384 --until 1s --wav out.wav").status, 0);
    size_t size;
    const unsigned char *wav = (const unsigned char *)file_text(scratch_path("out.wav"), &size);
    assert_int_equal(size, 44 + 2 * 48000);
    assert_memory_equal(wav, "RIFF\x24\x77\x01\0WAVEfmt ", 16);
    assert_memory_equal(wav + 36, "data\0\x77\x01\0", 8);
    int falls = 0;
    for (size_t i = 47; i < size; i += 2)
        falls += wav[i] >= 0x80 && wav[i - 2] < 0x80;
    assert_in_range(falls, 2047, 2048);
}

TEST(bad_input_exits_2_with_the_place_the_cause_and_what_to_try)
{
    static const char *const cases[][2] = {
        {"none.vcd --chip vk0256", "none.vcd: "},
        {"in.vcd --chip vk265", "unknown part 'vk265'"},
        {"in.vcd --chip vkl076", "WR"},
        {"in.vcd --chip vk0256 --map CS=D9", "D9"},
        {"back.vcd --chip vk0256", "back.vcd:7:"},
        {"in.vcd --chip vk0256 --vdd lots", "--vdd: 'lots' is not a voltage"},
        {"in.vcd --chip vk0256 --at 5", "--at: '5' has no unit"},
        {"in.vcd --chip vk0256 --quirk waveform=c", "waveform is a or b"},
        {"in.vcd --chip vk0256 --jsno", "did you mean --json?"},
        {"in.vcd --chip vk0256 --panel none.csv", "none.csv"},
        {"in.vcd --chip vk1024b --wav out.wav", "no buzzer"},
        {"in.vcd --chip vk0256 --vcd ./in.vcd", "also an input"},
        {"in.vcd --chip vk0256 --map CS=D9 --map WR=WR", "D9"},
        {"in.vcd --chip vk0256 --vcd x --wav ./x", "both --vcd and --wav"},
        {"in.vcd --chip vk0256 --vcd no/out.vcd", "its folder does not exist"},
        {"--chip vk0256", "an argument is missing"},
    };
    record_commands("vk0256", "01");
    scratch_file("back.vcd",
                 "$var wire 1 ! CS $end\n$var wire 1 \" WR $end\n$var wire 1 # DATA $end\n"
                 "$timescale 1ns $end $enddefinitions $end\n#0 1! 1\" 1#\n#20 0!\n#10 1!\n#30\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct run run = run_segsim("replay %s", cases[i][0]);
        assert_int_equal(run.status, 2);
        assert_string_equal(run.out, "");
        assert_contains(run.err, cases[i][1]);
    }
    scratch_file("keep.vcd", "old");
    run_segsim("replay back.vcd --chip vk0256 --vcd keep.vcd");
    assert_string_equal(run_shell("cat keep.vcd*").out, "old");
}

TEST(without_a_part_the_ones_that_fit_are_named)
{
    record_thermometer(true);
    struct run run = run_segsim("replay in.vcd");
    assert_int_equal(run.status, 2);
    assert_contains(run.err, "fits vk1024b and ht1621");
    struct rig *rig = rig_open("vk0384");
    rig_record(rig, "in.vcd");
    rig_light(rig);
    rig_save(rig);
    assert_contains(run_segsim("replay - <in.vcd").err, "fits vk0384 and ht1623,");
}

TEST(odd_names_stay_text_in_every_output)
{
    record_commands("vk0256", "01");
    const char *name = "'a<&\"\033[31m\xFF.vcd'";
    run_shell("cp in.vcd %s", name);
    struct run run = run_segsim("check %s --chip vk0256 --junit out.xml", name);
    assert_contains(run.out, "a<&\"?[31m?.vcd");
    assert_contains(file_text(scratch_path("out.xml"), NULL), "a&lt;&amp;&quot;?[31m?.vcd");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_json_has_the_documented_keys),
        cmocka_unit_test(the_text_report_draws_the_glass_then_state_and_ram),
        cmocka_unit_test(at_stops_early_and_until_runs_on),
        cmocka_unit_test(a_tap_with_no_start_up_is_blank_until_running_is_given),
        cmocka_unit_test(the_log_gives_bits_both_spellings_and_the_segments_that_a_write_switched),
        cmocka_unit_test(the_log_shows_reads_naks_and_other_devices),
        cmocka_unit_test(a_capture_cut_short_is_replayed_as_far_as_it_goes),
        cmocka_unit_test(clock_options_and_quirks_reach_the_chip),
        cmocka_unit_test(osci_and_vdd_come_from_capture_channels),
        cmocka_unit_test(battery_life_is_capacity_over_average_current),
        cmocka_unit_test(the_vcd_has_every_pin_with_com_and_seg_in_volts),
        cmocka_unit_test(the_wav_has_the_tones_pitch_and_the_runs_length),
        cmocka_unit_test(bad_input_exits_2_with_the_place_the_cause_and_what_to_try),
        cmocka_unit_test(without_a_part_the_ones_that_fit_are_named),
        cmocka_unit_test(odd_names_stay_text_in_every_output),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
