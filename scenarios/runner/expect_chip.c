/* `ram` and `current`: a look inside the chip, with no traffic on the bus. */
#include <string.h>

#include "chips/outputs.h"
#include "scenarios/runner/values.h"
#include "sim/text.h"

const char *const ram_keys[] = {"address", "data", NULL};

bool expect_ram(struct run *run, const struct node *node)
{
    const struct part *part = run->part;
    bool map = node->kind == NODE_MAP;
    int address;
    struct nibbles expected;
    if ((map && (!node_check_keys(node, ram_keys, "ram", run->error) ||
                 !value_needed(node, "data", "ram", run->error))) ||
        !address_read(run, node, &address) ||
        !nibbles_read(map ? node_get(node, "data") : node, "ram", "X-", &expected, run->error))
        return false;
    int first = part_first_address(part);
    if (address < first || !part_address_has_pin(part, address + expected.count - 1))
        return NODE_FAIL(node, run->error,
                         "%d digit%s from address %s: %s has RAM only from %s to %s; check the "
                         "address",
                         expected.count, plural(expected.count), part_address_text(part, address).s,
                         part->name, part_address_text(part, first).s,
                         part_address_text(part, first + part_address_count(part) - 1).s);
    if (run->board) {
        struct ram_text actual = ram_text(&run->board->ram, part);
        nibbles_compare(run, node, "RAM", address, &expected, actual.s + (address - first));
    }
    return true;
}

const char *const current_keys[] = {"typical", "max", "average", NULL};

bool expect_current(struct run *run, const struct node *node)
{
    static const char *const subjects[] = {"typical current", "maximum current", "average current"};
    bool map = node->kind == NODE_MAP;
    if (map && (!node_check_keys(node, current_keys, "current", run->error) ||
                !entries_expect(node, "current", "{typical: 80uA}", run->error)))
        return false;
    struct power power = run->board ? board_state(run->board).power : (struct power){0};
    const double actual_na[] = {power.current.typical_na, power.current.most_na,
                                power_average(&power, POWER_STATES).typical_na};
    for (size_t i = 0; i < COUNT_OF(subjects); i++) {
        const struct node *value = map ? node_get(node, current_keys[i]) : i == 0 ? node : NULL;
        struct tolerance amperes;
        if (value && !tolerance_read(value, "current", QUANTITY_CURRENT, &amperes, run->error))
            return false;
        /* To most who write it, "max: 1mA" is a ceiling. */
        if (value && amperes.implied && strcmp(current_keys[i], "max") == 0)
            amperes.least = 0;
        if (value && run->board)
            tolerance_compare(run, value, subjects[i], QUANTITY_CURRENT, amperes, actual_na[i]);
    }
    return true;
}
