/* The LCD drive: the scan through the COM lines, and the level on each COM and SEG pin.
 *
 * Assumed: the SEG drivers latch a row of RAM as its COM slot begins; the scan starts at COM0, in
 * the first phase, whenever the display comes on or the duty or frame rate changes; bias,
 * inversion, all on, all off and blink act at once; a COM beyond the duty stays idle. */
#ifndef SEGSIM_CHIPS_LCD_DRIVE_H
#define SEGSIM_CHIPS_LCD_DRIVE_H

#include "chips/ram.h"

enum { LEVEL_STEPS = 12 }; /* levels are twelfths of the operating voltage */

enum all_pixels { PIXELS_FROM_RAM, PIXELS_ALL_ON, PIXELS_ALL_OFF };

struct lcd_mode {
    bool on;
    int commons;
    int bias; /* 3 for 1/3 */
    int slot_ticks;
    bool frame_inversion; /* type B */
    enum all_pixels all_pixels;
    int blink_ticks; /* the period; 0 for none */
};

struct lcd_drive {
    struct lcd_mode mode;
    int64_t scan_origin, blink_origin; /* ticks */
    int64_t slot;                      /* the last one latched, counted from scan_origin */
    struct segment_map latched;
    unsigned stale; /* a bit for each COM whose row may differ from RAM */
};

struct scan_position {
    int com;
    bool second_phase;
};

/* What a glass sees over a whole frame. */
struct picture {
    bool driven;
    bool frozen; /* the clock has stopped with the drive on: the pins hold `position` as DC */
    struct scan_position position;
    int commons, bias, vop_mv;
    struct segment_map on;
};

/* Latches the rows that the scan has reached. Call it before RAM or the mode changes. */
void lcd_catch_up(struct lcd_drive *lcd, const struct ram *ram, const struct part *part,
                  int64_t tick);

void lcd_set_mode(struct lcd_drive *lcd, struct lcd_mode mode, int64_t tick);

struct scan_position lcd_position(const struct lcd_drive *lcd, int64_t tick);
bool lcd_blinked_off(const struct lcd_drive *lcd, int64_t tick);

/* `rows` after the duty, all on, all off and blink have had their say. */
struct segment_map lcd_gate(const struct lcd_drive *lcd, const struct part *part,
                            struct segment_map rows, int64_t tick);

/* The next tick at which a slot begins, any pin may move, or the blink turns; else TIME_NEVER. */
int64_t lcd_next_slot(const struct lcd_drive *lcd, int64_t tick);
int64_t lcd_next_level(const struct lcd_drive *lcd, int64_t tick);
int64_t lcd_next_blink(const struct lcd_drive *lcd, int64_t tick);

/* In LEVEL_STEPS above the low rail. */
int lcd_com_level(int bias, bool selected, bool second_phase);
int lcd_seg_level(int bias, bool on, bool second_phase);

/* The RMS of COM minus SEG, from the levels of every slot and phase. */
double picture_rms_mv(const struct picture *picture, int seg, int com);

bool picture_equal(const struct picture *a, const struct picture *b);

#endif
