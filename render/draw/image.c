/* Still pictures. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "render/draw/canvas.h"
#include "sim/capture/out_file.h"

enum { USUAL_AREA = 330000 }; /* pixels: a page's width for a strip, less for a square */

bool pictures_available(struct error *error)
{
    (void)error;
    return true;
}

static bool allocate(struct image *image, int width, int height, struct error *error)
{
    *image = (struct image){width, height, calloc((size_t)width * height, sizeof(uint32_t)), NULL};
    return image->pixels || FAIL(error, "out of memory");
}

void image_free(struct image *image)
{
    free(image->pixels);
    free(image->owners);
    *image = (struct image){0};
}

static cairo_surface_t *surface_of(const struct image *image)
{
    return cairo_image_surface_create_for_data((unsigned char *)image->pixels, CAIRO_FORMAT_RGB24,
                                               image->width, image->height, 4 * image->width);
}

/* cairo leaves the top byte of RGB24 undefined. */
static bool finish_drawing(struct image *image, cairo_t *cairo, cairo_surface_t *surface)
{
    bool fine = cairo_status(cairo) == CAIRO_STATUS_SUCCESS;
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
    for (int i = 0; i < image->width * image->height; i++)
        image->pixels[i] |= 0xFF000000;
    return fine;
}

bool canvas_open(struct canvas *canvas, const struct panel *panel, struct picture_options options,
                 struct error *error)
{
    *canvas = (struct canvas){.painter = painter_new(panel, options.plain, error)};
    if (!canvas->painter)
        return false;
    double aspect = painter_aspect(canvas->painter);
    int width = options.width ? options.width : 20 * (int)lround(sqrt(USUAL_AREA * aspect) / 20);
    int height = (int)lround(width / aspect);
    if (width < PICTURE_LEAST_WIDTH || height < 8 || max_i64(width, height) > PICTURE_MOST_SIDE)
        return FAIL(error, "cannot draw this glass at %d by %d pixels; choose another width", width,
                    height);
    return allocate(&canvas->image, width, height, error);
}

bool canvas_paint(struct canvas *canvas, const struct darkness *darkness, struct error *error)
{
    struct image *image = &canvas->image;
    cairo_surface_t *surface = surface_of(image);
    cairo_t *cairo = cairo_create(surface);
    bool drawn = painter_draw(canvas->painter, cairo,
                              (cairo_rectangle_t){0, 0, image->width, image->height}, darkness);
    return (finish_drawing(image, cairo, surface) && drawn) || FAIL(error, "out of memory");
}

void canvas_close(struct canvas *canvas)
{
    painter_free(canvas->painter);
    image_free(&canvas->image);
    canvas->painter = NULL;
}

bool image_of_glass(struct image *image, const struct panel *panel, const struct darkness *darkness,
                    struct picture_options options, struct error *error)
{
    struct canvas canvas;
    struct image *drawn = &canvas.image;
    bool done =
        canvas_open(&canvas, panel, options, error) && canvas_paint(&canvas, darkness, error);
    if (done && options.plain) {
        drawn->owners = calloc((size_t)drawn->width * drawn->height, sizeof *drawn->owners);
        done = drawn->owners || FAIL(error, "out of memory");
        if (done)
            painter_owners(canvas.painter, drawn->width, drawn->height, drawn->owners);
    }
    *image = done ? *drawn : (struct image){0};
    if (done)
        *drawn = (struct image){0};
    canvas_close(&canvas);
    return done;
}

static cairo_status_t read_bytes(void *stream, unsigned char *bytes, unsigned length)
{
    return fread(bytes, 1, length, stream) == length ? CAIRO_STATUS_SUCCESS
                                                     : CAIRO_STATUS_READ_ERROR;
}

bool image_read_png(struct image *image, const char *path, struct error *error)
{
    *image = (struct image){0};
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return FAIL(error, "%s: cannot open it: %s; check the path", path, strerror(errno));
    cairo_surface_t *png = cairo_image_surface_create_from_png_stream(read_bytes, stream);
    fclose(stream);
    int width = cairo_image_surface_get_width(png), height = cairo_image_surface_get_height(png);
    bool done = cairo_surface_status(png) == CAIRO_STATUS_SUCCESS &&
                max_i64(width, height) <= PICTURE_MOST_SIDE;
    if (!done)
        error_set(error,
                  "%s: is not a whole PNG picture of at most %d pixels a side; make it again", path,
                  PICTURE_MOST_SIDE);
    done = done && allocate(image, width, height, error);
    if (done) {
        cairo_surface_t *surface = surface_of(image);
        cairo_t *cairo = cairo_create(surface);
        cairo_set_source_surface(cairo, png, 0, 0);
        cairo_paint(cairo);
        finish_drawing(image, cairo, surface);
    }
    cairo_surface_destroy(png);
    return done;
}

/* out_file_commit finds and names a failure to write. */
static cairo_status_t write_bytes(void *stream, const unsigned char *bytes, unsigned length)
{
    fwrite(bytes, 1, length, stream);
    return CAIRO_STATUS_SUCCESS;
}

bool image_write_png(const struct image *image, const char *path, struct error *error)
{
    struct out_file file;
    if (!out_file_open(&file, path, error))
        return false;
    cairo_surface_t *surface = surface_of(image);
    cairo_status_t status = cairo_surface_write_to_png_stream(surface, write_bytes, file.stream);
    cairo_surface_destroy(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        return out_file_commit(&file, error);
    out_file_discard(&file);
    return FAIL(error, "%s: cannot write it: %s", path, cairo_status_to_string(status));
}
