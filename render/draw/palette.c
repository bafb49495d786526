#include "render/draw/palette.h"

#include <math.h>
#include <stdlib.h>

static uint32_t bin_of(uint32_t pixel)
{
    return (pixel >> 17 & 0x7F) << 14 | (pixel >> 9 & 0x7F) << 7 | (pixel >> 1 & 0x7F);
}

static uint32_t colour_of(uint32_t bin)
{
    return (bin >> 14) << 17 | (bin >> 7 & 0x7F) << 9 | (bin & 0x7F) << 1;
}

static int distance(uint32_t a, uint32_t b)
{
    int sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        int difference = (int)(a >> shift & 0xFF) - (int)(b >> shift & 0xFF);
        sum += difference * difference;
    }
    return sum;
}

void palette_sample(struct palette *palette, const uint32_t *pixels, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint16_t *seen = &palette->bins[bin_of(pixels[i])];
        if (*seen < UINT16_MAX)
            ++*seen;
    }
}

/* Each new colour is the one that is served worst so far, weighted by how common it is. */
bool palette_choose(struct palette *palette)
{
    struct candidate {
        uint32_t colour;
        float weight;
        int distance;
    };
    size_t count = 0;
    for (uint32_t bin = 0; bin < PALETTE_BINS; bin++)
        count += palette->bins[bin] != 0;
    struct candidate *candidates = calloc(count + 1, sizeof *candidates), *end = candidates;
    if (!candidates)
        return false;
    for (uint32_t bin = 0; bin < PALETTE_BINS; bin++) {
        if (palette->bins[bin]) {
            *end++ = (struct candidate){colour_of(bin), sqrtf(palette->bins[bin]), 1 << 18};
            palette->bins[bin] = 0;
        }
    }
    for (int i = 0; i < PALETTE_COLOURS; i++) {
        const struct candidate *worst = candidates;
        for (const struct candidate *c = candidates; c < end; c++)
            if (c->weight * (float)c->distance > worst->weight * (float)worst->distance)
                worst = c;
        palette->colours[i] = worst->colour;
        for (struct candidate *c = candidates; c < end; c++)
            c->distance = (int)min_i64(c->distance, distance(c->colour, palette->colours[i]));
    }
    free(candidates);
    return true;
}

uint8_t palette_index(struct palette *palette, uint32_t pixel)
{
    uint32_t bin = bin_of(pixel);
    if (!palette->bins[bin]) {
        int best = 0;
        for (int i = 1; i < PALETTE_COLOURS; i++)
            if (distance(colour_of(bin), palette->colours[i]) <
                distance(colour_of(bin), palette->colours[best]))
                best = i;
        palette->bins[bin] = (uint16_t)(best + 1);
    }
    return (uint8_t)(palette->bins[bin] - 1);
}
