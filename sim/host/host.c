#include "sim/host/host.h"

struct host_timing host_default_timing(void)
{
    return (struct host_timing){
        .clock_low_ps = 5 * PS_PER_US,
        .clock_high_ps = 5 * PS_PER_US,
        .data_setup_ps = 2500 * PS_PER_NS,
        .read_low_ps = 10 * PS_PER_US,
        .read_high_ps = 10 * PS_PER_US,
        .cs_setup_ps = 5 * PS_PER_US,
        .cs_hold_ps = 5 * PS_PER_US,
        .cs_high_ps = 5 * PS_PER_US,
        .start_hold_ps = 5 * PS_PER_US,
        .start_setup_ps = 5 * PS_PER_US,
        .stop_setup_ps = 5 * PS_PER_US,
        .bus_free_ps = 5 * PS_PER_US,
    };
}
