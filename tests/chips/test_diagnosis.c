/* What goes wrong for users gets its answer; what working firmware does raises no alarm. */
#include "tests/support/files.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

static struct rig *lit(const char *part)
{
    struct rig *rig = rig_open(part);
    rig_light(rig);
    return rig;
}

TEST(a_plain_start_up_raises_nothing_on_the_five_parts)
{
    for (int i = 0; i < 5; i++) {
        struct rig *rig = lit(part_at(i)->name);
        board_wait(&rig->board, PS_PER_S);
        assert_string_equal(rig_codes(rig, SEVERITY_NOTE), "");
        assert_string_equal(board_why_blank(&rig->board).s, "");
    }
}

TEST(a_dark_display_names_what_is_missing)
{
    static const char *const cases[][3] = {
        {"vk0256", "03", "SYS EN (0x01) is never sent"},
        {"vk0256", "01", "LCD ON (0x03) is never sent"},
        {"vk0256", "03 02 01", "never in force together"},
        {"vk0256", "", "--running"},
        {"vk0256", "02 52 06", "those two shifted left"},
        {"vkl076", "EA BC", "(0xC8) is never sent"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig *rig = rig_open(cases[i][0]);
        rig_fill(rig, 'F');
        rig_send(rig, cases[i][1]);
        assert_contains(rig_finding(rig, FINDING_DISPLAY_NEVER_ON), cases[i][2]);
    }
    struct rig *rig = rig_open("vk0256");
    rig_fill(rig, '0');
    rig_send(rig, "01 03");
    assert_contains(rig_finding(rig, FINDING_DISPLAY_NEVER_ON), "no RAM bit");
}

TEST(data_after_a_reset_with_no_new_start_up_names_the_reset)
{
    for (int i2c = 0; i2c < 2; i2c++) {
        struct rig *rig = lit(i2c ? "vkl076" : "vk0256");
        if (i2c) {
            rig_send(rig, "EA");
        } else {
            board_set_vdd(&rig->board, 0);
            board_set_vdd(&rig->board, 3300);
        }
        assert_null(rig_finding(rig, FINDING_DISPLAY_NEVER_ON));
        rig_fill(rig, 'F');
        const char *reset = i2c ? "after the soft reset" : "after the power-on";
        assert_contains(rig_finding(rig, FINDING_DISPLAY_NEVER_ON), reset);
        assert_contains(board_why_blank(&rig->board).s, reset);
    }
}

TEST(data_taken_as_commands_is_the_likely_cause_when_nothing_is_written)
{
    struct rig *rig = rig_open("vkl076");
    rig_send(rig, "C8 89 FF FF");
    assert_contains(rig_finding(rig, FINDING_DISPLAY_NEVER_ON), "clear bit 7");
}

static void acknowledged_transfer(struct rig *rig, unsigned address)
{
    host_i2c_start(&rig->host);
    for (int bit = 8; bit >= 0; bit--)
        host_i2c_bit(&rig->host, address << 2 >> bit & 1);
    host_i2c_stop(&rig->host);
}

TEST(a_busy_device_is_not_taken_for_the_wrong_address)
{
    struct rig *rig = rig_open("vkl076");
    host_i2c_write(&rig->host, 0x10, NULL, 0);
    acknowledged_transfer(rig, 0x10);
    host_i2c_write(&rig->host, 0x51, NULL, 0);
    assert_contains(rig_finding(rig, FINDING_WRONG_ADDRESS), "address 0x51");
}

TEST(an_i2c_capture_that_begins_too_late_says_so)
{
    struct board_config config = rig_config("vkl076");
    config.recorded = true;
    struct rig *rig = rig_with(&config);
    host_i2c_send(&rig->host, 0x55);
    host_i2c_stop(&rig->host);
    assert_contains(rig_finding(rig, FINDING_NO_START), "begin too late");
    rig_light(rig);
    assert_string_equal(rig_codes(rig, SEVERITY_NOTE), "capture-cut");
}

TEST(lines_that_rise_with_the_supply_make_no_frame)
{
    struct rig *rig = lit("vk0256");
    int64_t frames = rig->board.history.frames;
    rig_step(rig, INPUT_PINS, PS_PER_MS);
    rig_step(rig, 0, PS_PER_MS);
    assert_int_equal(rig->board.history.frames, frames);
    assert_string_equal(rig_codes(rig, SEVERITY_NOTE), "");
}

TEST(traffic_lost_to_the_supply_is_not_also_put_down_to_the_wiring)
{
    struct rig *rig = rig_open("vk0256");
    board_set_vdd(&rig->board, 0);
    rig_light(rig);
    assert_string_equal(rig_codes(rig, SEVERITY_NOTE), "supply-range");
}

TEST(a_display_switched_off_is_no_finding_but_is_explained)
{
    struct rig *rig = lit("vk0256");
    rig_send(rig, "02");
    assert_string_equal(rig_codes(rig, SEVERITY_NOTE), "");
    assert_contains(board_why_blank(&rig->board).s, "LCD OFF");
}

TEST(lcd_on_needs_a_bias_sooner_or_later)
{
    struct rig *rig = rig_open("vk1024b");
    rig_send(rig, "01 03");
    assert_contains(board_why_blank(&rig->board).s, "junk");
    assert_contains(rig_finding(rig, FINDING_BIAS_NOT_SET), "0x29");
    rig_send(rig, "29");
    assert_null(rig_finding(rig, FINDING_BIAS_NOT_SET));
}

TEST(bits_on_a_com_beyond_the_duty_are_named)
{
    struct rig *rig = lit("vk1024b");
    rig_send(rig, "25");
    assert_null(rig_finding(rig, FINDING_UNDRIVEN_COM));
    rig_write(rig, 20, "8");
    assert_contains(rig_finding(rig, FINDING_UNDRIVEN_COM),
                    "COM3, but the drive is 1/3 duty, 1/3 bias");
    assert_contains(rig_finding(rig, FINDING_UNDRIVEN_COM), "0x29");
}

TEST(an_unknown_command_names_the_nearest)
{
    static const char *const cases[][3] = {
        {"vk1024b", "10", "nearest is RC 256k (0x18)"},
        {"ht1621", "10", "nearest is RC 256k (0x18)"},
        {"vk0256", "10", "nearest is RC 32k (0x18)"},
        {"vk1024b", "52", "BIAS 1/3 4 COM (0x29) shifted left"},
        {"vk0256", "30", "RC 32k (0x18) shifted left"},
        {"vk1024b", "06", "it means LCD ON (0x03)"},
        {"vk1024b", "2D", "nearest is BIAS"},
        {"vk0384", "09", "TONE ON on related parts"},
        {"vk1024b", "07", "WDT EN on related parts"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig *rig = rig_open(cases[i][0]);
        rig_send(rig, cases[i][1]);
        assert_contains(rig_finding(rig, FINDING_UNKNOWN_COMMAND), cases[i][2]);
    }
}

TEST(a_shifted_bias_that_is_another_command_is_named_with_bias_not_set)
{
    struct rig *rig = rig_open("ht1621");
    rig_send(rig, "52 01 03");
    assert_contains(rig_finding(rig, FINDING_BIAS_NOT_SET),
                    "0x52 was sent, which is BIAS 1/3 4 COM");
}

TEST(switching_off_what_the_part_lacks_is_only_a_note)
{
    struct rig *rig = lit("vk1024b");
    rig_send(rig, "04 05 08 80");
    assert_string_equal(rig_codes(rig, SEVERITY_WARNING), "");
    assert_contains(rig_finding(rig, FINDING_HARMLESS_COMMAND), "0x80 is IRQ DIS");
}

TEST(a_clear_loop_that_stops_short_lists_the_visible_addresses)
{
    struct rig *rig = rig_open("vk1024b");
    rig_write(rig, 20, "1");
    rig_write(rig, 23, "1");
    rig_send(rig, "29 01 03");
    assert_contains(rig_finding(rig, FINDING_RAM_UNINITIALISED), "addresses 19, 21 to 22, 24 are");
    rig->board.visible = (struct segment_map){.rows = {1 << 20 | 1 << 23, 1 << 24}};
    assert_contains(rig_finding(rig, FINDING_RAM_UNINITIALISED), "address 24 is");
}

TEST(junk_for_a_few_milliseconds_is_no_fault_but_for_a_second_it_is)
{
    for (int64_t ms = 5; ms <= 1000; ms *= 200) {
        struct rig *rig = rig_open("vk0256");
        rig_send(rig, "01 03");
        board_wait(&rig->board, ms * PS_PER_MS);
        rig_fill(rig, '1');
        board_wait(&rig->board, PS_PER_S);
        assert_string_equal(rig_codes(rig, SEVERITY_NOTE), ms == 5 ? "" : "ram-uninitialised");
    }
}

TEST(a_malformed_frame_gets_its_likely_cause)
{
    static const char *const cases[][3] = {
        {"vk0256", "100 000000010 0000", "padding"},
        {"vk0256", "101 000100 1111 1111 0000000", "padding wrote a whole nibble: 0 to address 6"},
        {"vk0256", "101 000100 1111 000", "last nibble written is F, to address 4"},
        {"vk0384", "101 0000100 1111 1111 000000", "padding wrote a whole nibble: 0 to address 6"},
        {"vk0256", "100 00000001", "ninth bit"},
        {"vk0256", "100 000000110 000000000 000", "the padding ran as one"},
        {"vk0256", "100 00000001 00000011", "2 commands of 8 bits, but each needs a ninth bit"},
        {"vk0384", "101 000100 1111 1111",
         "fits a 6-bit address, but vk0384 has an address width of 7"},
        {"vk0256", "101 0000100 1111", "fits a 7-bit address"},
        {"vk0256", "101 000", "3 of the 6 address bits"},
        {"vk0256", "10", "2 of the 3 ID bits"},
        {"vk0256", "100 000", "3 bits into a command"},
        {"vk0256", "101 000000 11", "2 bits into a nibble"},
        {"vk0256", "110 000000 0000", "with /RD"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig *rig = lit(cases[i][0]);
        rig_bits(rig, cases[i][1]);
        assert_contains(rig_finding(rig, FINDING_PARTIAL_FRAME), cases[i][2]);
        assert_string_equal(rig_codes(rig, SEVERITY_ERROR), "");
    }
}

TEST(a_wrong_i2c_address_says_what_was_sent_and_what_is_right)
{
    static const struct {
        unsigned address;
        const char *hint;
    } cases[] = {{0x3C, "0x3C (0x78 with"},
                 {0x7C, "takes 7 bits: pass 0x3E"},
                 {0x1F, "takes 8 bits: pass 0x7C"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig *rig = rig_open("vkl076");
        host_i2c_write(&rig->host, cases[i].address, NULL, 0);
        assert_string_equal(rig_codes(rig, SEVERITY_NOTE), "wrong-address");
        assert_contains(rig_finding(rig, FINDING_WRONG_ADDRESS), cases[i].hint);
        assert_contains(rig_finding(rig, FINDING_WRONG_ADDRESS), "0x3E (0x7C with the R/W bit)");
        rig_light(rig);
        assert_string_equal(rig_codes(rig, SEVERITY_NOTE), "");
    }
}

TEST(a_bus_with_only_other_devices_has_no_frames)
{
    struct rig *rig = rig_open("vkl076");
    acknowledged_transfer(rig, 0x70);
    assert_string_equal(rig_codes(rig, SEVERITY_NOTE), "no-frames");
}

TEST(clocks_without_a_frame_say_which_line_to_check)
{
    for (int i2c = 0; i2c < 2; i2c++) {
        struct rig *rig = rig_open(i2c ? "vkl076" : "vk0256");
        assert_string_equal(rig_codes(rig, SEVERITY_NOTE), "no-frames");
        for (int i = 0; i < 18; i++)
            rig_step(rig, i % 2 ? 0 : PIN_BIT(PIN_SCL) | PIN_BIT(PIN_WR), 5 * PS_PER_US);
        assert_contains(rig_finding(rig, i2c ? FINDING_NO_START : FINDING_NO_FRAMES),
                        i2c ? "SDA is stuck" : "/CS is active low");
    }
}

TEST(test_mode_and_a_remembered_lcd_on_are_warnings)
{
    struct rig *rig = lit("vk0256");
    rig_send(rig, "00 01");
    assert_true(board_state(&rig->board).display);
    assert_contains(rig_finding(rig, FINDING_UNDOCUMENTED), "LCD ON is remembered");
    rig_send(rig, "03 E0");
    assert_string_equal(rig_codes(rig, SEVERITY_NOTE), "test-mode");
}

TEST(ports_being_set_up_raise_nothing_even_under_strict_limits)
{
    enum { CS = 1 << PIN_CS, WR = 1 << PIN_WR, DATA = 1 << PIN_DATA, RD = 1 << PIN_RD };
    static const unsigned sequences[][6] = {
        {CS, 0, CS, 0, CS, 0},                              /* empty /CS pulses */
        {CS | WR | DATA | RD, 0},                           /* all fall and rise together */
        {CS, CS | WR, CS | WR | DATA, CS | WR, CS, 0},      /* one after another */
        {CS, CS | RD, CS | RD | WR, CS | WR, CS, 0},        /* /RD among them */
        {CS | WR | DATA, WR | DATA, WR | DATA, WR, WR, WR}, /* /WR stays low */
    };
    for (size_t i = 0; i < COUNT_OF(sequences); i++) {
        struct board_config config = rig_config("vk0256");
        config.limits = LIMITS_STRICT;
        struct rig *rig = rig_with(&config);
        for (size_t n = 0; n < COUNT_OF(sequences[i]); n++)
            rig_step(rig, sequences[i][n], 60 * PS_PER_NS);
        rig_light(rig);
        assert_string_equal(rig_codes(rig, SEVERITY_NOTE), "");
    }
}

TEST(habits_of_working_3wire_firmware_are_no_errors)
{
    struct rig *rig = rig_open("vk0192");
    board_drive(&rig->board, PIN_RD, DRIVE_LOW);
    rig_write(rig, 0, text_of("%064d", 0)); /* before SYS EN, and past the end of RAM */
    rig_write(rig, 0, "F");
    board_drive(&rig->board, PIN_WR, DRIVE_LOW); /* idling low */
    rig_bits(rig, "100 0000-0001-1");
    rig_bits(rig, "");
    rig_bits(rig, "100 0000-0011-0");
    assert_true(board_state(&rig->board).display);
    assert_string_equal(rig_codes(rig, SEVERITY_NOTE), "address-no-pin");
}

TEST(habits_of_working_i2c_firmware_raise_nothing)
{
    struct rig *rig = lit("vkl076");
    host_i2c_stop(&rig->host);
    rig_step(rig, PIN_BIT(PIN_SDA), 5 * PS_PER_US); /* START, and STOP at once */
    rig_step(rig, 0, 100 * PS_PER_NS);
    static const unsigned port_set_up[] = {PIN_BIT(PIN_SDA), PIN_BIT(PIN_SDA) | PIN_BIT(PIN_SCL),
                                           PIN_BIT(PIN_SDA), 0};
    for (size_t i = 0; i < COUNT_OF(port_set_up); i++)
        rig_step(rig, port_set_up[i], 125 * PS_PER_NS);
    board_drive(&rig->board, PIN_SDA, DRIVE_RELEASED);
    for (int update = 0; update < 3; update++)
        rig_send(rig, "EA BC C8 09 F0");
    assert_string_equal(rig_codes(rig, SEVERITY_NOTE), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plain_start_up_raises_nothing_on_the_five_parts),
        cmocka_unit_test(a_dark_display_names_what_is_missing),
        cmocka_unit_test(data_after_a_reset_with_no_new_start_up_names_the_reset),
        cmocka_unit_test(data_taken_as_commands_is_the_likely_cause_when_nothing_is_written),
        cmocka_unit_test(a_busy_device_is_not_taken_for_the_wrong_address),
        cmocka_unit_test(an_i2c_capture_that_begins_too_late_says_so),
        cmocka_unit_test(lines_that_rise_with_the_supply_make_no_frame),
        cmocka_unit_test(traffic_lost_to_the_supply_is_not_also_put_down_to_the_wiring),
        cmocka_unit_test(a_display_switched_off_is_no_finding_but_is_explained),
        cmocka_unit_test(lcd_on_needs_a_bias_sooner_or_later),
        cmocka_unit_test(bits_on_a_com_beyond_the_duty_are_named),
        cmocka_unit_test(an_unknown_command_names_the_nearest),
        cmocka_unit_test(a_shifted_bias_that_is_another_command_is_named_with_bias_not_set),
        cmocka_unit_test(switching_off_what_the_part_lacks_is_only_a_note),
        cmocka_unit_test(a_clear_loop_that_stops_short_lists_the_visible_addresses),
        cmocka_unit_test(junk_for_a_few_milliseconds_is_no_fault_but_for_a_second_it_is),
        cmocka_unit_test(a_malformed_frame_gets_its_likely_cause),
        cmocka_unit_test(a_wrong_i2c_address_says_what_was_sent_and_what_is_right),
        cmocka_unit_test(a_bus_with_only_other_devices_has_no_frames),
        cmocka_unit_test(clocks_without_a_frame_say_which_line_to_check),
        cmocka_unit_test(test_mode_and_a_remembered_lcd_on_are_warnings),
        cmocka_unit_test(ports_being_set_up_raise_nothing_even_under_strict_limits),
        cmocka_unit_test(habits_of_working_3wire_firmware_are_no_errors),
        cmocka_unit_test(habits_of_working_i2c_firmware_raise_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
