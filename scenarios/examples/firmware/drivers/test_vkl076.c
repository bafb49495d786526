#include "fixture.h"
#include "vkl076.h"

/* The HAL, on a simulated board. */
bool hal_i2c_write(uint8_t address, const uint8_t *bytes, size_t count)
{
    return segsim_i2c_write(board, address, bytes, count, 400000) == SEGSIM_OK;
}

void hal_delay_ms(unsigned ms)
{
    segsim_wait_ns(board, ms * INT64_C(1000000));
}

static void shows_a_temperature_straight_after_power_on(void **state)
{
    (void)state;
    open_board("vkl076", "vdd=0");
    segsim_configure(board, "vdd=3.3V");
    assert_true(vkl076_init());
    assert_true(vkl076_show(68));
    assert_string_equal(segsim_text(board), " 6.8");
    assert_no_findings();
}

static void sleep_blanks_the_glass(void **state)
{
    (void)state;
    open_board("vkl076", NULL);
    assert_true(vkl076_init() && vkl076_show(888) && vkl076_sleep());
    assert_null(segsim_lit(board, 0));
    assert_no_findings();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(shows_a_temperature_straight_after_power_on, close_board),
        cmocka_unit_test_teardown(sleep_blanks_the_glass, close_board),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
