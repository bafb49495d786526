/* `bus`: the host's timing, under the names of the timing table. */
#include <string.h>

#include "scenarios/runner/values.h"
#include "sim/names.h"

#define LONGEST_INTERVAL_PS (10 * PS_PER_S)
#define AT(member) offsetof(struct host_timing, member)

enum { ON_3WIRE = 1 << BUS_3WIRE, ON_I2C = 1 << BUS_I2C, ON_BOTH = ON_3WIRE | ON_I2C };

/* They apply in this order, whatever the file's. */
static const struct bus_row {
    const char *name;
    unsigned buses;
    enum { SETS_CLOCK, SETS_LOW, SETS_INTERVAL, SETS_SETUP, SETS_HOLD } effect;
    size_t offset;
} bus_rows[] = {
    {"clock", ON_BOTH, SETS_CLOCK, 0},
    {"wr_low", ON_3WIRE, SETS_LOW, AT(clock_low_ps)},
    {"wr_high", ON_3WIRE, SETS_INTERVAL, AT(clock_high_ps)},
    {"rd_low", ON_3WIRE, SETS_INTERVAL, AT(read_low_ps)},
    {"rd_high", ON_3WIRE, SETS_INTERVAL, AT(read_high_ps)},
    {"cs_setup", ON_3WIRE, SETS_INTERVAL, AT(cs_setup_ps)},
    {"cs_hold", ON_3WIRE, SETS_INTERVAL, AT(cs_hold_ps)},
    {"cs_high", ON_3WIRE, SETS_INTERVAL, AT(cs_high_ps)},
    {"scl_low", ON_I2C, SETS_LOW, AT(clock_low_ps)},
    {"scl_high", ON_I2C, SETS_INTERVAL, AT(clock_high_ps)},
    {"bus_free", ON_I2C, SETS_INTERVAL, AT(bus_free_ps)},
    {"start_hold", ON_I2C, SETS_INTERVAL, AT(start_hold_ps)},
    {"start_setup", ON_I2C, SETS_INTERVAL, AT(start_setup_ps)},
    {"stop_setup", ON_I2C, SETS_INTERVAL, AT(stop_setup_ps)},
    {"data_setup", ON_BOTH, SETS_SETUP, AT(data_setup_ps)},
    {"data_hold", ON_BOTH, SETS_HOLD, 0},
};

const char *bus_key(size_t index)
{
    return index < COUNT_OF(bus_rows) ? bus_rows[index].name : NULL;
}

static bool set_clock(struct run *run, const struct node *value)
{
    struct host_timing *timing = &run->host.timing;
    int64_t millihz;
    if (!clock_frequency_parse(value->text, &millihz, run->error))
        return node_blame(value, run->error);
    int64_t period_ps = scale_up(PS_MILLIHZ, 1, millihz);
    /* At 400 kHz, half a period would be under I2C's least low time. */
    timing->clock_low_ps = run->part->bus == BUS_I2C ? period_ps * 3 / 5 : period_ps / 2;
    timing->clock_high_ps = period_ps - timing->clock_low_ps;
    return true;
}

static bool set_interval(struct run *run, const struct bus_row *row, const struct node *value)
{
    struct host_timing *timing = &run->host.timing;
    int64_t ps;
    if (!node_quantity(value, row->name, QUANTITY_TIME, &ps, run->error))
        return false;
    bool splits_a_bit = row->effect == SETS_HOLD || row->effect == SETS_SETUP;
    /* Setup and hold share a clock period; on I2C, only its low phase. */
    int64_t shared_ps =
        timing->clock_low_ps + (run->part->bus == BUS_I2C ? 0 : timing->clock_high_ps);
    int64_t most_ps = splits_a_bit ? shared_ps : LONGEST_INTERVAL_PS;
    if (ps > most_ps)
        return NODE_FAIL(value, run->error, "%s can be %s at most%s", row->name,
                         duration_text(most_ps).s,
                         splits_a_bit ? " with this clock; slow the clock first" : "; shorten it");
    if (row->effect == SETS_HOLD)
        timing->data_setup_ps = shared_ps - ps;
    else
        memcpy((char *)timing + row->offset, &ps, sizeof ps);
    return true;
}

bool step_bus(struct run *run, const struct node *node)
{
    struct host_timing *timing = &run->host.timing;
    if (node->kind == NODE_SCALAR && name_equal(node->text, "default")) {
        *timing = host_default_timing();
        return true;
    }
    if (!table_check_keys(node, bus_key, "bus", run->error))
        return false;
    if (node_get(node, "data_setup") && node_get(node, "data_hold"))
        return NODE_FAIL(node, run->error,
                         "data_hold is what data_setup leaves of a clock; give one of them");
    for (const struct bus_row *row = bus_rows; row < bus_rows + COUNT_OF(bus_rows); row++) {
        const struct node *value = node_get(node, row->name);
        if (!value)
            continue;
        if (!(row->buses >> run->part->bus & 1))
            return NODE_FAIL(value, run->error, "%s is not for the bus of %s; use %s", row->name,
                             run->part->name,
                             row->buses == ON_I2C ? "wr_low, wr_high, cs_setup and the like"
                                                  : "scl_low, scl_high, bus_free and the like");
        if (!(row->effect == SETS_CLOCK ? set_clock(run, value) : set_interval(run, row, value)))
            return false;
        if (row->effect == SETS_CLOCK || row->effect == SETS_LOW)
            timing->data_setup_ps = timing->clock_low_ps / 2;
    }
    return true;
}
