#include "sim/quantity.h"
#include "tests/support/test.h"

TEST(quantities_are_read_exactly)
{
    static const struct {
        enum quantity kind;
        const char *text;
        int64_t value;
    } cases[] = {
        {QUANTITY_TIME, "250ns", 250000},
        {QUANTITY_TIME, "3.34us", 3340000},
        {QUANTITY_TIME, "3.34 \xC2\xB5s", 3340000},
        {QUANTITY_TIME, "2 s", 2000000000000},
        {QUANTITY_TIME, "1e-3s", 1000000000},
        {QUANTITY_TIME, "0", 0},
        {QUANTITY_TIME, "100d", 8640000000000000000},
        {QUANTITY_TIME, "86400.000000000001s", 86400000000000001},
        {QUANTITY_FREQUENCY, "32.768kHz", 32768000},
        {QUANTITY_FREQUENCY, "5mhz", 5000000000},
        {QUANTITY_FREQUENCY, "64", 64000},
        {QUANTITY_VOLTAGE, "3.3V", 3300},
        {QUANTITY_VOLTAGE, "3V3", 3300},
        {QUANTITY_VOLTAGE, ".9", 900},
        {QUANTITY_CURRENT, "7.5uA", 7500},
        {QUANTITY_CHARGE, "220mAh", 220000},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct error error;
        int64_t value = -1;
        assert_true(quantity_parse(cases[i].kind, cases[i].text, &value, &error));
        assert_int_equal(value, cases[i].value);
    }
}

TEST(a_bad_quantity_is_refused_with_its_cause)
{
    static const char *const cases[][2] = {
        {"", "not a time"},  {"soon", "not a time"}, {"5", "no unit"},     {"5V", "no unit"},
        {"-1s", "negative"}, {"1,5s", "comma"},      {"101d", "100 days"}, {"1e999s", "100 days"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct error error;
        int64_t value;
        assert_false(quantity_parse(QUANTITY_TIME, cases[i][0], &value, &error));
        assert_contains(error.message, cases[i][1]);
    }
}

TEST(quantities_are_written_in_their_natural_unit)
{
    assert_string_equal(duration_text(3340000).s, "3.34 us");
    assert_string_equal(duration_text(-400000).s, "-400 ns");
    assert_string_equal(duration_text(6666667).s, "6.667 us");
    assert_string_equal(time_text(884045000000).s, "884.045 ms");
    assert_string_equal(time_text(3500000001000).s, "3.500000001 s");
    assert_string_equal(frequency_text(32768000).s, "32.768 kHz");
    assert_string_equal(voltage_text(3300).s, "3.3 V");
    assert_string_equal(current_text(88250).s, "88.3 uA");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quantities_are_read_exactly),
        cmocka_unit_test(a_bad_quantity_is_refused_with_its_cause),
        cmocka_unit_test(quantities_are_written_in_their_natural_unit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
