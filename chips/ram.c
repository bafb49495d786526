#include "chips/ram.h"

void ram_power_on(struct ram *ram, bool zeroed)
{
    uint32_t noise = 0x1CD5E651;
    for (int address = 0; address < MOST_ADDRESSES; address++) {
        noise = noise * 1664525 + 1013904223;
        ram->cells[address] = zeroed ? 0 : (uint8_t)(noise >> 28);
        ram->written[address] = false;
    }
}

uint64_t ram_row(const struct ram *ram, const struct part *part, int com, bool written_only)
{
    uint64_t row = 0;
    for (int seg = part->first_seg; seg < part->first_seg + part->segments; seg++) {
        int address = part_address(part, seg, com);
        unsigned counts = ram->written[address] || !written_only;
        row |= (uint64_t)(ram->cells[address] >> com % 4 & counts) << seg;
    }
    return row;
}

uint64_t ram_full_row(const struct part *part)
{
    return ((UINT64_C(1) << part->segments) - 1) << part->first_seg;
}

struct ram_text ram_text(const struct ram *ram, const struct part *part)
{
    struct ram_text text = {""};
    for (int i = 0; i < part_address_count(part); i++) {
        int address = part_first_address(part) + i;
        text.s[i] = "0123456789ABCDEF-"[ram->written[address] ? ram->cells[address] : 16];
    }
    return text;
}
