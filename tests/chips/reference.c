#include "tests/chips/reference.h"

#include <string.h>

#define FEMTO INT64_C(1000000000000000) /* picoseconds x millihertz in one cycle */

/* clang-format off */
const struct reference_part reference_parts[12] = {
    /* name, first SEG, SEGs, COMs, address bits; I2C, 256 kHz, timer, tone, OSCI, Holtek */
    {"vk0192",   0, 24, 8, 6,   0, 0, 1, 0, 1, 0},
    {"vk0256",   0, 32, 8, 6,   0, 0, 1, 1, 1, 0},
    {"vk0384",   0, 48, 8, 7,   0, 0, 0, 1, 0, 0},
    {"vk1024b", 19,  6, 4, 6,   0, 1, 0, 0, 0, 0},
    {"vkl076",   9, 19, 4, 5,   1, 0, 0, 0, 0, 0},
    {"ht1621",   0, 32, 4, 6,   0, 1, 1, 1, 1, 1},
    {"ht1622",   0, 32, 8, 6,   0, 0, 1, 1, 1, 1},
    {"ht1623",   0, 48, 8, 7,   0, 0, 1, 1, 1, 1},
    {"vkl060",  11, 15, 4, 5,   1, 0, 0, 0, 0, 0},
    {"vkl092q",  0, 23, 4, 5,   1, 0, 0, 0, 0, 0},
    {"vkl128",   0, 32, 4, 5,   1, 0, 0, 0, 0, 0},
    {"vkl144",   0, 36, 4, 5,   1, 0, 0, 0, 1, 0},
};
/* clang-format on */

static bool is(const struct reference *chip, const char *name)
{
    return strcmp(chip->part->name, name) == 0;
}

static bool awake(const struct reference *chip)
{
    return chip->part->i2c ? chip->lcd : chip->sys || (chip->part->holtek && chip->source == 'e');
}

static int level(const struct reference *chip, bool is_com, bool active, bool second)
{
    int step = 12 / chip->bias;
    int first = is_com ? (active ? 0 : 12 - step) : (active ? 12 : 12 - 2 * step);
    return !chip->scanning ? 12 : second ? 12 - first : first;
}

void reference_outputs(const struct reference *chip, struct reference_outputs *outputs)
{
    bool pulled = (chip->irq_owner == 't' && chip->timer_count >= 128) ||
                  (chip->irq_owner == 'w' && chip->flag);
    bool sounding = chip->tone && awake(chip);
    bool late = chip->tone_count & (chip->pitch_2k ? 8 : 4);
    *outputs = (struct reference_outputs){
        .irq = !(pulled && chip->irq_enabled), .bz = sounding && !late, .bz_n = sounding && late};
    bool second =
        chip->frame_inversion ? chip->odd_frame : 2 * chip->slot_count >= chip->slot_length;
    bool blank =
        chip->all_off || (chip->blink_length && 2 * chip->blink_count >= chip->blink_length);
    int on = level(chip, false, !blank, second);
    int off = level(chip, false, !blank && chip->all_on, second);
    for (int i = 0; i < chip->part->coms; i++)
        outputs->com[i] = (uint8_t)level(chip, true, i == chip->com, second);
    for (int i = chip->part->first_seg; i < chip->part->first_seg + chip->part->segs; i++)
        outputs->seg[i] = (uint8_t)(chip->row[i] ? on : off);
}

static void report(const struct reference *chip)
{
    struct reference_outputs outputs;
    reference_outputs(chip, &outputs);
    chip->report(chip->now_ps, &outputs);
}

static void load_row(struct reference *chip)
{
    for (int i = 0; i < 48; i++) {
        int column =
            chip->part->coms == 4 ? chip->ram[i] : chip->ram[2 * i] | chip->ram[2 * i + 1] << 4;
        chip->row[i] = column >> chip->com & 1;
    }
}

static void restart_scan(struct reference *chip)
{
    chip->slot_count = chip->com = 0;
    chip->odd_frame = false;
    load_row(chip);
}

static void tick(struct reference *chip)
{
    chip->tone_count = (chip->tone_count + 1) % 16;
    if (!chip->halted) {
        chip->prescaler = (chip->prescaler + 1) % 128;
        if (chip->prescaler % (128 / chip->rate) == 0 && ++chip->timer_count == 256) {
            chip->timer_count = 0;
            chip->wdt_count = (chip->wdt_count + 1) % 4;
            chip->flag |= chip->wdt_count == 0;
        }
    }
    if (chip->scanning && ++chip->blink_count == chip->blink_length)
        chip->blink_count = 0;
    if (chip->scanning && ++chip->slot_count == chip->slot_length) {
        chip->slot_count = 0;
        chip->com = (chip->com + 1) % chip->coms;
        chip->odd_frame ^= chip->com == 0;
        load_row(chip);
    }
    report(chip);
}

static void cycle(struct reference *chip)
{
    if (chip->part->fast_rc && chip->source != 'x' && ++chip->divide_by_8 % 8 != 0)
        return;
    tick(chip);
}

static void step_clock(struct reference_clock *clock)
{
    if (!clock->millihz)
        return;
    clock->whole_ps += FEMTO / clock->millihz;
    clock->remainder += FEMTO % clock->millihz;
    if (clock->remainder >= clock->millihz) {
        clock->remainder -= clock->millihz;
        clock->whole_ps++;
    }
}

static void start_clock(struct reference_clock *clock, int64_t millihz, int64_t time_ps)
{
    *clock = (struct reference_clock){millihz, time_ps, 0};
    step_clock(clock);
}

static int64_t edge_of(const struct reference_clock *clock)
{
    return clock->millihz ? clock->whole_ps + (clock->remainder > 0) : INT64_MAX;
}

void reference_run_to(struct reference *chip, int64_t time_ps)
{
    struct reference_clock *used = chip->source == 'e' ? &chip->ideal : &chip->inner;
    for (; awake(chip) && edge_of(used) <= time_ps; step_clock(used)) {
        chip->now_ps = edge_of(used);
        cycle(chip);
    }
    while (edge_of(&chip->ideal) <= time_ps)
        step_clock(&chip->ideal);
    chip->now_ps = time_ps;
}

static void follow_settings(struct reference *chip)
{
    char wanted = (char)(awake(chip) ? chip->source : 0);
    int64_t millihz = wanted == 'r' ? chip->rc_millihz : wanted == 'x' ? 32768000 : 0;
    if (wanted != chip->inner_source || millihz != chip->inner.millihz)
        start_clock(&chip->inner, millihz, chip->now_ps);
    chip->inner_source = wanted;
    if (chip->scanning != (chip->lcd && awake(chip))) {
        chip->scanning = !chip->scanning;
        chip->blink_count = 0;
        restart_scan(chip);
    }
    report(chip);
}

void reference_set_rc(struct reference *chip, int64_t millihz)
{
    chip->rc_millihz = millihz;
    follow_settings(chip);
}

void reference_set_osci(struct reference *chip, int64_t millihz)
{
    start_clock(&chip->ideal, millihz, 0);
    while (edge_of(&chip->ideal) <= chip->now_ps)
        step_clock(&chip->ideal);
}

static void reset_settings(struct reference *chip)
{
    const struct reference_part *part = chip->part;
    chip->lcd = chip->frame_inversion = chip->all_on = chip->all_off = false;
    chip->source = 'r';
    chip->coms = part->fast_rc ? 2 : part->coms;
    chip->bias = part->fast_rc ? 2 : part->i2c ? 3 : 4;
    chip->slot_length = part->i2c ? 102 : part->fast_rc ? 128 : 64;
    chip->blink_length = chip->high_address = 0;
    chip->address = is(chip, "vkl076") ? 9 : 0;
}

void reference_init(struct reference *chip, const struct reference_part *part)
{
    *chip = (struct reference){.part = part,
                               .cs = 1,
                               .clock = 1,
                               .data = 1,
                               .osci = 1,
                               .rate = 128,
                               .pitch_2k = true,
                               .rc_millihz = part->fast_rc ? 262144000 : 32768000};
    reset_settings(chip);
}

static void timer_command(struct reference *chip, int code)
{
    bool vk0192 = is(chip, "vk0192");
    if ((code == 4 && chip->irq_owner == 't') || (code == 5 && chip->irq_owner == 'w'))
        chip->irq_owner = 0;
    if (code == 5 && vk0192)
        chip->halted = true;
    if (code == 6 || code == 7) {
        chip->irq_owner = code == 6 ? 't' : 'w';
        chip->halted = false;
    }
    if (code >= (vk0192 ? 8 : 12) && code <= 15)
        chip->prescaler = chip->timer_count = 0;
    if (code >= (vk0192 ? 12 : 14) && code <= 15) {
        chip->flag = false;
        chip->wdt_count = 0;
    }
    if (code >= 0x80 && code < 0xA0)
        chip->irq_enabled = code & 8;
    if (code >= 0xA0 && code < 0xC0)
        chip->rate = 1 << (code & 7);
}

static void wire3_command(struct reference *chip, int code)
{
    bool ht1621 = is(chip, "ht1621");
    if (code <= 1)
        chip->sys = code == 1;
    if (code == 2 || code == 3)
        chip->lcd = code == 3;
    if (chip->part->timer)
        timer_command(chip, code);
    if (chip->part->tone && (code == 8 || (code == 9 && ht1621)))
        chip->tone = code == 9;
    if (chip->part->tone && code >= 0x40 && code < 0x80) {
        chip->pitch_2k = code >= 0x60;
        chip->tone |= !ht1621;
    }
    if (chip->part->osci && code >> 4 == 1) {
        char source = (is(chip, "vk0192") ? "rree" : ht1621 ? "-xre" : "--re")[code >> 2 & 3];
        if (source != '-')
            chip->source = source;
    }
    if (chip->part->fast_rc && code >= 0x20 && code < 0x2C) {
        int coms = 2 + (code - 0x20) / 4;
        if (coms != chip->coms)
            restart_scan(chip);
        chip->coms = coms;
        chip->bias = code & 1 ? 3 : 2;
    }
    follow_settings(chip);
}

static void vkl_command(struct reference *chip, int code)
{
    static const int slot_lengths[] = {102, 116, 128, 154};
    static const int blink_lengths[] = {0, 65536, 32768, 16384};
    bool vkl144 = is(chip, "vkl144");
    if (code < 0x20) {
        chip->address = code == 0 && is(chip, "vkl076") ? 9 : code + chip->high_address;
    } else if (code < 0x40) {
        if (chip->slot_length != slot_lengths[code >> 3 & 3])
            restart_scan(chip);
        chip->slot_length = slot_lengths[code >> 3 & 3];
        chip->frame_inversion = code & 4;
    } else if (code < 0x60) {
        chip->lcd = code & 8;
        chip->bias = code & 4 ? 2 : 3;
    } else if (code >= 0x68 && code < 0x70 && (code & 2)) {
        reset_settings(chip);
    } else if (code >= 0x68 && code < 0x70 && vkl144) {
        chip->high_address = code & 4 ? 32 : 0;
        chip->source = code & 1 ? 'e' : 'r';
    } else if (code >= 0x70 && code < (vkl144 ? 0x78 : 0x74)) {
        if (chip->blink_length != blink_lengths[code & 3])
            chip->blink_count = 0;
        chip->blink_length = blink_lengths[code & 3];
    } else if (code >= 0x7C) {
        chip->all_on = code & 2;
        chip->all_off = code & 1;
    }
    follow_settings(chip);
}

static void store(struct reference *chip)
{
    unsigned s = chip->shift;
    chip->ram[chip->address] = (uint8_t)((s >> 3 & 1) | (s >> 1 & 2) | (s << 1 & 4) | (s << 3 & 8));
    chip->address = (chip->address + 1) % (chip->part->i2c ? 64 : 1 << chip->part->address_bits);
    if (chip->part->i2c && chip->address == 36)
        chip->address = 0;
}

/* Stages: 0 the ID or device address, 1 commands, 2 data, 3 a RAM address. */
static void wire3_bit(struct reference *chip)
{
    const int lengths[] = {3, 9, 4, chip->part->address_bits};
    if (chip->bits < lengths[chip->stage])
        return;
    if (chip->stage == 0) {
        chip->stage = chip->shift == 4 ? 1 : 3;
    } else if (chip->stage == 1) {
        wire3_command(chip, (int)chip->shift >> 1);
    } else if (chip->stage == 2) {
        store(chip);
    } else {
        chip->address = (int)chip->shift;
        chip->stage = 2;
    }
    chip->shift = chip->bits = 0;
}

static void i2c_bit(struct reference *chip)
{
    if (chip->stage == 2 && chip->bits % 4 == 0)
        store(chip);
    if (chip->stage == 1 && chip->bits == 8)
        vkl_command(chip, (int)chip->shift & 0x7F);
    if (chip->bits == 9) {
        chip->stage = chip->stage == 0 || (chip->stage == 1 && (chip->shift & 0x100)) ? 1 : 2;
        chip->shift = chip->bits = 0;
    }
}

void reference_input(struct reference *chip, char pin, bool high)
{
    bool *held = pin == 'c'   ? &chip->cs
                 : pin == 'k' ? &chip->clock
                 : pin == 'd' ? &chip->data
                              : &chip->osci;
    bool rose = high && !*held;
    bool moved = high != *held;
    *held = high;
    if (pin == 'o' && rose && chip->source == 'e' && awake(chip) && !chip->ideal.millihz)
        cycle(chip);
    if (moved && (pin == 'c' || (pin == 'd' && chip->part->i2c && chip->clock)))
        chip->shift = chip->bits = chip->stage = 0;
    if (pin == 'k' && rose) {
        chip->shift = chip->shift << 1 | chip->data;
        chip->bits++;
        (chip->part->i2c ? i2c_bit : wire3_bit)(chip);
    }
}
