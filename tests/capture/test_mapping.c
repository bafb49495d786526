#include "tests/capture/captures.h"

/* A capture that is being made: one change every microsecond, on channels that start high. */
struct recording {
    struct bytes file;
    int time;
    bool analog;
};

/* `names` are joined by '|'; "scope:name" puts one in a scope. */
static void begin(struct recording *recording, const char *names)
{
    FILE *stream = bytes_stream(&recording->file);
    fputs("$timescale 1 us $end\n", stream);
    int count = 0;
    for (const char *name = names; *name; count++) {
        int length = (int)strcspn(name, "|"), scope = (int)strcspn(name, "|:");
        bool scoped = scope < length;
        if (scoped)
            fprintf(stream, "$scope module %.*s $end\n", scope, name);
        fprintf(stream, "$var %s 1 %c %.*s $end %s\n", recording->analog ? "real" : "wire",
                'a' + count, scoped ? length - scope - 1 : length, scoped ? name + scope + 1 : name,
                scoped ? "$upscope $end" : "");
        name += length + (name[length] == '|');
    }
    fputs("$enddefinitions $end #0\n", stream);
    for (int i = 0; i < count; i++)
        fprintf(stream, recording->analog ? "r3.3 %c\n" : "1%c\n", 'a' + i);
}

static void set(struct recording *recording, int channel, int level)
{
    const char *value = recording->analog ? level ? "r3.3 " : "r0.1 " : level ? "1" : "0";
    fprintf(recording->file.stream, "#%d %s%c\n", ++recording->time, value, 'a' + channel);
}

/* 'r' in `bits` pulses `rd`. */
static void frame(struct recording *recording, int cs, int wr, int data, int rd, const char *bits)
{
    set(recording, cs, 0);
    for (; *bits; bits++) {
        set(recording, *bits == 'r' ? rd : wr, 0);
        set(recording, data, *bits == '1');
        set(recording, *bits == 'r' ? rd : wr, 1);
    }
    set(recording, cs, 1);
}

static void start_up(struct recording *recording, int cs, int wr, int data)
{
    frame(recording, cs, wr, data, 0, "100000000010");
    frame(recording, cs, wr, data, 0, "100000000110");
    frame(recording, cs, wr, data, 0, "10100000011010010");
}

static void transfer(struct recording *recording, int scl, int sda)
{
    set(recording, sda, 0);
    for (const char *bit = "0111110001110101000"; *bit; bit++) {
        set(recording, scl, 0);
        set(recording, sda, *bit == '1');
        set(recording, scl, 1);
    }
    set(recording, sda, 1);
}

static const char *finish(struct recording *recording)
{
    return bytes_file(&recording->file, "capture.vcd");
}

static struct feeding map_names(enum bus bus, const char *names, const char *map)
{
    struct recording recording = {0};
    begin(&recording, names);
    struct feed_options options = options_for(bus);
    options.map = map;
    return feed_file(finish(&recording), options);
}

TEST(the_usual_aliases_are_known)
{
    const char *const cases[][3] = {
        {"nCS", "nWR", "DAT"},
        {"CS#", "CLK", "MOSI"},
        {"/CS", "/WR", "DIO"},
        {"CS_N", "SCK", "data"},
        {"SS", "SCLK", "SDI"},
        {"lcd_csn", "LCD_WR", "LcdData"},
        {"~CS", "Clock", "DIN"},
        {"CH3 CS#", "CH2 CLK", "CH1 MOSI"},
        {"SPI1_NSS", "SPI1_SCK", "SPI1_MOSI"},
        {"CSB", "WRB", "SDA"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *const *name = cases[i];
        assert_string_equal(
            map_names(BUS_3WIRE, text_of("MISO|%s|%s|%s", name[2], name[1], name[0]), NULL).map,
            text_of("CS=%s,WR=%s,DATA=%s", name[0], name[1], name[2]));
    }
    assert_string_equal(map_names(BUS_I2C, "clk|i2c_sda|i2c_clk|I2C1_SCL|sda_out", NULL).map,
                        "SCL=I2C1_SCL,SDA=i2c_sda");
}

TEST(a_pins_own_name_beats_an_alias_and_the_outer_scope_an_inner)
{
    assert_string_equal(map_names(BUS_3WIRE, "clk|lcd_wr|tb.dut:cs|tb:cs|data[3]|dio", NULL).map,
                        "CS=tb.cs,WR=lcd_wr,DATA=dio");
}

TEST(optional_pins_are_taken_by_plain_names_and_only_if_the_chip_has_them)
{
    assert_string_equal(map_names(BUS_3WIRE, "CS|WR|DATA|nRD|OSCI|VCC", NULL).map,
                        "CS=CS,WR=WR,RD=nRD,DATA=DATA,OSCI=OSCI,VDD=VCC");
    assert_string_equal(map_names(BUS_3WIRE, "CS|WR|DATA|RD_LED|VDD_EN", NULL).map,
                        "CS=CS,WR=WR,DATA=DATA");
    assert_string_equal(map_names(BUS_3WIRE, "CS|WR|DATA|VDD", "vdd=none").map,
                        "CS=CS,WR=WR,DATA=DATA");
    struct feed_options options = options_for(BUS_3WIRE);
    options.pins &= ~PIN_BIT(PIN_RD);
    assert_lacks(
        feed_file(scratch_file("a.csv", "Time [s],CS,WR,RD,DATA\n0,1,1,1,1\n"), options).map, "RD");
}

TEST(map_takes_names_paths_and_numbers_and_overrides_names)
{
    assert_string_equal(
        map_names(BUS_3WIRE, "Channel_0|Channel 1|CS|a:x|b:x", "/cs = channel 0, WR=D1,data=b.x,")
            .map,
        "CS=Channel_0,WR=Channel 1,DATA=b.x");
    assert_string_equal(map_names(BUS_3WIRE, "CS|WR|DATA|P,1", "DATA=P,1").map,
                        "CS=CS,WR=WR,DATA=P,1");
}

TEST(a_wrong_map_is_told_why)
{
    const char *const cases[][2] = {
        {"CS=D7", "no channel is called 'D7', which --map gives for CS; it has D0, D1, a.x, b.x"},
        {"CS=x", "several channels are called 'x'"},
        {"CS", "'CS' is not PIN=CHANNEL"},
        {"D0=CS", "no input 'D0'; left of each '=' goes CS, WR, RD, DATA, OSCI or VDD"},
        {"CS=D0,CS=D1", "CS is given twice"},
        {"CS=D0,WR=D0", "'D0' is given for both CS and WR"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(map_names(BUS_3WIRE, "D0|D1|a:x|b:x", cases[i][0]).error, cases[i][1]);
}

TEST(a_missing_channel_lists_the_others_and_a_map_to_try)
{
    assert_contains(
        map_names(BUS_3WIRE, "probe A|CLK|probe B", NULL).error,
        "no channel is named or behaves like CS or DATA; its channels are probe A, CLK, "
        "probe B. Say which is which, as in --map 'CS=probe A,WR=CLK,DATA=probe B'");
    assert_contains(map_names(BUS_I2C, "P[2]|P[1]|P[0]|Q", NULL).error, "are P[2]..[0], Q. ");
    assert_contains(map_names(BUS_3WIRE, "SCL|SDA", NULL).error, "this capture is of I2C");
    assert_contains(map_names(BUS_I2C, "CS|CLK|DATA", NULL).error, "this capture is of 3-wire");
}

TEST(activity_finds_a_3wire_bus_in_any_order_beside_a_free_clock)
{
    for (int order = 0; order < 64; order++) {
        int cs = order & 3, wr = order >> 2 & 3, data = order >> 4;
        if (cs == wr || cs == data || wr == data)
            continue;
        struct recording recording = {0};
        begin(&recording, "D0|D1|D2|D3|D4");
        for (int i = 0; i < 200; i++)
            set(&recording, 6 - cs - wr - data, i % 2);
        start_up(&recording, cs, wr, data);
        assert_string_equal(feed_file(finish(&recording), options_for(BUS_3WIRE)).map,
                            text_of("CS?D%d,WR?D%d,DATA?D%d", cs, wr, data));
    }
}

TEST(activity_finds_the_read_clock)
{
    struct recording recording = {0};
    begin(&recording, "D0|D1|D2|D3");
    start_up(&recording, 3, 0, 2);
    frame(&recording, 3, 0, 2, 1, "110000000rrrrrrrr");
    assert_string_equal(feed_file(finish(&recording), options_for(BUS_3WIRE)).map,
                        "CS?D3,WR?D0,RD?D1,DATA?D2");
}

TEST(senseless_frames_are_still_mapped_so_that_their_fault_can_be_told)
{
    struct recording recording = {0};
    begin(&recording, "D0|D1|D2");
    frame(&recording, 2, 1, 0, 0, "0010000001001");
    frame(&recording, 2, 1, 0, 0, "0110000001001");
    assert_string_equal(feed_file(finish(&recording), options_for(BUS_3WIRE)).map,
                        "CS?D2,WR?D1,DATA?D0");
    recording = (struct recording){0};
    begin(&recording, "D0|D1");
    for (int i = 0; i < 40; i++)
        set(&recording, 1, i % 2);
    assert_string_equal(feed_file(finish(&recording), options_for(BUS_I2C)).map, "SCL?D1,SDA?D0");
}

TEST(two_chips_on_one_bus_need_only_their_select_named)
{
    struct recording recording = {0};
    begin(&recording, "D0|D1|D2|D3");
    start_up(&recording, 0, 2, 3);
    start_up(&recording, 1, 2, 3);
    const char *path = finish(&recording);
    struct feed_options options = options_for(BUS_3WIRE);
    assert_contains(feed_file(path, options).error, "--map CS=D0,WR=D2,DATA=D3");
    options.map = "CS=D1";
    assert_string_equal(feed_file(path, options).map, "CS=D1,WR?D2,DATA?D3");
}

TEST(analog_channels_are_found_even_if_they_never_reach_vih)
{
    struct recording recording = {.analog = true};
    begin(&recording, "CH1|CH2|CH3");
    start_up(&recording, 1, 2, 0);
    struct feeding feeding = feed_pipe(finish(&recording), options_for(BUS_3WIRE));
    assert_string_equal(feeding.map, "CS?CH2,WR?CH3,DATA?CH1");
    assert_contains(feeding.findings, "input-level");
}

TEST(the_bus_is_found_by_names_or_activity_when_no_part_is_given)
{
    const char *const names[] = {"D0|D1|D2|D3|D4", "CS|WR|DATA|SCL|SDA"};
    for (int i = 0; i < 4; i++) {
        enum bus bus = i % 2 ? BUS_I2C : BUS_3WIRE;
        struct recording recording = {0};
        begin(&recording, names[i / 2]);
        if (bus == BUS_I2C)
            transfer(&recording, 3, 4);
        else
            start_up(&recording, 0, 1, 2);
        struct feed_options options = {.any_bus = true};
        struct feeding feeding = feed_pipe(finish(&recording), options);
        assert_null(feeding.error);
        assert_int_equal(feeding.info.bus, bus);
        if (bus == BUS_I2C)
            assert_string_equal(i2c_traffic(feeding), "S 7C+ EA+ P");
    }
}

TEST(a_pipe_is_read_again_after_a_long_look)
{
    struct recording recording = {0};
    begin(&recording, "D0|D1|D2");
    for (int i = 0; i < 150000; i++)
        set(&recording, 0, i % 2);
    for (int i = 0; i < 2000; i++)
        transfer(&recording, 2, 1);
    struct feeding feeding = feed_pipe(finish(&recording), options_for(BUS_I2C));
    assert_string_equal(feeding.map, "SCL?D2,SDA?D1");
    assert_int_equal(strlen(i2c_traffic(feeding)), 2000 * strlen("S 7C+ EA+ P ") - 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_usual_aliases_are_known),
        cmocka_unit_test(a_pins_own_name_beats_an_alias_and_the_outer_scope_an_inner),
        cmocka_unit_test(optional_pins_are_taken_by_plain_names_and_only_if_the_chip_has_them),
        cmocka_unit_test(map_takes_names_paths_and_numbers_and_overrides_names),
        cmocka_unit_test(a_wrong_map_is_told_why),
        cmocka_unit_test(a_missing_channel_lists_the_others_and_a_map_to_try),
        cmocka_unit_test(activity_finds_a_3wire_bus_in_any_order_beside_a_free_clock),
        cmocka_unit_test(activity_finds_the_read_clock),
        cmocka_unit_test(senseless_frames_are_still_mapped_so_that_their_fault_can_be_told),
        cmocka_unit_test(two_chips_on_one_bus_need_only_their_select_named),
        cmocka_unit_test(analog_channels_are_found_even_if_they_never_reach_vih),
        cmocka_unit_test(the_bus_is_found_by_names_or_activity_when_no_part_is_given),
        cmocka_unit_test(a_pipe_is_read_again_after_a_long_look),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
