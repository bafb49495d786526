#include "tests/support/files.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

static void pulse_low(struct board *board, enum pin pin, int64_t ps)
{
    board_wait(board, PS_PER_US);
    board_drive(board, pin, DRIVE_LOW);
    board_wait(board, ps);
    board_drive(board, pin, DRIVE_RELEASED);
    board_wait(board, PS_PER_US);
}

/* Leaves SCL high after the address byte's eighth bit. */
static void send_address_without_ack(struct rig *rig)
{
    host_i2c_start(&rig->host);
    for (int bit = 7; bit >= 0; bit--)
        host_i2c_bit(&rig->host, 0x7C >> bit & 1);
}

TEST(the_first_data_bit_on_the_wire_is_com0_of_the_address)
{
    struct rig *rig = rig_open("vkl076");
    rig_send(rig, "0A 81 C0");
    assert_string_equal(rig_ram(rig), "-1830--------------");
}

TEST(every_printed_address_points_at_its_seg)
{
    for (int address = 0x0A; address <= 0x1B; address++) {
        struct rig *rig = rig_open("vkl076");
        rig_send(rig, text_of("C8 %X 20", address));
        assert_int_equal(board_lit(&rig->board).rows[2], UINT64_C(1) << address);
    }
}

TEST(address_zero_means_the_first_seg_unless_the_quirk_says_otherwise)
{
    struct rig *rig = rig_open("vkl076");
    rig_send(rig, "00 FF");
    assert_memory_equal(rig_ram(rig), "FF-", 3);
    assert_contains(rig_finding(rig, FINDING_UNDOCUMENTED), "--quirk address-zero=zero");
    rig = rig_with_quirk("vkl076", "address-zero=zero");
    rig_send(rig, "00 FF FF FF FF 08");
    assert_memory_equal(rig_ram(rig), "1-", 2);
    assert_null(rig_finding(rig, FINDING_UNDOCUMENTED));
}

TEST(the_first_seg_quirk_moves_a_relatives_pins)
{
    struct rig *rig = rig_with_quirk("vkl128", "first-seg=4");
    rig_write(rig, 4, "12");
    assert_memory_equal(rig_ram(rig), "12-", 3);
    assert_null(rig_finding(rig, FINDING_UNDOCUMENTED));
}

TEST(vkl144_takes_its_sixth_address_bit_from_the_system_command_and_wraps_at_36)
{
    struct rig *rig = rig_open("bu9792");
    rig_send(rig, "EC 02 84 C0");
    assert_string_equal(rig_ram(rig) + 33, "-12");
    assert_memory_equal(rig_ram(rig), "30-", 3);
}

TEST(only_0x3e_is_acknowledged)
{
    for (unsigned address = 0; address < 128; address++)
        assert_int_equal(host_i2c_write(&rig_open("vkl076")->host, address, NULL, 0),
                         address == 0x3E);
}

TEST(another_devices_bytes_are_not_taken)
{
    struct rig *rig = rig_open("vkl076");
    host_i2c_start(&rig->host);
    host_i2c_send(&rig->host, 0xE0);
    assert_false(host_i2c_send(&rig->host, 0x7C));
    assert_false(host_i2c_send(&rig->host, 0xC8));
    host_i2c_stop(&rig->host);
    rig_send(rig, "F0");
    assert_false(board_state(&rig->board).display);
    assert_int_equal(rig->board.history.frames, 1);
    assert_string_equal(rig_codes(rig, SEVERITY_ERROR), "");
}

TEST(the_ack_runs_from_the_eighth_fall_to_the_ninth_within_taa)
{
    struct rig *rig = rig_open("vkl076");
    struct board *board = &rig->board;
    send_address_without_ack(rig);
    for (int clock = 8; clock <= 9; clock++) {
        board_wait(board, 5 * PS_PER_US);
        board_drive(board, PIN_SCL, DRIVE_LOW);
        board_drive(board, PIN_SDA, DRIVE_RELEASED);
        assert_int_equal(board_pin(board, PIN_SDA), clock == 8);
        board_wait(board, 900 * PS_PER_NS);
        assert_int_equal(board_pin(board, PIN_SDA), clock == 9);
        board_drive(board, PIN_SCL, DRIVE_RELEASED);
    }
}

TEST(a_read_returns_nibbles_in_write_order_and_the_pointer_survives_stop)
{
    struct rig *rig = rig_open("vkl076");
    rig_send(rig, "0B 12 34 56");
    rig_send(rig, "0B");
    for (int i = 0; i < 3; i++) {
        host_i2c_start(&rig->host);
        assert_true(host_i2c_send(&rig->host, 0x7D));
        assert_int_equal(host_i2c_receive(&rig->host, false), 0x12 + 0x22 * i);
        host_i2c_stop(&rig->host);
    }
    assert_null(rig_finding(rig, FINDING_UNDOCUMENTED));
    assert_null(rig_finding(rig, FINDING_PARTIAL_FRAME));
}

TEST(a_read_after_a_repeated_start_works_and_is_flagged)
{
    struct rig *rig = rig_open("vkl076");
    rig_send(rig, "0B 5A C3");
    host_i2c_start(&rig->host);
    host_i2c_send(&rig->host, 0x7C);
    host_i2c_send(&rig->host, 0x8B);
    host_i2c_start(&rig->host);
    host_i2c_send(&rig->host, 0x7D);
    assert_int_equal(host_i2c_receive(&rig->host, true), 0x5A);
    assert_int_equal(host_i2c_receive(&rig->host, false), 0xC3);
    host_i2c_stop(&rig->host);
    assert_contains(rig_finding(rig, FINDING_UNDOCUMENTED), "repeated START");
    assert_null(rig_finding(rig, FINDING_PARTIAL_FRAME));
    assert_int_equal(rig->board.history.frames, 3);
}

TEST(pulses_under_50_ns_are_filtered_out)
{
    for (int64_t ns = 49; ns <= 50; ns++) {
        struct rig *rig = rig_open("vkl076");
        pulse_low(&rig->board, PIN_SDA, ns * PS_PER_NS);
        pulse_low(&rig->board, PIN_SCL, ns * PS_PER_NS);
        assert_int_equal(rig->board.history.selects, ns == 50);
        assert_int_equal(rig->board.history.stray_clocks, ns == 50);
    }
}

TEST(sda_changing_with_scl_makes_no_start_or_stop)
{
    struct board_config config = rig_config("vkl076");
    config.recorded = true;
    for (int with_rise = 0; with_rise < 2; with_rise++) {
        struct rig *rig = rig_with(&config);
        host_i2c_start(&rig->host);
        static const char bits[] = "011111000110010000";
        for (size_t i = 0; i < 2 * strlen(bits); i++) {
            bool sda = (bits[i / 2] == '1') != (with_rise && i % 2 == 0);
            rig_step(rig, (i % 2 ? 0 : PIN_BIT(PIN_SCL)) | (sda ? 0 : PIN_BIT(PIN_SDA)),
                     5 * PS_PER_US);
        }
        assert_true(board_state(&rig->board).display);
        assert_int_equal(rig->board.history.selects, 1);
    }
}

TEST(soft_reset_restores_the_settings_keeps_ram_and_the_transfer_goes_on)
{
    struct rig *rig = rig_open("vkl076");
    rig_send(rig, "CC BC F3 FD 14 FF");
    rig_send(rig, "EA 48 80");
    struct chip_state chip = board_state(&rig->board);
    assert_near((double)chip.frame_millihz, 80000, 500);
    assert_int_equal(chip.blink_millihz, 0);
    assert_string_equal(rig_ram(rig), "10---------FF------");
    assert_int_equal(board_lit(&rig->board).rows[0], 1 << 9 | 3 << 20);
}

TEST(an_unknown_command_is_acknowledged_and_its_top_bit_counts)
{
    struct rig *rig = rig_open("vkl076");
    assert_true(host_i2c_write(&rig->host, 0x3E, (uint8_t[]){0xF8, 0xC8, 0x89, 0x60, 0xF0}, 5));
    assert_true(board_state(&rig->board).display);
    assert_memory_equal(rig_ram(rig), "F0-", 3);
    assert_contains(rig_finding(rig, FINDING_UNKNOWN_COMMAND), "0xF8 is no command");
}

TEST(a_nibble_is_stored_at_its_fourth_bit_and_the_cut_byte_reported)
{
    struct rig *rig = rig_open("vkl076");
    host_i2c_start(&rig->host);
    host_i2c_send(&rig->host, 0x7C);
    host_i2c_send(&rig->host, 0x09);
    for (int bit = 0; bit < 5; bit++)
        host_i2c_bit(&rig->host, true);
    host_i2c_stop(&rig->host);
    assert_memory_equal(rig_ram(rig), "F-", 2);
    assert_contains(rig_finding(rig, FINDING_PARTIAL_FRAME), "5 bits into a byte");
}

TEST(sda_driven_high_through_the_ack_is_contention_or_in_a_capture_a_mismatch)
{
    for (int recorded = 0; recorded < 2; recorded++) {
        struct board_config config = rig_config("vkl076");
        config.recorded = recorded;
        struct rig *rig = rig_with(&config);
        send_address_without_ack(rig);
        board_wait(&rig->board, 5 * PS_PER_US);
        board_drive(&rig->board, PIN_SCL, DRIVE_LOW);
        board_drive(&rig->board, PIN_SDA, DRIVE_HIGH);
        board_wait(&rig->board, 5 * PS_PER_US);
        board_drive(&rig->board, PIN_SCL, DRIVE_HIGH);
        board_flush(&rig->board);
        assert_int_equal(rig_finding(rig, FINDING_CONTENTION) != NULL, !recorded);
        assert_int_equal(rig_finding(rig, FINDING_ACK_MISMATCH) != NULL, recorded);
    }
}

TEST(a_host_far_too_fast_is_still_understood)
{
    struct rig *rig = rig_open("vkl076");
    rig->host.timing.clock_low_ps = rig->host.timing.clock_high_ps = 200 * PS_PER_NS;
    rig->host.timing.data_setup_ps = 100 * PS_PER_NS;
    rig_write(rig, 9, "F0A5");
    assert_string_equal(rig_read(rig, 9, 4), "F0A5");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_data_bit_on_the_wire_is_com0_of_the_address),
        cmocka_unit_test(every_printed_address_points_at_its_seg),
        cmocka_unit_test(address_zero_means_the_first_seg_unless_the_quirk_says_otherwise),
        cmocka_unit_test(the_first_seg_quirk_moves_a_relatives_pins),
        cmocka_unit_test(
            vkl144_takes_its_sixth_address_bit_from_the_system_command_and_wraps_at_36),
        cmocka_unit_test(only_0x3e_is_acknowledged),
        cmocka_unit_test(another_devices_bytes_are_not_taken),
        cmocka_unit_test(the_ack_runs_from_the_eighth_fall_to_the_ninth_within_taa),
        cmocka_unit_test(a_read_returns_nibbles_in_write_order_and_the_pointer_survives_stop),
        cmocka_unit_test(a_read_after_a_repeated_start_works_and_is_flagged),
        cmocka_unit_test(pulses_under_50_ns_are_filtered_out),
        cmocka_unit_test(sda_changing_with_scl_makes_no_start_or_stop),
        cmocka_unit_test(soft_reset_restores_the_settings_keeps_ram_and_the_transfer_goes_on),
        cmocka_unit_test(an_unknown_command_is_acknowledged_and_its_top_bit_counts),
        cmocka_unit_test(a_nibble_is_stored_at_its_fourth_bit_and_the_cut_byte_reported),
        cmocka_unit_test(sda_driven_high_through_the_ack_is_contention_or_in_a_capture_a_mismatch),
        cmocka_unit_test(a_host_far_too_fast_is_still_understood),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
