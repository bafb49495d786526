#include "fixture.h"
#include "vk1024b.h"

/* The HAL, on a simulated board. */
static bool delays_work;

void hal_gpio_write(enum lcd_pin pin, bool level)
{
    static const segsim_pin pins[] = {SEGSIM_CS, SEGSIM_WR, SEGSIM_DATA};
    segsim_set_pin(board, pins[pin], level);
}

void hal_delay_us(unsigned us)
{
    if (delays_work)
        segsim_wait_ns(board, us * INT64_C(1000));
}

static void run_driver(const char *options, bool with_delays)
{
    delays_work = with_delays;
    open_board("vk1024b", options);
    vk1024b_init();
    vk1024b_show(215, true);
}

static void shows_a_temperature_with_clean_timing(void **state)
{
    (void)state;
    run_driver("vdd=3V limits=strict", true);
    assert_string_equal(segsim_text(board), "21.5");
    assert_int_equal(segsim_is_lit(board, "BAT"), 1);
    assert_no_findings();
}

static void without_delays_it_passes_on_a_slow_mcu(void **state)
{
    (void)state;
    run_driver("pin-cost=4us", false);
    assert_no_findings();
}

static void without_delays_it_fails_on_a_fast_mcu(void **state)
{
    (void)state;
    double high_ns = 0;
    run_driver("pin-cost=100ns", false);
    assert_true(segsim_count_findings(board, "timing") > 0);
    assert_int_equal(segsim_timing(board, "wr_high", SEGSIM_WORST_NS, &high_ns), SEGSIM_OK);
    assert_float_equal(high_ns, 100, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(shows_a_temperature_with_clean_timing, close_board),
        cmocka_unit_test_teardown(without_delays_it_passes_on_a_slow_mcu, close_board),
        cmocka_unit_test_teardown(without_delays_it_fails_on_a_fast_mcu, close_board),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
