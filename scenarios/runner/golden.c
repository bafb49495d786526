#include "scenarios/runner/golden.h"

#include <stdlib.h>

#include "chips/outputs.h"

enum { SHADE_TOLERANCE = 12 }; /* of 255, in any channel: more than rounding, less than ghosting */

#define ONLY_ACTUAL 0xFFD7191CU
#define ONLY_EXPECTED 0xFF2C5BD6U

struct picture picture_selected(const struct board *board)
{
    struct picture picture = board_picture(board);
    if (!picture.frozen)
        picture.on = board_lit(board);
    return picture;
}

bool golden_draw(struct image *image, const struct panel *panel, const struct picture *picture,
                 struct error *error)
{
    struct darkness darkness;
    darkness_settled(panel->rating, picture, &darkness);
    return image_of_glass(image, panel, &darkness, (struct picture_options){.plain = true}, error);
}

static int channel(uint32_t pixel, int index)
{
    return (int)(pixel >> 8 * index & 0xFF);
}

static bool shades_differ(uint32_t a, uint32_t b)
{
    for (int i = 0; i < 3; i++)
        if (abs(channel(a, i) - channel(b, i)) > SHADE_TOLERANCE)
            return true;
    return false;
}

bool golden_differs(const struct image *actual, const struct image *golden,
                    const struct panel *panel, struct segment_map *segments)
{
    bool differs = false;
    for (int i = 0; i < actual->width * actual->height; i++) {
        if (actual->owners[i] == NONE || !shades_differ(actual->pixels[i], golden->pixels[i]))
            continue;
        const struct segment *segment = &panel->segments[actual->owners[i]];
        segments->rows[segment->com] |= UINT64_C(1) << segment->seg;
        differs = true;
    }
    return differs;
}

static int brightness(uint32_t pixel)
{
    return (channel(pixel, 0) + channel(pixel, 1) + channel(pixel, 2)) / 3;
}

void golden_mark_difference(struct image *actual, const struct image *golden)
{
    for (int i = 0; i < actual->width * actual->height; i++) {
        int here = brightness(actual->pixels[i]);
        if (shades_differ(actual->pixels[i], golden->pixels[i]))
            actual->pixels[i] = here < brightness(golden->pixels[i]) ? ONLY_ACTUAL : ONLY_EXPECTED;
        else
            actual->pixels[i] = 0xFF000000U | 0x010101U * (uint32_t)(170 + here / 3);
    }
}
