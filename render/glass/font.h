/* The shapes of characters on digits of 7, 14 and 16 strokes.
 *
 *      A1  A2
 *    F H  I  J B      A shape is a set of these sixteen. Where a digit has one stroke for two
 *      G1  G2         (A, D, and on seven strokes G), that stroke is both of their bits.
 *    E K  L  M C
 *      D1  D2
 */
#ifndef SEGSIM_RENDER_GLASS_FONT_H
#define SEGSIM_RENDER_GLASS_FONT_H

#include "sim/base.h"

enum stroke {
    STROKE_A1 = 1 << 0,
    STROKE_A2 = 1 << 1,
    STROKE_B = 1 << 2,
    STROKE_C = 1 << 3,
    STROKE_D1 = 1 << 4,
    STROKE_D2 = 1 << 5,
    STROKE_E = 1 << 6,
    STROKE_F = 1 << 7,
    STROKE_G1 = 1 << 8,
    STROKE_G2 = 1 << 9,
    STROKE_H = 1 << 10,
    STROKE_I = 1 << 11,
    STROKE_J = 1 << 12,
    STROKE_K = 1 << 13,
    STROKE_L = 1 << 14,
    STROKE_M = 1 << 15,
    STROKE_A = STROKE_A1 | STROKE_A2,
    STROKE_D = STROKE_D1 | STROKE_D2,
    STROKE_G = STROKE_G1 | STROKE_G2,
    STROKES_OF_SEVEN = STROKE_H - 1,
    STROKES_ALL = 0xFFFF,
};

enum { DEGREE_SIGN = 0xB0 };

/* "A", "G1", in any case; 0 for anything else. */
unsigned strokes_named(const char *name);

struct strokes_text {
    char s[64];
};

/* "A B G1". */
struct strokes_text strokes_text(unsigned strokes);

/* A character's shapes: variant 0 is the one to draw, and the rest are other fonts' ways. A letter
 * that the style has in one case alone serves for both. False after the last. */
bool font_shape(int style, uint32_t character, int variant, unsigned *strokes);

/* The character that a shape reads as, or 0. Of look-alikes, the numeral or the letter as asked. */
uint32_t font_read(int style, unsigned strokes, bool prefer_numeral);

#endif
