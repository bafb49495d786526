#include "render/draw/masks.h"

#include <math.h>
#include <stdlib.h>

#include "render/draw/stencil.h"

/* How much a premultiplied pixel darkens white paper. */
static int ink_of(uint32_t pixel)
{
    int64_t least = min_i64(pixel & 0xFF, min_i64(pixel >> 8 & 0xFF, pixel >> 16 & 0xFF));
    return (int)((pixel >> 24) - least);
}

/* A shape's own colour does not matter, except that white on a darker shape is a hole in it. */
static cairo_surface_t *ink_from(cairo_surface_t *colour)
{
    int width = cairo_image_surface_get_width(colour),
        height = cairo_image_surface_get_height(colour);
    cairo_surface_t *ink = cairo_image_surface_create(CAIRO_FORMAT_A8, width, height);
    cairo_surface_flush(colour);
    const uint32_t *in = (const void *)cairo_image_surface_get_data(colour);
    uint8_t *out = cairo_image_surface_get_data(ink);
    int most_ink = 0, most_alpha = 0;
    for (int i = 0; in && out && i < width * height; i++) {
        most_ink = (int)max_i64(most_ink, ink_of(in[i]));
        most_alpha = (int)max_i64(most_alpha, in[i] >> 24);
    }
    if (most_alpha == 0) {
        cairo_surface_destroy(ink);
        return NULL;
    }
    bool pale = most_ink * 4 < most_alpha;
    for (int y = 0; y < height; y++, out += cairo_image_surface_get_stride(ink))
        for (int x = 0; x < width; x++, in++)
            out[x] = (uint8_t)(pale ? (int)(*in >> 24) * 255 / most_alpha
                                    : ink_of(*in) * 255 / most_ink);
    cairo_surface_mark_dirty(ink);
    return ink;
}

/* A running mean along `count` pixels that are `step` apart. */
static void blur_line(const uint8_t *in, uint8_t *out, int count, int step, int radius)
{
    int sum = 0;
    for (int i = -radius; i < count; i++) {
        sum += i + radius < count ? in[(i + radius) * step] : 0;
        sum -= i - radius > 0 ? in[(i - radius - 1) * step] : 0;
        if (i >= 0)
            out[i * step] = (uint8_t)(sum / (2 * radius + 1));
    }
}

static cairo_surface_t *blurred(cairo_surface_t *ink, int radius)
{
    int width = cairo_image_surface_get_width(ink), height = cairo_image_surface_get_height(ink);
    int stride = cairo_image_surface_get_stride(ink);
    cairo_surface_t *shadow = cairo_image_surface_create(CAIRO_FORMAT_A8, width, height);
    uint8_t *out = cairo_image_surface_get_data(shadow), *between = calloc(height, stride);
    const uint8_t *in = cairo_image_surface_get_data(ink);
    for (int pass = 0; out && between && pass < 2; pass++, in = out) {
        for (int y = 0; y < height; y++)
            blur_line(in + y * stride, between + y * stride, width, 1, radius);
        for (int x = 0; x < width; x++)
            blur_line(between + x, out + x, height, stride, radius);
    }
    free(between);
    cairo_surface_mark_dirty(shadow);
    return shadow;
}

static bool cut(struct mask *mask, const struct stencil *stencil, int index, RsvgRectangle page,
                int blur)
{
    char id[32];
    snprintf(id, sizeof id, "#" SHAPE_ID, index);
    RsvgRectangle box;
    if (!stencil->svg->rsvg_handle_get_geometry_for_layer(stencil->whole, id, &page, &box, NULL,
                                                          NULL))
        return false;
    double left = fmax(0, floor(box.x) - 1), right = fmin(page.width, ceil(box.x + box.width) + 1);
    double top = fmax(0, floor(box.y) - 1),
           bottom = fmin(page.height, ceil(box.y + box.height) + 1);
    if (!(left < right && top < bottom))
        return false;
    int room = 2 * blur;
    *mask = (struct mask){stencil->segments[index], (int)left - room, (int)top - room, NULL, NULL};
    cairo_surface_t *colour = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)(right - left) + 2 * room, (int)(bottom - top) + 2 * room);
    cairo_t *cairo = cairo_create(colour);
    cairo_translate(cairo, -mask->x, -mask->y);
    if (cairo_status(cairo) == CAIRO_STATUS_SUCCESS &&
        stencil->svg->rsvg_handle_render_layer(stencil->whole, cairo, id, &page, NULL))
        mask->ink = ink_from(colour);
    cairo_destroy(cairo);
    cairo_surface_destroy(colour);
    if (mask->ink && blur)
        mask->shadow = blurred(mask->ink, blur);
    return mask->ink != NULL;
}

bool masks_cut(struct masks *masks, const struct stencil *stencil, int width, int height, int blur)
{
    *masks = (struct masks){.items = calloc((size_t)stencil->count + 1, sizeof *masks->items)};
    for (int i = 0; masks->items && i < stencil->count; i++)
        masks->count += cut(&masks->items[masks->count], stencil, i,
                            (RsvgRectangle){0, 0, width, height}, blur);
    return masks->items != NULL;
}

void masks_free(struct masks *masks)
{
    for (int i = 0; i < masks->count; i++) {
        cairo_surface_destroy(masks->items[i].ink);
        cairo_surface_destroy(masks->items[i].shadow);
    }
    free(masks->items);
    *masks = (struct masks){0};
}

int mask_at(const struct mask *mask, int x, int y)
{
    x -= mask->x;
    y -= mask->y;
    if (x < 0 || y < 0 || x >= cairo_image_surface_get_width(mask->ink) ||
        y >= cairo_image_surface_get_height(mask->ink))
        return 0;
    return cairo_image_surface_get_data(
        mask->ink)[y * cairo_image_surface_get_stride(mask->ink) + x];
}
