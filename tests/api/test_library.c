/* The public API, through the shared library alone. */
#include <config.h>
#include <segsim/segsim.h>

#include "tests/support/files.h"
#include "tests/support/run.h"
#include "tests/support/test.h"

#define MS INT64_C(1000000)

static segsim_board *open_part(const char *part, const char *options)
{
    char message[200];
    segsim_board *board = segsim_open(part, options, message, sizeof message);
    assert_string_equal(message, "");
    return board;
}

/* Padded to two bytes, as hardware SPI must. */
static void command(segsim_board *board, unsigned code)
{
    const uint8_t bytes[] = {(uint8_t)(0x80 | code >> 3), (uint8_t)(code << 5)};
    segsim_wait_ns(board, 1000);
    segsim_set_pin(board, SEGSIM_CS, 0);
    assert_int_equal(segsim_spi_write(board, bytes, 2, 100000), SEGSIM_OK);
    segsim_set_pin(board, SEGSIM_CS, 1);
}

static double figure(segsim_board *board, const char *name, segsim_figure which)
{
    double value = 0;
    assert_int_equal(segsim_timing(board, name, which, &value), SEGSIM_OK);
    return value;
}

TEST(opening_says_what_is_wrong_with_a_part_or_an_option)
{
    static const char *const cases[][3] = {
        {"vk256", NULL, "did you mean 'vk0256'?"},
        {NULL, NULL, "unknown part"},
        {"vk0256", "vdd=high", "option 'vdd': 'high' is not a voltage"},
        {"vk0256", "colour=red", "option 'colour': unknown"},
        {"vk0256", "limits=lax", "not datasheet or strict"},
        {"vk0384", "osci=32kHz", "no OSCI pin"},
        {"vk0256", "quirk=codes=holtek", "another part's"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char message[300];
        assert_null(segsim_open(cases[i][0], cases[i][1], message, sizeof message));
        assert_contains(message, cases[i][2]);
    }
    assert_null(segsim_open("none", NULL, NULL, 0));
}

TEST(a_wrong_call_fails_with_a_message_that_success_does_not_clear)
{
    segsim_board *board = open_part("vk1024b", NULL);
    assert_string_equal(segsim_error(board), "");
    assert_int_equal(segsim_set_pin(board, SEGSIM_RD, 0), SEGSIM_ERROR);
    assert_int_equal(segsim_set_pin(board, SEGSIM_CS, 1), SEGSIM_OK);
    assert_string_equal(segsim_error(board), "vk1024b has no /RD pin");
    assert_int_equal(segsim_read_pin(board, (segsim_pin)99), SEGSIM_ERROR);
    assert_int_equal(segsim_i2c_write(board, 0x3E, NULL, 0, 100000), SEGSIM_ERROR);
    assert_int_equal(segsim_spi_write(board, NULL, 1, 100000), SEGSIM_ERROR);
    assert_int_equal(segsim_spi_write(board, NULL, 0, 0), SEGSIM_ERROR);
    assert_int_equal(segsim_wait_ns(board, -1), SEGSIM_ERROR);
    assert_int_equal(segsim_wait_ns(board, INT64_MAX), SEGSIM_ERROR);
    assert_int_equal(segsim_on_irq(board, NULL, NULL), SEGSIM_ERROR);
    assert_int_equal(segsim_configure(board, "running"), SEGSIM_ERROR);
    assert_int_equal(segsim_is_lit(board, "nothing"), SEGSIM_ERROR);
    assert_int_equal(segsim_load_panel(board, scratch_path("none.csv")), SEGSIM_ERROR);
    assert_int_equal(segsim_count_findings(board, "timming"), SEGSIM_ERROR);
    assert_contains(segsim_error(board), "did you mean 'timing'?");
    assert_int_equal(segsim_timing(board, "wr_low", SEGSIM_WORST_NS, &(double){0}), SEGSIM_ERROR);
    assert_contains(segsim_error(board), "not been measured");
    segsim_close(board);
}

TEST(a_null_board_is_an_error_and_no_crash)
{
    assert_int_equal(segsim_set_pin(NULL, SEGSIM_CS, 0), SEGSIM_ERROR);
    assert_int_equal(segsim_wait_ns(NULL, 1), SEGSIM_ERROR);
    assert_int_equal(segsim_spi_write(NULL, NULL, 0, 1), SEGSIM_ERROR);
    assert_int_equal(segsim_save_png(NULL, "x.png"), SEGSIM_ERROR);
    assert_null(segsim_text(NULL));
    assert_null(segsim_finding(NULL, 0));
    assert_contains(segsim_error(NULL), "NULL");
    segsim_close(NULL);
}

TEST(each_pin_call_takes_the_pin_cost)
{
    segsim_board *board = open_part("vk0256", "pin-cost=125ns");
    segsim_set_pin(board, SEGSIM_DATA, 0);
    assert_int_equal(segsim_read_pin(board, SEGSIM_DATA), 0);
    segsim_release_pin(board, SEGSIM_DATA);
    assert_int_equal(segsim_read_pin(board, SEGSIM_DATA), 1);
    assert_int_equal(segsim_now_ns(board), 500);
    segsim_close(board);
}

TEST(the_spi_helper_makes_real_edges_at_its_rate)
{
    segsim_board *board = open_part("vk0256", NULL);
    command(board, 0x01);
    assert_near(figure(board, "wr_period", SEGSIM_WORST_NS), 10000, 0);
    assert_near(figure(board, "wr_low", SEGSIM_MEASURED), 16, 0);
    assert_int_equal(segsim_count_findings(board, "error"), 0);
    segsim_set_pin(board, SEGSIM_CS, 0);
    segsim_spi_write(board, (const uint8_t[]){0xA0, 0x78}, 2, 1000000);
    assert_int_equal(segsim_ram(board)[0], 'F');
    assert_near(figure(board, "wr_low", SEGSIM_VIOLATIONS), 16, 0);
    assert_near(figure(board, "wr_low", SEGSIM_LIMIT_NS), 3340, 0);
    assert_contains(segsim_finding(board, 0), "error timing: /WR is");
    segsim_close(board);
}

TEST(the_i2c_helpers_write_read_and_are_legal_up_to_400_khz)
{
    segsim_board *board = open_part("vkl076", NULL);
    uint8_t back[2] = {0};
    assert_int_equal(segsim_i2c_write(board, 0x3C, NULL, 0, 400000), SEGSIM_NAK);
    assert_int_equal(
        segsim_i2c_write(board, 0x3E, (const uint8_t[]){0xC8, 0x0A, 0x80, 0x5A}, 4, 400000),
        SEGSIM_OK);
    segsim_i2c_write(board, 0x3E, (const uint8_t[]){0x0A}, 1, 400000);
    assert_int_equal(segsim_i2c_read(board, 0x3E, back, 2, 400000), SEGSIM_OK);
    assert_memory_equal(back, "\x80\x5A", 2);
    assert_string_equal(segsim_lit(board, 0), "SEG10.COM0");
    assert_int_equal(segsim_is_lit(board, "SEG10.COM1"), 0);
    assert_int_equal(segsim_count_findings(board, "error"), 0);
    segsim_i2c_write(board, 0x3E, NULL, 0, 401000);
    assert_true(figure(board, "scl_period", SEGSIM_VIOLATIONS) > 0);
    segsim_close(board);
}

struct watchdog {
    segsim_board *board;
    int bites, releases;
    int64_t first_ns;
};

static void feed_on_bite(void *context, int level)
{
    struct watchdog *dog = context;
    dog->releases += level;
    if (!level && dog->bites++ == 0)
        dog->first_ns = segsim_now_ns(dog->board);
    if (!level)
        command(dog->board, 0x0E);
}

TEST(the_irq_handler_runs_at_the_edge_and_may_use_the_bus)
{
    struct watchdog dog = {.board = open_part("vk0256", NULL)};
    static const unsigned codes[] = {0xA2, 0x07, 0x88, 0x01}; /* a timeout of 1 s */
    for (size_t i = 0; i < COUNT_OF(codes); i++)
        command(dog.board, codes[i]);
    segsim_on_irq(dog.board, feed_on_bite, &dog);
    int64_t start_ns = segsim_now_ns(dog.board);
    segsim_wait_ns(dog.board, 3500 * MS);
    assert_int_equal(dog.bites, 3);
    assert_int_equal(dog.releases, 3);
    assert_near((double)(dog.first_ns - start_ns), 1e9, 50000);
    assert_int_equal(segsim_now_ns(dog.board) - start_ns, 3500 * MS);
    segsim_close(dog.board);
}

TEST(boards_share_nothing)
{
    segsim_board *one = open_part("vk0384", NULL);
    segsim_board *other = open_part("vk0384", NULL);
    command(one, 0x01);
    command(one, 0x40);
    assert_int_equal(segsim_read_pin(one, SEGSIM_BZ) + segsim_read_pin(one, SEGSIM_BZ_N), 1);
    assert_int_equal(segsim_read_pin(other, SEGSIM_BZ) + segsim_read_pin(other, SEGSIM_BZ_N), 0);
    segsim_configure(one, "vdd=0");
    assert_int_equal(segsim_read_pin(one, SEGSIM_BZ) + segsim_read_pin(one, SEGSIM_BZ_N), 0);
    segsim_close(one);
    segsim_close(other);
}

TEST(a_vcd_appears_when_it_stops_and_replays_to_the_same_glass)
{
    const char *table = scratch_file(
        "glass.csv", file_text(source_path("scenarios/examples/firmware/three-digit.csv"), NULL));
    segsim_board *board = open_part("vkl076", NULL);
    assert_int_equal(segsim_load_panel(board, table), SEGSIM_OK);
    assert_int_equal(segsim_record_vcd(board, table), SEGSIM_ERROR);
    assert_int_equal(segsim_save_png(board, table), SEGSIM_ERROR);
    assert_int_equal(segsim_record_vcd(board, scratch_path("api.vcd")), SEGSIM_OK);
    segsim_i2c_write(board, 0x3E, (const uint8_t[]){0xC8, 0x09, 0xAD, 0xEB, 0xAD}, 5, 100000);
    assert_string_equal(segsim_text(board), "505");
    assert_int_equal(segsim_shows(board, "SOS"), 1);
    assert_int_equal(segsim_shows(board, "506"), 0);
    assert_int_equal(segsim_save_png(board, scratch_path("api.png")),
                     HAVE_DRAW ? SEGSIM_OK : SEGSIM_ERROR);
    assert_int_equal(file_exists(scratch_path("api.png")), HAVE_DRAW);
    assert_false(file_exists(scratch_path("api.vcd")));
    segsim_close(board);
    json_t *report = run_json(run_segsim("replay api.vcd --chip vkl076 --panel glass.csv --json"));
    assert_string_equal(json_text_at(report, "text"), "505");
}

TEST(exactly_the_functions_of_the_headers_are_exported)
{
    struct run exported = run_shell("nm -D --defined-only \"$SEGSIM_BUILD\"/include/libsegsim.so | "
                                    "awk '$2 != \"A\" { sub(/@.*/, \"\", $3); print $3 }' | sort");
    struct run declared = run_shell("grep -hv '^typedef' \"$SEGSIM_SOURCE\"/include/segsim/*.h | "
                                    "grep -o 'segsim_[a-z0-9_]*(' | tr -d '(' | sort");
    assert_contains(exported.out, "segsim_open\n");
    assert_string_equal(exported.out, declared.out);
}

TEST(the_headers_compile_as_c99_and_as_cxx)
{
    scratch_file("use.c", "#include <segsim/segsim.h>\n"
                          "int main(void) { return segsim_set_pin(0, SEGSIM_CS, 1); }\n");
    static const char *const compilers[] = {"cc -std=c99", "c++ -x c++ -std=c++11"};
    for (size_t i = 0; i < COUNT_OF(compilers); i++) {
        struct run run = run_shell(
            "%s -Wall -Wextra -pedantic -I\"$SEGSIM_SOURCE\"/include -c use.c && nm use.o",
            compilers[i]);
        assert_string_equal(run.err, "");
        assert_contains(run.out, " U segsim_set_pin\n");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(opening_says_what_is_wrong_with_a_part_or_an_option),
        cmocka_unit_test(a_wrong_call_fails_with_a_message_that_success_does_not_clear),
        cmocka_unit_test(a_null_board_is_an_error_and_no_crash),
        cmocka_unit_test(each_pin_call_takes_the_pin_cost),
        cmocka_unit_test(the_spi_helper_makes_real_edges_at_its_rate),
        cmocka_unit_test(the_i2c_helpers_write_read_and_are_legal_up_to_400_khz),
        cmocka_unit_test(the_irq_handler_runs_at_the_edge_and_may_use_the_bus),
        cmocka_unit_test(boards_share_nothing),
        cmocka_unit_test(a_vcd_appears_when_it_stops_and_replays_to_the_same_glass),
        cmocka_unit_test(exactly_the_functions_of_the_headers_are_exported),
        cmocka_unit_test(the_headers_compile_as_c99_and_as_cxx),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
