#include "tests/capture/captures.h"

#define PACKETS "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
#define RESULTS "Time [s], Analyzer Name, Decoded Protocol Result\n"

static struct feeding feed_log(const char *text)
{
    return feed_file(scratch_file("log.csv", text), options_for(BUS_I2C));
}

TEST(every_dialect_gives_the_same_traffic)
{
    const char *const logs[] = {
        PACKETS "0.001,0,0x3E,0xEA,Write,ACK\n0.0011,0,0x3E,0x35,Write,ACK\n"
                "0.002,1,0x3E,0x2C,Read,NAK\n",
        PACKETS "0.001,0,0x7C,0xEA,Write,ACK\n0.0011,0,0x7C,0x35,Write,ACK\n"
                "0.002,1,0x7D,0x2C,Read,NAK\n",
        PACKETS "0.001,0,62,234,Write,ACK\n0.0011,0,62,53,Write,ACK\n0.002,1,62,44,Read,NAK\n",
        PACKETS "0.001,0,>,'234',Write,ACK\n0.0011,0,>,5,Write,ACK\n0.002,1,>,COMMA,Read,NAK\n",
        PACKETS
        "0.001,0,> (0x3E),'234' (0xEA),Write,ACK\n0.0011,0,0b 0011  1110,0b 0011  0101,Write,"
        "ACK\n0.002,1,> (0x3E),COMMA (0x2C),Read,NAK\n",
        "Title\r\n\r\nTime [s];Packet ID;Address;Data;Read/Write;ACK/NAK;;\r\n"
        "0,001;;0x3E;0xEA;Write;ACK;;\r\n0,0011;;0x3E;0x35;Write;ACK;;\r\n;;;;;;;\r\n"
        "2,00E-03;;0x3E;0x2C;Read;NAK;1;",
        "Time[s],Packet ID,Address,Read/Write,Data\n0.001,0,0x7C,Write,0xEA 0x35\n"
        "0.002,1,0x7D,Read,0x2C\n",
        "name,type,start_time,duration,\"data\",\"ack\",\"address\",\"read\"\n"
        "\"I2C\",\"start\",0.001,0,,,,\n\"I2C\",\"address\",0.00101,0,,true,0x3E,false\n"
        "\"I2C\",\"data\",0.0011,0,0xEA,true,,\n\"Serial\",\"data\",0.00115,0,0x41,,,\n"
        "\"I2C\",\"data\",0.0012,0,0x35,true,,\n\"I2C\",\"stop\",0.0013,0,,,,\n"
        "\"I2C\",\"start\",0.002,0,,,,\n\"I2C\",\"address\",0.00201,0,,true,0x3E,true\n"
        "\"I2C\",\"data\",0.0021,0,0x2C,false,,\n\"I2C\",\"stop\",0.0022,0,,,,\n",
        RESULTS
        "0.0009,I2C,0x99 + ACK\n0.001,I2C,Setup Write to [0x7C] + ACK\n"
        "0.0011,I2C,0xEA + ACK reset\nwait 1 ms, then go on\n10 ms\n0.00115,SPI,MOSI: 0x41\n"
        "0.0012,I2C,0x35 + ACK  2\n\n0.002,I2C,Setup Read to [0x7D] + ACK\n"
        "0.0021,I2C,0x2C + NAK\n",
        "write to 0x3E ack data: 0xEA 0x35 \nread to 0x3E ack data: 0x2C\n",
        "i2c-1: Start\ni2c-1: Write\ni2c-1: Address write: 3E\ni2c-1: ACK\ni2c-1: Data write: EA\n"
        "i2c-1: Data write: 35\ni2c-1: Stop\ni2c-1: Address read: 3E\ni2c-1: Data read: 2C\n"
        "i2c-1: NACK\n",
        "Id,Time[ns],1:I\xC2\xB2"
        "C: Address/Data\n1,1000,Start\n2,2000,Address write: 3E\n"
        "3,3000,Data write: EA\n4,4000,Data write: 35\n5,5000,Stop\n6,6000,Start\n"
        "7,7000,Address read: 3E\n8,8000,Data read: 2C\n9,9000,NACK\n",
    };
    for (size_t i = 0; i < COUNT_OF(logs); i++) {
        struct feeding feeding = feed_log(logs[i]);
        assert_string_equal(i2c_traffic(feeding), "S 7C+ EA+ 35+ P S 7D+ 2C- P");
        assert_true(feeding.info.decoded);
        assert_string_equal(feeding.findings, "");
    }
}

TEST(an_unanswered_address_has_its_own_row_and_keeps_its_seven_bits)
{
    assert_string_equal(i2c_traffic(feed_log(PACKETS "0.001,,0x7C,,Write,NAK\n"
                                                     "0.002,,0x7C,,Write,NAK\n")),
                        "S F8- P S F8- P");
}

TEST(packets_without_numbers_are_split_at_pauses)
{
    assert_string_equal(i2c_traffic(feed_log(PACKETS "0.0010,0,0x3E,0x01,Write,ACK\n"
                                                     "0.0011,0,0x3E,0x02,Write,ACK\n"
                                                     "0.0013,0,0x3E,0x03,Write,ACK\n")),
                        "S 7C+ 01+ 02+ P S 7C+ 03+ P");
    assert_string_equal(i2c_traffic(feed_log(PACKETS "0.0010,0,0x3E,0x01,Write,ACK\n"
                                                     "0.0011,0,0x3E,0x02,Write,ACK\n"
                                                     "0.0099,0,0x3E,0x03,Write,ACK\n"
                                                     "0.0100,1,0x3E,0x04,Write,ACK\n")),
                        "S 7C+ 01+ 02+ 03+ P S 7C+ 04+ P");
}

TEST(a_start_within_a_transfer_is_a_repeated_start)
{
    assert_string_equal(i2c_traffic(feed_log("Start\nAddress write: 3E\nStart repeat\n"
                                             "Address read: 3E\nNACK\nStop\n")),
                        "S 7C+ S 7D- P");
}

/* The limits are fast mode's, from the I2C specification. */
TEST(made_up_edges_are_legal_even_when_the_log_was_faster)
{
    struct feeding feeding = feed_log(RESULTS "0.000001,I2C,Setup Write to [0x7C] + ACK\n"
                                              "0.000002,I2C,0x55 + ACK\n"
                                              "0.000003,I2C,Setup Write to [0x7C] + ACK\n"
                                              "2.5,I2C,Setup Write to [0x7C] + ACK\n");
    int64_t fall_ps = -PS_PER_S, rise_ps = -PS_PER_S;
    bool on_time = false;
    for (size_t i = 1; i < feeding.count; i++) {
        struct pin_step step = feeding.steps[i];
        assert_true(step.time_ps - feeding.steps[i - 1].time_ps >= 100 * PS_PER_NS);
        on_time = on_time || step.time_ps == 2500 * PS_PER_MS;
        if (!((step.high ^ feeding.steps[i - 1].high) & PIN_BIT(PIN_SCL)))
            continue;
        bool rises = step.high & PIN_BIT(PIN_SCL);
        assert_true(step.time_ps - (rises ? fall_ps : rise_ps) >= (rises ? 1300 : 600) * PS_PER_NS);
        assert_true(!rises || step.time_ps - rise_ps >= 2500 * PS_PER_NS);
        *(rises ? &rise_ps : &fall_ps) = step.time_ps;
    }
    assert_true(on_time);
}

TEST(a_bad_row_is_an_error_unless_the_file_stops_in_it)
{
    const char *good = PACKETS "0.001,0,0x3E,0xEA,Write,ACK\n";
    const char *const cases[][2] = {
        {"0.002,0,0x3E,0xG1,Write,ACK", ":3: '0xG1' is no byte"},
        {"0.002,0,0x3E,0x100,Write,ACK", ":3: '0x100' is no byte"},
        {"0.002,0,0x3E,0x01,Wri", ":3: 'Wri' is neither Read nor Write"},
        {"0.002,0,0x3E,0x01,Write,AC", ":3: 'AC' is neither ACK nor NAK"},
        {"0.0x2,0,0x3E,0x01,Write,ACK", ":3: '0.0x2' is no time"},
        {"0.0001,0,0x3E,0x01,Write,ACK", ":3: time runs backwards"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(feed_log(text_of("%s%s\n", good, cases[i][0])).error, cases[i][1]);
        struct feeding cut = feed_log(text_of("%s%s", good, cases[i][0]));
        assert_string_equal(i2c_traffic(cut), "S 7C+ EA+ P");
        assert_contains(cut.findings, "capture-cut");
    }
}

TEST(a_log_of_another_bus_is_told_to_export_the_channels)
{
    assert_contains(feed_log(RESULTS "0.1,SPI,MOSI: 0x41\n").error, "export the raw channels");
    assert_contains(
        feed_log("Time [s],Packet ID,MOSI,MISO\n0.1,0,0x41,0x00\n0.2,0,0x42,0x00\n").error,
        "export the raw channels");
    assert_contains(
        feed_log("name,type,start_time,duration,\"mosi\"\n\"SPI\",\"result\",0.1,1e-6,0x41\n")
            .error,
        "export the raw channels");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_dialect_gives_the_same_traffic),
        cmocka_unit_test(an_unanswered_address_has_its_own_row_and_keeps_its_seven_bits),
        cmocka_unit_test(packets_without_numbers_are_split_at_pauses),
        cmocka_unit_test(a_start_within_a_transfer_is_a_repeated_start),
        cmocka_unit_test(made_up_edges_are_legal_even_when_the_log_was_faster),
        cmocka_unit_test(a_bad_row_is_an_error_unless_the_file_stops_in_it),
        cmocka_unit_test(a_log_of_another_bus_is_told_to_export_the_channels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
