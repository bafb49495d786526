#include "sim/pins.h"

#include "sim/names.h"

static const struct {
    const char *name;
    const char *label;
} pins[PIN_COUNT] = {
    [PIN_CS] = {"CS", "/CS"},      [PIN_WR] = {"WR", "/WR"},     [PIN_RD] = {"RD", "/RD"},
    [PIN_DATA] = {"DATA", "DATA"}, [PIN_SCL] = {"SCL", "SCL"},   [PIN_SDA] = {"SDA", "SDA"},
    [PIN_OSCI] = {"OSCI", "OSCI"}, [PIN_VDD] = {"VDD", "VDD"},   [PIN_IRQ] = {"IRQ", "/IRQ"},
    [PIN_BZ] = {"BZ", "BZ"},       [PIN_BZ_N] = {"BZ_N", "/BZ"},
};

const char *pin_name(enum pin pin)
{
    return pins[pin].name;
}

const char *pin_label(enum pin pin)
{
    return pins[pin].label;
}

bool pin_find(const char *name, enum pin *pin)
{
    for (int i = 0; i < PIN_COUNT; i++) {
        if (name_equal(name, pins[i].name) || name_equal(name, pins[i].label)) {
            *pin = (enum pin)i;
            return true;
        }
    }
    return false;
}
