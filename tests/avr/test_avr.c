/* Real firmware, built with avr-gcc, through segsim-avr. */
#include "tests/support/files.h"
#include "tests/support/run.h"
#include "tests/support/test.h"

#define AVR "\"$SEGSIM_BUILD\"/segsim-avr "
#define UNO AVR "app.elf --mcu atmega328p --clock 16MHz "
#define EXAMPLES "\"$SEGSIM_SOURCE\"/scenarios/examples/firmware/"
#define GLASS "--panel " EXAMPLES "three-digit.csv "
#define PORT_B "--map CS=PB2,WR=PB5,DATA=PB3"

static void compile(const char *arguments)
{
    struct run run = run_shell(
        "avr-gcc -mmcu=atmega328p -DF_CPU=16000000 -Os -Wall -Wextra -Werror %s -o app.elf",
        arguments);
    assert_string_equal(run.err, "");
}

static void compile_fixture(const char *name)
{
    compile(text_of("\"$SEGSIM_SOURCE\"/tests/avr/firmware/%s", name));
}

static void compile_example(void)
{
    compile(EXAMPLES "avr/thermometer.c " EXAMPLES "drivers/vk1024b.c");
}

static double timing(json_t *report, const char *name, const char *key)
{
    return json_number_at(json_find(report, "timing", "name", name), key);
}

TEST(the_example_shows_its_text_with_clean_timing_and_its_vcd_replays)
{
    compile_example();
    struct run run = run_shell(UNO "--chip vk1024b --map CS=PB1,WR=PB0,DATA=PD7 --until 1.2s " GLASS
                                   "--json --vcd run.vcd");
    json_t *report = run_json(run);
    assert_int_equal(run.status, 0);
    assert_lacks(run.err, "Loaded");
    assert_string_equal(json_text_at(report, "text"), "21.4");
    assert_int_equal(json_array_size(json_at(report, "findings")), 0);
    json_t *again = run_json(run_segsim("check run.vcd --chip vk1024b --json " GLASS));
    assert_true(json_equal(json_at(report, "timing"), json_at(again, "timing")));
    assert_string_equal(json_text_at(again, "text"), "21.4");
}

TEST(the_same_firmware_fails_at_four_times_the_clock_that_it_was_built_for)
{
    compile_example();
    struct run run = run_shell(AVR "app.elf --mcu ATmega328P --clock 64MHz --chip vk1024b --map "
                                   "cs=pb1,wr=pb0,data=pd7 --until 10ms");
    assert_int_equal(run.status, 1);
    assert_contains(run.out, "/WR is low for");
}

TEST(an_arduino_sketch_shows_its_text_over_wire)
{
    assert_int_equal(
        run_shell(EXAMPLES "arduino/build-sketch " EXAMPLES "arduino/thermometer.ino app.elf")
            .status,
        0);
    struct run run =
        run_shell(UNO "--chip vkl076 --map SCL=PC5,SDA=PC4 --until 1.2s --json " GLASS);
    json_t *report = run_json(run);
    assert_int_equal(run.status, 0);
    assert_string_equal(json_text_at(report, "text"), "21.4");
    assert_int_equal(json_array_size(json_at(report, "findings")), 0);
    assert_near(timing(report, "scl_low", "measured"), 0, 0);
}

TEST(pulses_are_exact_to_the_cpu_cycle_whatever_the_prescaler)
{
    for (int shift = 0; shift <= 6; shift += 6) {
        compile_fixture(text_of("cycles.c -DSHIFT=%d", shift));
        run_shell(UNO "--chip vk0256 " PORT_B " --until 5ms --vcd run.vcd");
        json_t *report = run_json(run_segsim("check run.vcd --chip vk0256 --json"));
        assert_near(timing(report, "wr_low", "worst_ns"), (5 << shift) * 62.5, 0);
        assert_near(timing(report, "wr_high", "worst_ns"), (2 << shift) * 62.5, 0);
    }
}

TEST(firmware_reads_ram_and_wakes_from_sleep_on_irq)
{
    compile_fixture("read_irq.c");
    struct run run = run_shell(UNO "--chip vk0256 " PORT_B ",RD=PB0,IRQ=PD2 --until 1s --json");
    assert_int_equal(run.status, 0);
    /* At 4 Hz, /IRQ falls four times in a second. */
    assert_memory_equal(json_text_at(run_json(run), "ram"), "55FFFF-", 7);
}

TEST(hardware_spi_works_beside_bit_banging_and_is_not_timed)
{
    compile_fixture("spi.c");
    struct run run =
        run_shell(UNO "--chip vk1024b " PORT_B " --until 10ms --json --vcd run.vcd " GLASS);
    json_t *report = run_json(run);
    assert_string_equal(json_text_at(report, "text"), "12.3");
    assert_int_equal(json_array_size(json_at(report, "findings")), 0);
    assert_near(timing(report, "wr_low", "measured"), 0, 0);
    report = run_json(run_segsim("check run.vcd --chip vk1024b --json " GLASS));
    assert_string_equal(json_text_at(report, "text"), "12.3");
    assert_near(timing(report, "wr_low", "measured"), 0, 0);
}

TEST(open_drain_i2c_sees_acks_and_read_data)
{
    compile_fixture("i2c_pins.c");
    struct run run =
        run_shell(UNO "--chip vkl076 --map SCL=PD6,SDA=PD7,VDD=PD5 --until 10ms --json");
    json_t *report = run_json(run);
    assert_int_equal(run.status, 0);
    assert_true(json_is_true(json_at(report, "state.display")));
    assert_true(timing(report, "scl_low", "measured") > 0);
}

TEST(polled_twi_gets_the_datasheets_status_codes_and_read_data)
{
    compile_fixture("twi.c");
    json_t *report =
        run_json(run_shell(UNO "--chip vkl076 --map SCL=PC5,SDA=PC4 --until 10ms --json"));
    assert_memory_equal(json_text_at(report, "ram"), "A53C-", 5);
    assert_true(json_is_true(json_at(report, "state.display")));
}

TEST(a_crash_is_named_and_fails_the_run)
{
    static const char *const causes[] = {"wrote outside its RAM", "ran outside its program",
                                         "invalid instruction"};
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        compile_fixture(text_of("crash.c -DHOW=%zu", i + 1));
        struct run run = run_shell(UNO "--chip vk0256 " PORT_B " --json");
        assert_int_equal(run.status, 1);
        assert_contains(run.err, "app.elf: the firmware crashed at");
        assert_contains(run.err, causes[i]);
        assert_near(json_number_at(run_json(run), "frames"), 1, 0);
    }
}

TEST(wrong_input_exits_2_with_the_cause)
{
    static const char *const cases[][2] = {
        {"none.elf", "none.elf: cannot open it"},
        {"app.hex", "app.hex: is not an ELF file"},
        {"\"$SEGSIM\"", "for another processor"},
        {"cut.elf", "cut short or damaged"},
        {"app.elf --mcu pic16", "libsimavr has no 'pic16'"},
        {"app.elf --clock 16", "no clock of an AVR"},
        {"app.elf --map CS=PB2,WR=PZ5,DATA=PB3", "'PZ5' is no pin of the atmega328p"},
        {"app.elf --map CS=PB2,WR=PB2,DATA=PB3", "both CS and WR"},
        {"app.elf --map CS=PB2,WR=PB5", "DATA is not wired"},
        {"app.elf --map SCL=PC5", "vk0256 has no pin 'SCL'"},
        {"app.elf --vcd app.elf", "also an input"},
    };
    compile_example();
    run_shell("echo :00000001FF >app.hex; head -c 600 app.elf >cut.elf");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct run run = run_shell(AVR "--mcu atmega328p --clock 16MHz --chip vk0256 %s %s",
                                   strstr(cases[i][0], "--map") ? "" : PORT_B, cases[i][0]);
        assert_int_equal(run.status, 2);
        assert_string_equal(run.out, "");
        assert_contains(run.err, cases[i][1]);
    }
    assert_contains(run_shell(AVR "app.elf --chip vk0256 " PORT_B).err, "does not name its clock");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_example_shows_its_text_with_clean_timing_and_its_vcd_replays),
        cmocka_unit_test(the_same_firmware_fails_at_four_times_the_clock_that_it_was_built_for),
        cmocka_unit_test(an_arduino_sketch_shows_its_text_over_wire),
        cmocka_unit_test(pulses_are_exact_to_the_cpu_cycle_whatever_the_prescaler),
        cmocka_unit_test(firmware_reads_ram_and_wakes_from_sleep_on_irq),
        cmocka_unit_test(hardware_spi_works_beside_bit_banging_and_is_not_timed),
        cmocka_unit_test(open_drain_i2c_sees_acks_and_read_data),
        cmocka_unit_test(polled_twi_gets_the_datasheets_status_codes_and_read_data),
        cmocka_unit_test(a_crash_is_named_and_fails_the_run),
        cmocka_unit_test(wrong_input_exits_2_with_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
