/* Between text and segments: what the digits read, and what to light so that they read so.
 *
 * Each digit is one character, followed by '.' and ':' if its point and colon are lit. Rows are
 * joined by '\n'. */
#ifndef SEGSIM_RENDER_GLASS_TEXT_H
#define SEGSIM_RENDER_GLASS_TEXT_H

#include "render/glass/panel.h"

struct glass_text {
    char s[PANEL_MOST_DIGITS * 5 + 1];
    int unknown; /* digits that read '?' */
};

/* A dark digit is a blank, and a shape that is no character '?'. Look-alikes read as numerals,
 * except next to a letter on 14 or 16 strokes. "" if there are no digits. */
struct glass_text panel_read_text(const struct panel *panel, const struct segment_map *lit);

/* Sets the digits, points and colons in `map`, and leaves its icons. A row that starts with a
 * letter is set to the left and any other to the right, as far as its points and colons allow. */
bool panel_write_text(const struct panel *panel, const char *text, struct segment_map *map,
                      struct error *error);

/* Whether the digits can be read as `expected`: "SOS" and "505" both match the same strokes. A row
 * shorter than the glass's may stand anywhere in it, with the other digits dark. */
bool panel_shows_text(const struct panel *panel, const struct segment_map *lit,
                      const char *expected);

/* What is lit in and after one digit. */
struct digit_state {
    unsigned strokes;
    bool point, colon;
};

struct digit_state panel_digit_state(const struct panel *panel, int digit,
                                     const struct segment_map *lit);

/* The strokes with which a digit can draw a character, given those that it lacks or that share a
 * bit; false if it cannot. */
bool panel_digit_shape(const struct panel *panel, int digit, uint32_t character, unsigned *strokes);

/* How many digits a row has, and the index of its first. */
int panel_row(const struct panel *panel, int row, int *first);

#endif
