/* Pictures of a glass, as pixels, PNG and GIF. No display is needed.
 *
 * These always link. Without the `draw` feature each fails, and says why. */
#ifndef SEGSIM_RENDER_DRAW_PICTURE_H
#define SEGSIM_RENDER_DRAW_PICTURE_H

#include <stdio.h>

#include "render/glass/optics.h"

enum { PICTURE_LEAST_WIDTH = 64, PICTURE_MOST_SIDE = 4096 };

/* To refuse before a long run rather than after it. */
bool pictures_available(struct error *error);

/* All zeros is no image. */
struct image {
    int width, height;
    uint32_t *pixels; /* 0xFFRRGGBB, row after row */
    /* For a plain glass, else NULL: for each pixel the index of the one segment that covers it and
     * its neighbours wholly, or NONE. No font or anti-aliasing reaches an owned pixel. */
    int16_t *owners;
};

struct picture_options {
    int width;  /* in pixels; 0 for one that suits the glass */
    bool plain; /* flat colours and no lettering, to be the same on every machine */
};

bool image_of_glass(struct image *image, const struct panel *panel, const struct darkness *darkness,
                    struct picture_options options, struct error *error);
bool image_read_png(struct image *image, const char *path, struct error *error);

/* The file appears whole or not at all; the caller checks that it is not an input. */
bool image_write_png(const struct image *image, const char *path, struct error *error);
void image_free(struct image *image);

/* An animated GIF that loops. The caller checks the stream for write errors. */
struct film;

struct film *film_begin(const struct panel *panel, struct picture_options options, FILE *stream,
                        struct error *error);

/* Shows a picture for some hundredths of a second. One that looks like the last only prolongs it.
 */
bool film_add(struct film *film, const struct darkness *darkness, int64_t hundredths,
              struct error *error);
bool film_end(struct film *film, struct error *error);
void film_free(struct film *film);

#endif
