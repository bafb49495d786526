#include "chips/commands.h"

#include <limits.h>

#include "sim/names.h"
#include "sim/text.h"

/* The pattern's bits that are the character `digit`. */
static unsigned bits_that_are(const struct command_row *row, char digit)
{
    unsigned bits = 0;
    for (const char *c = row->pattern; *c; c++)
        if (*c != '-')
            bits = bits << 1 | (*c == digit);
    return bits;
}

uint8_t command_code(const struct command_row *row)
{
    return (uint8_t)bits_that_are(row, '1');
}

int command_distance(const struct command_row *row, uint8_t code)
{
    return __builtin_popcount((bits_that_are(row, '1') & ~(unsigned)code) |
                              (bits_that_are(row, '0') & code));
}

const struct command_row *command_decode(const struct command_row *table, uint8_t code)
{
    for (const struct command_row *row = table; row->pattern; row++)
        if (command_distance(row, code) == 0)
            return row;
    return NULL;
}

const struct command_row *command_for(const struct command_row *table, enum operation operation)
{
    for (const struct command_row *row = table; row->pattern; row++)
        if (row->operation == operation)
            return row;
    return NULL;
}

const struct command_row *command_nearest(const struct command_row *table, uint8_t code)
{
    const struct command_row *nearest = table;
    int least = INT_MAX;
    for (const struct command_row *row = table; row->pattern; row++) {
        /* Fewest wrong bits; then the same group of codes; then what start-up code sends. */
        bool same_group = command_distance(row, (code & 0xF0) | (command_code(row) & 0x0F)) == 0;
        int cost = command_distance(row, code) * 4 + !same_group * 2 + !row->at_reset;
        if (cost < least) {
            least = cost;
            nearest = row;
        }
    }
    return nearest;
}

const struct command_row *command_named(const struct command_row *table, const char *name)
{
    char with_duty[48] = "";
    text_append(with_duty, sizeof with_duty, "%s 4 COM", name);
    /* VK0192 and VK0256 print "TIMERS DIS" beside "TIMER EN". */
    if (name_equal(name, "TIMERS DIS"))
        return command_for(table, OP_TIMER_DIS);
    for (const struct command_row *row = table; row->pattern; row++)
        if (name_equal(name, row->name) || name_equal(with_duty, row->name))
            return row;
    return NULL;
}
