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

static int shade_distance(uint32_t a, uint32_t b)
{
    int64_t distance = 0;
    for (int i = 0; i < 3; i++)
        distance = max_i64(distance, abs(channel(a, i) - channel(b, i)));
    return (int)distance;
}

static void add_segment(struct segment_map *map, const struct segment *segment)
{
    map->rows[segment->com] |= UINT64_C(1) << segment->seg;
}

/* A hairline is all edge. Is the golden more like it as it is, or switched the other way? */
static bool compare_thin(const struct image *actual, const struct image *golden,
                         const struct panel *panel, struct darkness darkness,
                         const struct segment *segment, bool *differs, struct error *error)
{
    struct image other;
    float *shade = &darkness.at[segment->com][segment->seg];
    *shade = 1 - *shade;
    if (!image_of_glass(&other, panel, &darkness, (struct picture_options){.plain = true}, error))
        return false;
    int64_t nearer_other = 0;
    for (int i = 0; i < actual->width * actual->height; i++)
        if (other.pixels[i] != actual->pixels[i])
            nearer_other += shade_distance(golden->pixels[i], actual->pixels[i]) -
                            shade_distance(golden->pixels[i], other.pixels[i]);
    *differs = nearer_other > 0;
    image_free(&other);
    return true;
}

bool golden_compare(const struct image *actual, const struct image *golden,
                    const struct panel *panel, const struct picture *picture,
                    struct segment_map *segments, struct error *error)
{
    struct segment_map compared = {{0}};
    for (int i = 0; i < actual->width * actual->height; i++) {
        if (actual->owners[i] == NONE)
            continue;
        const struct segment *segment = &panel->segments[actual->owners[i]];
        add_segment(&compared, segment);
        if (shade_distance(actual->pixels[i], golden->pixels[i]) > SHADE_TOLERANCE)
            add_segment(segments, segment);
    }
    struct darkness darkness;
    darkness_settled(panel->rating, picture, &darkness);
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *segment = &panel->segments[i];
        bool differs = false;
        if (!segment_lit(segment, &compared) &&
            !compare_thin(actual, golden, panel, darkness, segment, &differs, error))
            return false;
        add_segment(&compared, segment);
        if (differs)
            add_segment(segments, segment);
    }
    return true;
}

void golden_mark_difference(struct image *actual, const struct image *golden,
                            const struct panel *panel)
{
    for (int i = 0; i < actual->width * actual->height; i++) {
        uint32_t *pixel = &actual->pixels[i];
        int from_lit = shade_distance(*pixel, panel->colours.segments);
        if (shade_distance(*pixel, golden->pixels[i]) <= SHADE_TOLERANCE)
            *pixel = 0xFF000000U | 0x010101U * (uint32_t)(170 + from_lit / 3);
        else if (from_lit < shade_distance(golden->pixels[i], panel->colours.segments))
            *pixel = ONLY_ACTUAL;
        else
            *pixel = ONLY_EXPECTED;
    }
}
