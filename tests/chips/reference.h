/* A plain model of the chips that steps through every oscillator cycle. It shares no code and no
 * table with chips/, and is written as counters and shift registers, not as formulas. */
#ifndef SEGSIM_TESTS_CHIPS_REFERENCE_H
#define SEGSIM_TESTS_CHIPS_REFERENCE_H

#include <stdbool.h>
#include <stdint.h>

/* COM and SEG in twelfths of the operating voltage; 0 for a pin that the part lacks. */
struct reference_outputs {
    uint8_t irq, bz, bz_n;
    uint8_t com[8];
    uint8_t seg[48];
};

struct reference_part {
    const char *name;
    int first_seg, segs, coms, address_bits;
    bool i2c, fast_rc, timer, tone, osci, holtek;
};

extern const struct reference_part reference_parts[12];

struct reference_clock {
    int64_t millihz, whole_ps, remainder;
};

struct reference {
    const struct reference_part *part;
    int64_t now_ps;
    void (*report)(int64_t time_ps, const struct reference_outputs *outputs);

    bool cs, clock, data, osci; /* input levels; `clock` is /WR or SCL */
    unsigned shift;
    int bits, stage, address, high_address;
    uint8_t ram[128];

    bool sys, lcd, tone, pitch_2k, irq_enabled, frame_inversion, all_on, all_off;
    char source, irq_owner; /* 'r', 'x' or 'e'; 't', 'w' or 0 */
    int coms, bias, rate, slot_length, blink_length;

    int64_t rc_millihz;
    char inner_source;
    struct reference_clock inner, ideal;
    int divide_by_8, tone_count, prescaler, timer_count, wdt_count;
    bool flag, halted;
    bool scanning, odd_frame;
    int slot_count, com, blink_count;
    bool row[48];
};

void reference_init(struct reference *chip, const struct reference_part *part);
void reference_run_to(struct reference *chip, int64_t time_ps);
void reference_set_rc(struct reference *chip, int64_t millihz);
void reference_set_osci(struct reference *chip, int64_t millihz);
void reference_outputs(const struct reference *chip, struct reference_outputs *outputs);

/* 'c' for /CS, 'k' for /WR or SCL, 'd' for DATA or SDA, 'o' for OSCI. */
void reference_input(struct reference *chip, char pin, bool high);

#endif
