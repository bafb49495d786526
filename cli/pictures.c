#include "cli/pictures.h"

#include <string.h>

#include "chips/outputs.h"

#define HUNDREDTH_PS (10 * PS_PER_MS)
#define FRAME_PS (4 * HUNDREDTH_PS)

enum { MOST_FRAMES = 3000 };

const struct option picture_options[] = {
    {"png", "FILE", "A picture of the glass"},
    {"gif", "FILE", "The glass over time, as an animation"},
    {"picture-width", "PIXELS", "The width of both (default: to suit the glass)"},
    {0},
};

/* Films up to a time before which the picture does not change again. */
static void film_until(struct pictures *p, int64_t time_ps)
{
    while (p->film && !p->failed && p->filmed_ps < time_ps && p->frames < MOST_FRAMES) {
        bool still = !optics_moving(&p->optics, p->filmed_ps);
        int64_t span_ps =
            still ? scale_up(time_ps - p->filmed_ps, 1, FRAME_PS) * FRAME_PS : FRAME_PS;
        struct darkness darkness;
        optics_darkness(&p->optics, p->filmed_ps, &darkness);
        p->failed = !film_add(p->film, &darkness, span_ps / HUNDREDTH_PS, &p->error);
        p->filmed_ps += span_ps;
        p->frames++;
    }
}

static void picture_changed(void *context, const struct board *board, unsigned what)
{
    (void)what;
    struct pictures *p = context;
    struct picture picture = board_picture(board);
    film_until(p, board->now_ps);
    optics_change(&p->optics, board->now_ps, &picture);
}

static bool check_output(const char *option, const char *path, const char *input,
                         const struct panel *panel, struct error *error)
{
    if (!path)
        return true;
    if (strcmp(path, "-") == 0)
        return FAIL(error, "--%s: standard output has the report; give a file's name", option);
    if (!pictures_available(error)) {
        error_prefix(error, "--%s: ", option);
        return false;
    }
    return out_file_spares(path, input, error) && panel_spared_by(panel, path, error);
}

bool pictures_start(struct pictures *p, const struct args *args, const char *input,
                    const struct panel *panel, struct board *board, struct error *error)
{
    *p = (struct pictures){.panel = panel, .filmed_ps = board->now_ps};
    p->png_path = args_value(args, "png");
    p->gif_path = args_value(args, "gif");
    if (!args_integer(args, "picture-width", PICTURE_LEAST_WIDTH, PICTURE_MOST_SIDE,
                      &p->options.width, error) ||
        !check_output("png", p->png_path, input, panel, error) ||
        !check_output("gif", p->gif_path, input, panel, error))
        return false;
    if (p->png_path && p->gif_path && strcmp(p->png_path, p->gif_path) == 0)
        return FAIL(error, "--png and --gif both name %s; give each its own file", p->png_path);
    if (p->gif_path) {
        if (!out_file_open(&p->gif, p->gif_path, error))
            return false;
        p->film = film_begin(panel, p->options, p->gif.stream, error);
        if (!p->film)
            return false;
    }
    if (p->png_path || p->gif_path) {
        optics_init(&p->optics, panel->rating, board);
        p->observer = (struct observer){WATCH_PICTURE, p, picture_changed, NULL, NULL};
        board_observe(board, &p->observer);
    }
    return true;
}

static bool finish_gif(struct pictures *p, int64_t now_ps, const struct picture *last,
                       struct error *error)
{
    film_until(p, now_ps);
    if (p->filmed_ps < now_ps && !p->failed) {
        fprintf(stderr, "%s: stops at %s, after %d frames; the rest of the run is not in it\n",
                p->gif_path, time_text(p->filmed_ps).s, MOST_FRAMES);
    } else {
        /* The last picture gets time to appear, and to be read, before the loop starts again. */
        optics_change(&p->optics, now_ps, last);
        film_until(p, now_ps + PS_PER_S);
    }
    if (p->failed)
        *error = p->error;
    return !p->failed && film_end(p->film, error) && out_file_commit(&p->gif, error);
}

bool pictures_finish(struct pictures *p, struct board *board, bool settle, struct error *error)
{
    if (!p->png_path && !p->gif_path)
        return true;
    board_unobserve(board, &p->observer);
    struct picture last = board_coming_picture(board);
    struct darkness darkness;
    if (settle)
        darkness_settled(p->panel->rating, &last, &darkness);
    else
        optics_darkness(&p->optics, board->now_ps, &darkness);
    struct image image = {0};
    bool done = !p->png_path || (image_of_glass(&image, p->panel, &darkness, p->options, error) &&
                                 image_write_png(&image, p->png_path, error));
    image_free(&image);
    return done && (!p->film || finish_gif(p, board->now_ps, &last, error));
}

void pictures_free(struct pictures *p)
{
    film_free(p->film);
    out_file_discard(&p->gif);
    p->film = NULL;
}
