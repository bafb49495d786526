#include "tests/capture/captures.h"

#define SCL PIN_BIT(PIN_SCL)
#define SDA PIN_BIT(PIN_SDA)

/* Volts at a time in nanoseconds. */
typedef double wave(double ns);

static double high_v, low_v;

static double ramp(double ns, double start_ns, double length_ns)
{
    return fmin(fmax((ns - start_ns) / length_ns, 0), 1);
}

/* Up from 1000 ns for 500 ns; down from 3000 ns for 250 ns. */
static double trapezium(double ns)
{
    return low_v + (high_v - low_v) * (ramp(ns, 1000, 500) - ramp(ns, 3000, 250));
}

static double earlier_trapezium(double ns)
{
    return trapezium(ns + 3);
}

static double resting(double ns)
{
    (void)ns;
    return 5;
}

static double charging(double ns)
{
    return ns < 1000 ? 0 : 5 * (1 - exp((1000 - ns) / 200));
}

static double noisy(double ns)
{
    return 5 * ramp(ns, 500, 3000) + 0.9 * sin(ns);
}

static double one_weak_pulse(double ns)
{
    return ns < 4000 ? trapezium(ns) : 0.6 * trapezium(ns - 4000);
}

static struct feeding feed_waves(wave *scl, wave *sda, struct feed_options options)
{
    struct bytes file = {0};
    fputs("TIME,SCL,SDA\n", bytes_stream(&file));
    for (int ns = 0; ns < 30000; ns += 7)
        fprintf(file.stream, "%de-9,%.6f,%.6f\n", ns, scl(ns), sda(ns));
    return feed_file(bytes_file(&file, "scope.csv"), options);
}

static struct feeding feed_levels(double low, double high, wave *scl)
{
    low_v = low;
    high_v = high;
    return feed_waves(scl, resting, options_for(BUS_I2C));
}

TEST(edges_are_where_the_line_between_samples_crosses_vih_and_vil)
{
    struct feeding feeding = feed_levels(0, 5, trapezium);
    assert_true(feeding.info.analog);
    assert_near((double)feeding.info.sample_period_ps, 7000, 0);
    assert_int_equal(feeding.count, 3);
    assert_int_equal(feeding.steps[0].high & (SCL | SDA), SDA);
    assert_near((double)feeding.steps[1].time_ps, 1400000, 2);
    assert_near((double)feeding.steps[2].time_ps, 3200000, 2);
    assert_string_equal(feeding.findings, "");
}

TEST(slew_is_from_10_to_90_percent)
{
    struct feeding feeding = feed_levels(0, 5, trapezium);
    assert_near(feeding.steps[1].slew_ps, 400000, 3);
    assert_near(feeding.steps[2].slew_ps, 200000, 3);
    assert_near(feed_levels(0, 5, charging).steps[1].slew_ps, 200000 * log(9), 200);
}

TEST(an_edge_that_stops_short_of_90_percent_has_its_slope_continued)
{
    assert_near(feed_levels(0, 4.2, trapezium).steps[1].slew_ps, 500000 * 4 / 4.2, 5);
}

TEST(noise_within_the_hysteresis_makes_no_edges)
{
    assert_int_equal(feed_levels(0, 5, noisy).count, 2);
}

TEST(edges_between_the_same_two_samples_come_in_their_true_order)
{
    low_v = 0;
    high_v = 5;
    struct feeding feeding = feed_waves(trapezium, earlier_trapezium, options_for(BUS_I2C));
    assert_int_equal(feeding.count, 5);
    assert_int_equal(feeding.steps[1].high & (SCL | SDA), SDA);
    assert_near((double)(feeding.steps[2].time_ps - feeding.steps[1].time_ps), 3000, 2);
}

TEST(a_3v3_host_never_reaches_a_5v_chips_vih)
{
    struct feeding feeding = feed_levels(0, 3.3, trapezium);
    assert_int_equal(feeding.count, 1);
    assert_contains(
        feeding.findings,
        "input-level: SCL (SCL) rises to only 3.3 V, but at VDD = 5 V the chip needs 4 V");
    assert_lacks(feeding.findings, "SDA");
}

TEST(a_level_that_stays_above_vil_or_one_weak_pulse_is_reported)
{
    assert_contains(feed_levels(1.4, 5, trapezium).findings, "falls to only 1.4 V");
    assert_contains(feed_levels(0, 5, one_weak_pulse).findings, "has pulses that rise to only 3 V");
}

TEST(a_threshold_replaces_vil_and_vih)
{
    struct feed_options options = options_for(BUS_I2C);
    options.threshold_mv = 1000;
    low_v = 0;
    high_v = 2;
    struct feeding feeding = feed_waves(trapezium, resting, options);
    assert_int_equal(feeding.count, 3);
    assert_near((double)feeding.steps[1].time_ps, 1000000 + 500000 * 1.05 / 2, 2);
    assert_string_equal(feeding.findings, "");
}

#define REALS "$timescale 1 us $end $var real 1 c SCL $end $var wire 1 d SDA $end\n"

TEST(a_simulators_reals_jump_but_sampled_ones_ramp_for_one_period)
{
    const char *path =
        scratch_file("a.vcd", REALS "$enddefinitions $end #0 r0 c 1d #50 r5 c #60\n");
    struct feed_options options = options_for(BUS_I2C);
    assert_int_equal(feed_file(path, options).steps[1].time_ps, 50 * PS_PER_US);
    options.sample_millihz = 1000000000;
    assert_int_equal(feed_file(path, options).steps[1].time_ps, 49800 * PS_PER_NS);
}

TEST(a_recorded_supply_gives_its_voltage_and_moves_the_thresholds)
{
    const char *path = scratch_file("a.vcd", REALS "$var real 1 v VDD $end $enddefinitions $end\n"
                                                   "#0 r0 c 1d r0 v #10 r3 v #20 r3 c #30 r2.95 v "
                                                   "#40 r0.2 v #50\n");
    struct feeding feeding = feed_file(path, options_for(BUS_I2C));
    const int expected_mv[] = {0, 3000, 3000, 2950, 0};
    assert_int_equal(feeding.count, COUNT_OF(expected_mv));
    for (size_t i = 0; i < feeding.count; i++) {
        assert_int_equal(feeding.steps[i].vdd_mv, expected_mv[i]);
        assert_int_equal(!(feeding.steps[i].high & PIN_BIT(PIN_VDD)), !expected_mv[i]);
    }
    assert_true(feeding.steps[2].high & SCL);
    assert_string_equal(feeding.findings, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edges_are_where_the_line_between_samples_crosses_vih_and_vil),
        cmocka_unit_test(slew_is_from_10_to_90_percent),
        cmocka_unit_test(an_edge_that_stops_short_of_90_percent_has_its_slope_continued),
        cmocka_unit_test(noise_within_the_hysteresis_makes_no_edges),
        cmocka_unit_test(edges_between_the_same_two_samples_come_in_their_true_order),
        cmocka_unit_test(a_3v3_host_never_reaches_a_5v_chips_vih),
        cmocka_unit_test(a_level_that_stays_above_vil_or_one_weak_pulse_is_reported),
        cmocka_unit_test(a_threshold_replaces_vil_and_vih),
        cmocka_unit_test(a_simulators_reals_jump_but_sampled_ones_ramp_for_one_period),
        cmocka_unit_test(a_recorded_supply_gives_its_voltage_and_moves_the_thresholds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
