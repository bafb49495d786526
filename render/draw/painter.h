/* Draws a glass with cairo: the same code for a picture file and for the window.
 *
 * The first drawing at a size renders the artwork and one mask for each shape; later ones only
 * paint through the masks. This header needs the `draw` feature; picture.h does not. */
#ifndef SEGSIM_RENDER_DRAW_PAINTER_H
#define SEGSIM_RENDER_DRAW_PAINTER_H

#include <cairo.h>

#include "render/glass/optics.h"

struct painter;

/* The panel must outlive it. `plain` leaves out the shading and all that depends on a font; a
 * segment that is only lettering becomes a dot. NULL on failure. */
struct painter *painter_new(const struct panel *panel, bool plain, struct error *error);
void painter_free(struct painter *painter);

/* Width over height, with the bezel. */
double painter_aspect(const struct painter *painter);

/* Centres the glass in `area`, as large as fits, and leaves the rest alone. The context may be
 * moved and scaled, as for a dense screen. False if memory runs out. */
bool painter_draw(struct painter *painter, cairo_t *cairo, cairo_rectangle_t area,
                  const struct darkness *darkness);

/* These two speak of the last drawing, in the coordinates of its `area`. */

/* The segment at a point or within `reach` of it, or NULL. */
const struct segment *painter_hit(const struct painter *painter, double x, double y, double reach);

/* Fills a segment's shapes with the context's source, to highlight it. */
void painter_fill_segment(const struct painter *painter, cairo_t *cairo,
                          const struct segment *segment);

/* Which segment owns each pixel of the last drawing, which began at (0, 0) and was not scaled. */
void painter_owners(const struct painter *painter, int width, int height, int16_t *owners);

#endif
