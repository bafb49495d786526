#include "chips/lcd_drive.h"

#include <math.h>
#include <string.h>

/* The first phase; the second mirrors it about the middle. */
static const struct {
    int com_selected, com_idle, seg_on, seg_off;
} levels[] = {
    [2] = {0, 6, 12, 0},
    [3] = {0, 8, 12, 4},
    [4] = {0, 9, 12, 6},
};

static int in_phase(int level, bool second_phase)
{
    return second_phase ? LEVEL_STEPS - level : level;
}

int lcd_com_level(int bias, bool selected, bool second_phase)
{
    return in_phase(selected ? levels[bias].com_selected : levels[bias].com_idle, second_phase);
}

int lcd_seg_level(int bias, bool on, bool second_phase)
{
    return in_phase(on ? levels[bias].seg_on : levels[bias].seg_off, second_phase);
}

void lcd_catch_up(struct lcd_drive *lcd, const struct ram *ram, const struct part *part,
                  int64_t tick)
{
    if (!lcd->mode.on)
        return;
    int64_t current = (tick - lcd->scan_origin) / lcd->mode.slot_ticks;
    int64_t first = max_i64(lcd->slot + 1, current - lcd->mode.commons + 1);
    for (int64_t slot = first; slot <= current && lcd->stale; slot++) {
        int com = (int)(slot % lcd->mode.commons);
        if (lcd->stale >> com & 1)
            lcd->latched.rows[com] = ram_row(ram, part, com, false);
        lcd->stale &= ~(1U << com);
    }
    lcd->slot = current;
}

void lcd_set_mode(struct lcd_drive *lcd, struct lcd_mode mode, int64_t tick)
{
    const struct lcd_mode *old = &lcd->mode;
    if (mode.on != old->on || mode.blink_ticks != old->blink_ticks)
        lcd->blink_origin = tick;
    if (mode.on != old->on || mode.commons != old->commons || mode.slot_ticks != old->slot_ticks) {
        lcd->scan_origin = tick;
        lcd->slot = -1;
        lcd->latched = (struct segment_map){{0}};
        lcd->stale = (1U << mode.commons) - 1;
    }
    lcd->mode = mode;
}

struct scan_position lcd_position(const struct lcd_drive *lcd, int64_t tick)
{
    const struct lcd_mode *mode = &lcd->mode;
    if (!mode->on)
        return (struct scan_position){0, false}; /* scan_origin may be from before a power cycle */
    int64_t half_slots = (tick - lcd->scan_origin) / (mode->slot_ticks / 2);
    int64_t frames = half_slots / 2 / mode->commons;
    return (struct scan_position){
        .com = (int)(half_slots / 2 % mode->commons),
        .second_phase = (mode->frame_inversion ? frames : half_slots) % 2,
    };
}

bool lcd_blinked_off(const struct lcd_drive *lcd, int64_t tick)
{
    int period = lcd->mode.blink_ticks;
    return period && (tick - lcd->blink_origin) % period >= period / 2;
}

struct segment_map lcd_gate(const struct lcd_drive *lcd, const struct part *part,
                            struct segment_map rows, int64_t tick)
{
    const struct lcd_mode *mode = &lcd->mode;
    bool blank = !mode->on || mode->all_pixels == PIXELS_ALL_OFF || lcd_blinked_off(lcd, tick);
    for (int com = 0; com < MOST_COMMONS; com++) {
        if (blank || com >= mode->commons)
            rows.rows[com] = 0;
        else if (mode->all_pixels == PIXELS_ALL_ON)
            rows.rows[com] = ram_full_row(part);
    }
    return rows;
}

static int64_t next_multiple(int64_t tick, int64_t origin, int span)
{
    return tick + span - (tick - origin) % span;
}

int64_t lcd_next_slot(const struct lcd_drive *lcd, int64_t tick)
{
    return lcd->mode.on ? next_multiple(tick, lcd->scan_origin, lcd->mode.slot_ticks) : TIME_NEVER;
}

int64_t lcd_next_blink(const struct lcd_drive *lcd, int64_t tick)
{
    if (!lcd->mode.on || !lcd->mode.blink_ticks)
        return TIME_NEVER;
    return next_multiple(tick, lcd->blink_origin, lcd->mode.blink_ticks / 2);
}

int64_t lcd_next_level(const struct lcd_drive *lcd, int64_t tick)
{
    if (!lcd->mode.on)
        return TIME_NEVER;
    int span = lcd->mode.frame_inversion ? lcd->mode.slot_ticks : lcd->mode.slot_ticks / 2;
    return min_i64(next_multiple(tick, lcd->scan_origin, span), lcd_next_blink(lcd, tick));
}

double picture_rms_mv(const struct picture *picture, int seg, int com)
{
    if (!picture->driven)
        return 0;
    int first = picture->frozen ? picture->position.com : 0;
    int slots = picture->frozen ? 1 : picture->commons;
    int sum = 0;
    /* The second phase only changes the sign. */
    for (int slot = first; slot < first + slots; slot++) {
        int across = lcd_com_level(picture->bias, slot == com, false) -
                     lcd_seg_level(picture->bias, segment_map_has(&picture->on, seg, slot), false);
        sum += across * across;
    }
    return sqrt((double)sum / slots) * picture->vop_mv / LEVEL_STEPS;
}

bool picture_equal(const struct picture *a, const struct picture *b)
{
    return a->driven == b->driven && a->frozen == b->frozen && a->position.com == b->position.com &&
           a->commons == b->commons && a->bias == b->bias && a->vop_mv == b->vop_mv &&
           memcmp(&a->on, &b->on, sizeof a->on) == 0;
}
