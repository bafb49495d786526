/* Display RAM: a nibble at each address, bit 0 for the lowest COM. */
#ifndef SEGSIM_CHIPS_RAM_H
#define SEGSIM_CHIPS_RAM_H

#include "chips/parts.h"

struct ram {
    uint8_t cells[MOST_ADDRESSES];
    bool written[MOST_ADDRESSES];
};

/* A bit for each SEG, by its number, on each COM. */
struct segment_map {
    uint64_t rows[MOST_COMMONS];
};

static inline bool segment_map_has(const struct segment_map *map, int seg, int com)
{
    return map->rows[com] >> seg & 1;
}

/* Real RAM powers up undefined: here as one fixed pseudo-random pattern, or as zeros. */
void ram_power_on(struct ram *ram, bool zeroed);

/* The SEG pins whose bit for this COM is set. */
uint64_t ram_row(const struct ram *ram, const struct part *part, int com, bool written_only);

/* The same for a row in which every bit is set. */
uint64_t ram_full_row(const struct part *part);

struct ram_text {
    char s[MOST_ADDRESSES + 1];
};

/* A hex digit for each address that has pins; '-' for one never written. */
struct ram_text ram_text(const struct ram *ram, const struct part *part);

#endif
