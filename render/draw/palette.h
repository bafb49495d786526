/* The 255 colours that best serve a set of pictures, leaving an index for "unchanged". giflib's own
 * quantiser keeps five bits a channel, which bands the glass's shading, and is missing from some of
 * its releases. */
#ifndef SEGSIM_RENDER_DRAW_PALETTE_H
#define SEGSIM_RENDER_DRAW_PALETTE_H

#include "sim/base.h"

enum { PALETTE_COLOURS = 255, PALETTE_BINS = 1 << 21 }; /* seven bits a channel */

/* Starts as all zeros. Large: keep it on the heap. */
struct palette {
    uint32_t colours[PALETTE_COLOURS]; /* 0xRRGGBB */
    uint16_t bins[PALETTE_BINS];       /* first how often each is seen; then its index + 1 */
};

/* Show it the pictures, choose, then look pixels up. False if memory runs out. */
void palette_sample(struct palette *palette, const uint32_t *pixels, size_t count);
bool palette_choose(struct palette *palette);
uint8_t palette_index(struct palette *palette, uint32_t pixel);

#endif
