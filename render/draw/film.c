/* Animated GIF, through giflib. Each frame holds only the pixels that changed. */
#include <gif_lib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "render/draw/canvas.h"
#include "render/draw/palette.h"

enum { UNCHANGED = PALETTE_COLOURS, LONGEST_HUNDREDTHS = 65535, SHORTEST_HUNDREDTHS = 2 };

#define LEAST_VISIBLE_CHANGE 0.012

struct film {
    struct canvas canvas;
    GifFileType *gif;
    uint8_t *shown, *next, *line; /* indexes into the palette */

    /* A frame is held back until its length is known. */
    bool holding;
    struct darkness held;
    int64_t held_hundredths;
    struct palette palette;
};

static int write_bytes(GifFileType *gif, const GifByteType *bytes, int length)
{
    if (gif->UserData)
        fwrite(bytes, 1, length, gif->UserData);
    return length;
}

static bool gif_failed(const struct film *film, struct error *error)
{
    const char *cause = film->gif ? GifErrorString(film->gif->Error) : NULL;
    return FAIL(error, "cannot make the GIF: %s", cause ? cause : "out of memory");
}

static bool choose_colours(struct film *film, struct error *error)
{
    static const float levels[] = {0, 0.08F, 0.2F, 0.35F, 0.5F, 0.7F, 0.9F, 1};
    const struct image *image = &film->canvas.image;
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        struct darkness even;
        for (int com = 0; com < MOST_COMMONS; com++)
            for (int seg = 0; seg < MOST_SEGMENTS; seg++)
                even.at[com][seg] = levels[i];
        if (!canvas_paint(&film->canvas, &even, error))
            return false;
        palette_sample(&film->palette, image->pixels, (size_t)image->width * image->height);
    }
    return palette_choose(&film->palette) || FAIL(error, "out of memory");
}

static bool write_header(struct film *film, FILE *stream, struct error *error)
{
    GifColorType colours[PALETTE_COLOURS + 1] = {{0}};
    for (int i = 0; i < PALETTE_COLOURS; i++) {
        uint32_t c = film->palette.colours[i];
        colours[i] = (GifColorType){(uint8_t)(c >> 16), (uint8_t)(c >> 8), (uint8_t)c};
    }
    ColorMapObject map = {.ColorCount = PALETTE_COLOURS + 1, .BitsPerPixel = 8, .Colors = colours};
    int status;
    GifFileType *gif = film->gif = EGifOpen(stream, write_bytes, &status);
    if (gif)
        EGifSetGifVersion(gif, true);
    const uint8_t loop_for_ever[] = {1, 0, 0};
    return (gif &&
            EGifPutScreenDesc(gif, film->canvas.image.width, film->canvas.image.height, 8, 0,
                              &map) &&
            EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) &&
            EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0") &&
            EGifPutExtensionBlock(gif, 3, loop_for_ever) && EGifPutExtensionTrailer(gif)) ||
           gif_failed(film, error);
}

static bool allocate(struct film *film, struct error *error)
{
    size_t size = (size_t)film->canvas.image.width * film->canvas.image.height;
    film->shown = malloc(size);
    film->next = malloc(size);
    film->line = malloc(film->canvas.image.width);
    if (!film->shown || !film->next || !film->line)
        return FAIL(error, "out of memory");
    memset(film->shown, UNCHANGED, size);
    return true;
}

struct film *film_begin(const struct panel *panel, struct picture_options options, FILE *stream,
                        struct error *error)
{
    struct film *film = calloc(1, sizeof *film);
    error_set(error, "out of memory");
    if (film && canvas_open(&film->canvas, panel, options, error) && allocate(film, error) &&
        choose_colours(film, error) && write_header(film, stream, error))
        return film;
    film_free(film);
    return NULL;
}

struct box {
    int left, top, right, bottom; /* inclusive */
};

/* Fills `next` from the canvas. If nothing changed, the box is one pixel: a frame needs some. */
static struct box index_changes(struct film *film)
{
    const struct image *image = &film->canvas.image;
    struct box box = {image->width, image->height, -1, -1};
    for (int y = 0, i = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++, i++) {
            film->next[i] = palette_index(&film->palette, image->pixels[i]);
            if (film->next[i] != film->shown[i])
                box = (struct box){(int)min_i64(box.left, x), (int)min_i64(box.top, y),
                                   (int)max_i64(box.right, x), y};
        }
    }
    if (box.right < 0)
        box = (struct box){0};
    return box;
}

static bool write_held(struct film *film, struct error *error)
{
    if (!canvas_paint(&film->canvas, &film->held, error))
        return false;
    struct box box = index_changes(film);
    int width = box.right - box.left + 1;
    /* Browsers stretch a frame that is too short to a tenth of a second. */
    int64_t delay =
        max_i64(SHORTEST_HUNDREDTHS, min_i64(film->held_hundredths, LONGEST_HUNDREDTHS));
    GraphicsControlBlock control = {DISPOSE_DO_NOT, false, (int)delay, UNCHANGED};
    GifByteType packed[4];
    bool fine = EGifPutExtension(film->gif, GRAPHICS_EXT_FUNC_CODE,
                                 (int)EGifGCBToExtension(&control, packed), packed) &&
                EGifPutImageDesc(film->gif, box.left, box.top, width, box.bottom - box.top + 1,
                                 false, NULL);
    for (int y = box.top; fine && y <= box.bottom; y++) {
        for (int x = 0, i = y * film->canvas.image.width + box.left; x < width; x++, i++) {
            film->line[x] = film->next[i] == film->shown[i] ? UNCHANGED : film->next[i];
            film->shown[i] = film->next[i];
        }
        fine = EGifPutLine(film->gif, film->line, width);
    }
    return fine || gif_failed(film, error);
}

static bool look_alike(const struct darkness *a, const struct darkness *b)
{
    for (int com = 0; com < MOST_COMMONS; com++)
        for (int seg = 0; seg < MOST_SEGMENTS; seg++)
            if (fabsf(a->at[com][seg] - b->at[com][seg]) > LEAST_VISIBLE_CHANGE)
                return false;
    return true;
}

bool film_add(struct film *film, const struct darkness *darkness, int64_t hundredths,
              struct error *error)
{
    if (!film->holding || !look_alike(&film->held, darkness)) {
        if (film->holding && !write_held(film, error))
            return false;
        film->holding = true;
        film->held = *darkness;
        film->held_hundredths = 0;
    }
    film->held_hundredths += hundredths;
    return true;
}

bool film_end(struct film *film, struct error *error)
{
    if (!write_held(film, error))
        return false;
    int status;
    bool closed = EGifCloseFile(film->gif, &status);
    film->gif = NULL;
    return closed || gif_failed(film, error);
}

/* giflib frees its state only as it writes the trailer, and the stream may be closed by now. */
void film_free(struct film *film)
{
    if (!film)
        return;
    int status;
    if (film->gif) {
        film->gif->UserData = NULL;
        EGifCloseFile(film->gif, &status);
    }
    canvas_close(&film->canvas);
    free(film->shown);
    free(film->next);
    free(film->line);
    free(film);
}
