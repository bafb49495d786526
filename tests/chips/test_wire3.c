#include "tests/support/rig.h"
#include "tests/support/test.h"

enum { CS = 1 << PIN_CS, WR = 1 << PIN_WR, DATA = 1 << PIN_DATA };

static void step(struct rig *rig, unsigned low)
{
    rig_step(rig, low, 5 * PS_PER_US);
}

TEST(the_address_goes_high_bit_first_and_data_d0_first)
{
    struct rig *rig = rig_open("vk0256");
    rig_bits(rig, "101 000010 1000 0011");
    assert_memory_equal(rig_ram(rig), "--1C-", 5);
}

TEST(vk0384_takes_seven_address_bits)
{
    struct rig *rig = rig_open("vk0384");
    rig_bits(rig, "101 1011111 0101");
    assert_string_equal(rig_ram(rig) + 94, "-A");
}

TEST(vk1024b_has_cells_only_at_19_to_24)
{
    struct rig *rig = rig_open("vk1024b");
    rig_write(rig, 17, "123456789A");
    assert_string_equal(rig_ram(rig), "345678");
    assert_contains(rig_finding(rig, FINDING_ADDRESS_NO_PIN), "only for 19 to 24");
}

TEST(an_eight_com_part_has_two_addresses_for_each_seg)
{
    struct rig *rig = rig_open("vk0192");
    rig_send(rig, "01 03");
    rig_write(rig, 46, "28");
    struct segment_map lit = board_lit(&rig->board);
    struct segment_map expected = {.rows = {[1] = 1 << 23, [7] = 1 << 23}};
    assert_memory_equal(&lit, &expected, sizeof lit);
}

TEST(the_address_wraps_at_its_width)
{
    struct rig *rig = rig_open("vk0256");
    rig_write(rig, 63, "12");
    assert_int_equal(rig_ram(rig)[63], '1');
    assert_int_equal(rig_ram(rig)[0], '2');
    assert_contains(rig_finding(rig, FINDING_UNDOCUMENTED), "wraps");
}

TEST(commands_chain_without_a_new_id_and_the_ninth_bit_is_free)
{
    struct rig *rig = rig_open("vk0256");
    rig_bits(rig, "100 0000-0001-1 0000-0011-0");
    assert_true(board_state(&rig->board).display);
    assert_int_equal(rig->board.history.frames, 1);
}

TEST(a_command_of_eight_bits_acts_only_with_the_quirk)
{
    struct rig *rig = rig_open("vk0256");
    rig_bits(rig, "100 0000-0001");
    assert_false(board_state(&rig->board).oscillator);
    rig = rig_with_quirk("vk0256", "command-bits=8");
    rig_bits(rig, "100 0000-0001");
    assert_true(board_state(&rig->board).oscillator);
    rig_bits(rig, "100 0000-0010-0 0000-0011-0");
    assert_true(board_state(&rig->board).display);
    assert_null(rig_finding(rig, FINDING_PARTIAL_FRAME));
}

TEST(cs_high_keeps_whole_nibbles_and_drops_the_fragment)
{
    struct rig *rig = rig_open("vk0256");
    rig_bits(rig, "101 000000 1111 11");
    rig_bits(rig, "101 000010 1000");
    assert_memory_equal(rig_ram(rig), "F-1-", 4);
}

TEST(a_frame_with_an_invalid_id_is_ignored)
{
    struct rig *rig = rig_open("vk0256");
    rig_bits(rig, "001 101 000000 1111");
    assert_int_equal(rig_ram(rig)[0], '-');
    assert_contains(rig_finding(rig, FINDING_INVALID_ID), "most significant bit first");
    rig = rig_open("vk0384");
    rig_bits(rig, "110 0000000");
    assert_contains(rig_finding(rig, FINDING_INVALID_ID), "READ, which this part lacks");
}

TEST(ram_works_under_sys_dis_and_survives_it)
{
    struct rig *rig = rig_open("vk0192");
    rig_write(rig, 4, "F0A5");
    rig_send(rig, "01 00");
    assert_string_equal(rig_read(rig, 4, 4), "F0A5");
    assert_string_equal(rig_codes(rig, SEVERITY_ERROR), "");
}

/* Up to the end of address 0, after ID 110 or 101. */
static void open_frame(struct rig *rig, unsigned id)
{
    host_select(&rig->host);
    host_send_bits(&rig->host, id << 6, 9);
}

TEST(a_read_drives_each_bit_from_one_rd_fall_to_the_next_until_cs_rises)
{
    struct rig *rig = rig_open("vk0256");
    struct board *board = &rig->board;
    rig_write(rig, 0, "2");
    open_frame(rig, 6);
    board_drive(board, PIN_DATA, DRIVE_RELEASED);
    bool before = true;
    for (int bit = 0; bit < 4; bit++) {
        assert_int_equal(board_pin(board, PIN_DATA), before);
        board_drive(board, PIN_RD, DRIVE_LOW);
        before = bit == 1;
        assert_int_equal(board_pin(board, PIN_DATA), before);
        board_drive(board, PIN_RD, DRIVE_HIGH);
    }
    assert_false(board_pin(board, PIN_DATA));
    board_drive(board, PIN_CS, DRIVE_HIGH);
    assert_true(board_pin(board, PIN_DATA));
}

TEST(read_modify_write_advances_only_on_the_write)
{
    struct rig *rig = rig_open("vk0256");
    rig_write(rig, 0, "123");
    open_frame(rig, 5);
    for (unsigned old = 1; old <= 2; old++) {
        assert_int_equal(host_receive_nibble(&rig->host), old);
        assert_int_equal(host_receive_nibble(&rig->host), old);
        host_send_nibble(&rig->host, old | 9);
    }
    host_deselect(&rig->host);
    assert_memory_equal(rig_ram(rig), "9B3", 3);
    assert_string_equal(rig_codes(rig, SEVERITY_ERROR), "");
}

TEST(a_host_that_keeps_driving_data_in_a_read_is_in_contention)
{
    for (int lasts = 0; lasts < 2; lasts++) {
        struct rig *rig = rig_open("vk0256");
        rig_write(rig, 0, "F");
        open_frame(rig, 6);
        board_drive(&rig->board, PIN_RD, DRIVE_LOW);
        board_wait(&rig->board, lasts * PS_PER_NS);
        board_drive(&rig->board, PIN_DATA, DRIVE_RELEASED);
        board_wait(&rig->board, PS_PER_US);
        assert_int_equal(rig_finding(rig, FINDING_CONTENTION) != NULL, lasts);
    }
}

TEST(a_recorded_read_is_held_against_the_model)
{
    for (int wrong = 0; wrong < 2; wrong++) {
        struct board_config config = rig_config("vk0256");
        config.recorded = true;
        struct rig *rig = rig_with(&config);
        rig_write(rig, 0, "F");
        open_frame(rig, 6);
        for (int bit = 0; bit < 4; bit++) {
            step(rig, CS | PIN_BIT(PIN_RD) | (wrong && bit == 0 ? DATA : 0));
            step(rig, CS | (wrong && bit == 0 ? DATA : 0));
        }
        if (wrong)
            assert_contains(rig_finding(rig, FINDING_READ_MISMATCH), "reads as E in the capture");
        else
            assert_null(rig_finding(rig, FINDING_READ_MISMATCH));
        assert_null(rig_finding(rig, FINDING_CONTENTION));
    }
}

TEST(changes_at_one_time_put_data_before_the_clock_rise_and_cs_last)
{
    struct rig *rig = rig_open("vk0256");
    static const char bits[] = "1010000001001";
    for (size_t i = 0; bits[i]; i++) {
        step(rig, CS | WR | (bits[i] == '1' ? DATA : 0));
        step(rig, (bits[i + 1] ? CS : 0) | (bits[i] == '1' ? 0 : DATA));
    }
    assert_int_equal(rig_ram(rig)[0], '9');
}

TEST(a_frame_under_way_when_the_capture_starts_is_skipped)
{
    struct board_config config = rig_config("vk0256");
    config.first = (struct pin_step){.high = (uint8_t)~CS};
    struct rig *rig = rig_with(&config);
    rig_write(rig, 0, "F");
    rig_write(rig, 1, "1");
    assert_memory_equal(rig_ram(rig), "-1", 2);
    assert_int_equal(rig->board.history.frames, 1);
    assert_contains(rig_finding(rig, FINDING_CAPTURE_CUT), "13 clocks are skipped");
}

TEST(a_bit_latches_however_short_its_pulse)
{
    struct rig *rig = rig_open("vk0256");
    rig->host.timing.clock_low_ps = rig->host.timing.clock_high_ps = PS_PER_NS;
    rig->host.timing.data_setup_ps = PS_PER_NS;
    rig_write(rig, 0, "A5");
    assert_memory_equal(rig_ram(rig), "A5", 2);
    assert_non_null(rig_finding(rig, FINDING_TIMING));
}

TEST(a_copy_of_a_board_runs_on_alone)
{
    static struct board copy;
    struct rig *rig = rig_open("vk0256");
    rig_send(rig, "01 A0 0E 07 88");
    copy = rig->board;
    rig_send(rig, "05");
    board_wait(&rig->board, 5 * PS_PER_S);
    board_wait(&copy, 5 * PS_PER_S);
    assert_false(board_pin(&copy, PIN_IRQ));
    assert_int_equal(findings_count(&copy.findings, FINDING_WDT_TIMEOUT), 1);
    assert_true(board_pin(&rig->board, PIN_IRQ));
    assert_null(rig_finding(rig, FINDING_WDT_TIMEOUT));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_address_goes_high_bit_first_and_data_d0_first),
        cmocka_unit_test(vk0384_takes_seven_address_bits),
        cmocka_unit_test(vk1024b_has_cells_only_at_19_to_24),
        cmocka_unit_test(an_eight_com_part_has_two_addresses_for_each_seg),
        cmocka_unit_test(the_address_wraps_at_its_width),
        cmocka_unit_test(commands_chain_without_a_new_id_and_the_ninth_bit_is_free),
        cmocka_unit_test(a_command_of_eight_bits_acts_only_with_the_quirk),
        cmocka_unit_test(cs_high_keeps_whole_nibbles_and_drops_the_fragment),
        cmocka_unit_test(a_frame_with_an_invalid_id_is_ignored),
        cmocka_unit_test(ram_works_under_sys_dis_and_survives_it),
        cmocka_unit_test(a_read_drives_each_bit_from_one_rd_fall_to_the_next_until_cs_rises),
        cmocka_unit_test(read_modify_write_advances_only_on_the_write),
        cmocka_unit_test(a_host_that_keeps_driving_data_in_a_read_is_in_contention),
        cmocka_unit_test(a_recorded_read_is_held_against_the_model),
        cmocka_unit_test(changes_at_one_time_put_data_before_the_clock_rise_and_cs_last),
        cmocka_unit_test(a_frame_under_way_when_the_capture_starts_is_skipped),
        cmocka_unit_test(a_bit_latches_however_short_its_pulse),
        cmocka_unit_test(a_copy_of_a_board_runs_on_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
