#include "render/draw/painter.h"

#include <math.h>
#include <stdlib.h>

#include "render/draw/backdrop.h"
#include "render/draw/masks.h"

struct painter {
    const struct panel *panel;
    bool plain;
    struct stencil *stencil;

    /* Cached for one size, in the device's pixels. */
    int width, height, bezel, shadow_offset;
    cairo_surface_t *backdrop;
    struct masks masks;

    /* From the caller's coordinates to those of the masks, at the last drawing. */
    cairo_matrix_t to_masks;
};

/* As a part of the artwork's height. */
static double bezel_part(const struct painter *painter)
{
    double aspect = stencil_aspect(painter->stencil);
    return fmin(0.052 * sqrt(aspect), 0.15 * fmin(1, aspect));
}

struct painter *painter_new(const struct panel *panel, bool plain, struct error *error)
{
    struct stencil *stencil = stencil_new(panel, plain, error);
    struct painter *painter = stencil ? malloc(sizeof *painter) : NULL;
    if (painter)
        *painter = (struct painter){.panel = panel, .plain = plain, .stencil = stencil};
    else
        stencil_free(stencil);
    return painter;
}

static void drop_cache(struct painter *painter)
{
    cairo_surface_destroy(painter->backdrop);
    painter->backdrop = NULL;
    masks_free(&painter->masks);
}

void painter_free(struct painter *painter)
{
    if (!painter)
        return;
    drop_cache(painter);
    stencil_free(painter->stencil);
    free(painter);
}

double painter_aspect(const struct painter *painter)
{
    double both = 2 * bezel_part(painter);
    return (stencil_aspect(painter->stencil) + both) / (1 + both);
}

static bool fill_cache(struct painter *painter, int width, int height)
{
    drop_cache(painter);
    int bezel = (int)lround(height * bezel_part(painter) / (1 + 2 * bezel_part(painter)));
    int inner_width = width - 2 * bezel, inner_height = height - 2 * bezel;
    painter->width = width;
    painter->height = height;
    painter->bezel = bezel;
    painter->shadow_offset = painter->plain ? 0 : (int)max_i64(1, lround(bezel * 0.11));

    cairo_surface_t *backdrop = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_t *cairo = cairo_create(backdrop);
    bool fine = cairo_status(cairo) == CAIRO_STATUS_SUCCESS;
    if (fine) {
        backdrop_paint(cairo, painter->panel->colours, width, height, bezel, painter->plain);
        cairo_translate(cairo, bezel, bezel);
        stencil_print(painter->stencil, cairo, inner_width, inner_height);
        cairo_identity_matrix(cairo);
        if (!painter->plain)
            backdrop_light(cairo, width, height, bezel);
    }
    cairo_destroy(cairo);
    painter->backdrop = backdrop;
    if (fine && masks_cut(&painter->masks, painter->stencil, inner_width, inner_height,
                          (painter->shadow_offset + 1) / 2))
        return true;
    drop_cache(painter);
    return false;
}

/* The eye makes more of a light tint than its share, so it is thinned; and an electrode shows a
 * little even with no voltage on it. */
static double opacity(double darkness)
{
    double part = fmin(1, fmax(0, darkness) / 0.93);
    return 0.022 + 0.96 * pow(part, 1.25);
}

static int brightness(uint32_t colour)
{
    return (int)((colour >> 16 & 0xFF) + 2 * (colour >> 8 & 0xFF) + (colour & 0xFF));
}

static void paint_segments(const struct painter *painter, cairo_t *cairo,
                           const struct darkness *darkness, bool shadows)
{
    struct panel_colours colours = painter->panel->colours;
    /* Dark segments shade the reflector behind them; light ones glow. */
    bool glows = brightness(colours.segments) > brightness(colours.background);
    int offset = shadows && !glows ? painter->shadow_offset : 0;
    for (int i = 0; i < painter->masks.count; i++) {
        const struct mask *mask = &painter->masks.items[i];
        const struct segment *segment = &painter->panel->segments[mask->segment];
        double alpha = opacity(darkness->at[segment->com][segment->seg]);
        if (shadows && alpha < 0.1)
            continue;
        set_source_colour(cairo, colours.segments, !shadows ? alpha : alpha * (glows ? 0.5 : 0.2));
        cairo_mask_surface(cairo, shadows ? mask->shadow : mask->ink, mask->x + offset,
                           mask->y + round(1.4 * offset));
    }
}

bool painter_draw(struct painter *painter, cairo_t *cairo, cairo_rectangle_t area,
                  const struct darkness *darkness)
{
    /* Masks stay sharp, and quick, only on whole pixels of the device. */
    double density, unused;
    cairo_surface_get_device_scale(cairo_get_target(cairo), &density, &unused);
    cairo_matrix_t to_pixels, dense;
    cairo_get_matrix(cairo, &to_pixels);
    cairo_matrix_init_scale(&dense, density, density);
    cairo_matrix_multiply(&to_pixels, &to_pixels, &dense);
    cairo_matrix_transform_point(&to_pixels, &area.x, &area.y);
    cairo_matrix_transform_distance(&to_pixels, &area.width, &area.height);

    double aspect = painter_aspect(painter);
    int width = (int)lround(fmin(area.width, (area.height + 0.5) * aspect));
    int height = (int)lround(fmin(area.height, (area.width + 0.5) / aspect));
    if (width < 8 || height < 8) {
        drop_cache(painter);
        return true;
    }
    if ((!painter->backdrop || width != painter->width || height != painter->height) &&
        !fill_cache(painter, width, height))
        return false;
    double left = round(area.x + (area.width - width) / 2) + painter->bezel;
    double top = round(area.y + (area.height - height) / 2) + painter->bezel;
    painter->to_masks = to_pixels;
    painter->to_masks.x0 -= left;
    painter->to_masks.y0 -= top;

    cairo_save(cairo);
    cairo_identity_matrix(cairo);
    cairo_scale(cairo, 1 / density, 1 / density);
    cairo_translate(cairo, left, top);
    cairo_set_source_surface(cairo, painter->backdrop, -painter->bezel, -painter->bezel);
    cairo_paint(cairo);
    if (!painter->plain)
        paint_segments(painter, cairo, darkness, true);
    paint_segments(painter, cairo, darkness, false);
    cairo_restore(cairo);
    return true;
}

/* The square of the distance to the mask's nearest ink, if that is under `best`. */
static int distance_to_ink(const struct mask *mask, int x, int y, int reach, int best)
{
    int right = mask->x + cairo_image_surface_get_width(mask->ink);
    int bottom = mask->y + cairo_image_surface_get_height(mask->ink);
    for (int v = (int)max_i64(y - reach, mask->y); v <= y + reach && v < bottom; v++) {
        for (int u = (int)max_i64(x - reach, mask->x); u <= x + reach && u < right; u++) {
            int distance = (u - x) * (u - x) + (v - y) * (v - y);
            if (distance < best && mask_at(mask, u, v) >= 128)
                best = distance;
        }
    }
    return best;
}

const struct segment *painter_hit(const struct painter *painter, double x, double y, double reach)
{
    cairo_matrix_transform_point(&painter->to_masks, &x, &y);
    int pixels = (int)fmin(1000, reach * painter->to_masks.xx), best = pixels * pixels + 1;
    const struct segment *found = NULL;
    for (int i = painter->masks.count - 1; i >= 0; i--) {
        const struct mask *mask = &painter->masks.items[i];
        int distance = distance_to_ink(mask, (int)floor(x), (int)floor(y), pixels, best);
        if (distance < best) {
            best = distance;
            found = &painter->panel->segments[mask->segment];
        }
    }
    return found;
}

void painter_fill_segment(const struct painter *painter, cairo_t *cairo,
                          const struct segment *segment)
{
    cairo_matrix_t from_masks = painter->to_masks;
    if (cairo_matrix_invert(&from_masks) != CAIRO_STATUS_SUCCESS)
        return;
    cairo_save(cairo);
    cairo_transform(cairo, &from_masks);
    for (int i = 0; i < painter->masks.count; i++) {
        const struct mask *mask = &painter->masks.items[i];
        if (&painter->panel->segments[mask->segment] == segment)
            cairo_mask_surface(cairo, mask->ink, mask->x, mask->y);
    }
    cairo_restore(cairo);
}

enum cover { COVER_NONE, COVER_PART, COVER_WHOLE };

/* Of a pixel and the four beside it. */
static enum cover cover_at(const struct mask *mask, int x, int y)
{
    int sum = mask_at(mask, x, y) + mask_at(mask, x - 1, y) + mask_at(mask, x + 1, y) +
              mask_at(mask, x, y - 1) + mask_at(mask, x, y + 1);
    return sum == 0 ? COVER_NONE : sum >= 5 * 250 ? COVER_WHOLE : COVER_PART;
}

void painter_owners(const struct painter *painter, int width, int height, int16_t *owners)
{
    enum { UNTOUCHED = -2 };
    for (int i = 0; i < width * height; i++)
        owners[i] = UNTOUCHED;
    int left = (int)-painter->to_masks.x0, top = (int)-painter->to_masks.y0;
    for (int i = 0; i < painter->masks.count; i++) {
        const struct mask *mask = &painter->masks.items[i];
        int right = (int)min_i64(mask->x + cairo_image_surface_get_width(mask->ink), width - left);
        int bottom =
            (int)min_i64(mask->y + cairo_image_surface_get_height(mask->ink), height - top);
        for (int y = (int)max_i64(mask->y, -top); y < bottom; y++) {
            for (int x = (int)max_i64(mask->x, -left); x < right; x++) {
                int16_t *owner = &owners[(top + y) * width + left + x];
                enum cover cover = cover_at(mask, x, y);
                if (cover != COVER_NONE)
                    *owner = (int16_t)(cover == COVER_WHOLE && *owner == UNTOUCHED ? mask->segment
                                                                                   : NONE);
            }
        }
    }
    for (int i = 0; i < width * height; i++)
        if (owners[i] == UNTOUCHED)
            owners[i] = NONE;
}
