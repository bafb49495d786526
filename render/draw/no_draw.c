/* picture.h for a build without graphics libraries. */
#include "render/draw/picture.h"

bool pictures_available(struct error *error)
{
    return FAIL(error, "this segsim was built without pictures; install cairo, librsvg and giflib, "
                       "and build it with -Ddraw=enabled");
}

bool image_of_glass(struct image *image, const struct panel *panel, const struct darkness *darkness,
                    struct picture_options options, struct error *error)
{
    (void)panel, (void)darkness, (void)options;
    *image = (struct image){0};
    return pictures_available(error);
}

bool image_read_png(struct image *image, const char *path, struct error *error)
{
    (void)path;
    *image = (struct image){0};
    return pictures_available(error);
}

bool image_write_png(const struct image *image, const char *path, struct error *error)
{
    (void)image, (void)path;
    return pictures_available(error);
}

void image_free(struct image *image)
{
    (void)image;
}

struct film *film_begin(const struct panel *panel, struct picture_options options, FILE *stream,
                        struct error *error)
{
    (void)panel, (void)options, (void)stream;
    pictures_available(error);
    return NULL;
}

bool film_add(struct film *film, const struct darkness *darkness, int64_t hundredths,
              struct error *error)
{
    (void)film, (void)darkness, (void)hundredths;
    return pictures_available(error);
}

bool film_end(struct film *film, struct error *error)
{
    (void)film;
    return pictures_available(error);
}

void film_free(struct film *film)
{
    (void)film;
}
