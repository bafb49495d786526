/* The window's app with the real loaders and painting, and no SDL. */
#ifndef SEGSIM_TESTS_WINDOW_RIG_H
#define SEGSIM_TESTS_WINDOW_RIG_H

#include "cli/view_load.h"
#include "render/window/describe.h"
#include "render/window/pointer.h"
#include "sim/text.h"
#include "tests/window/capture.h"

static struct app *app;
static struct view *view;
static bool cancelling;

static inline bool rig_progress(void *context, double fraction, struct error *error)
{
    (void)context, (void)fraction;
    error->message[0] = '\0';
    return !cancelling;
}

static inline void paint(void)
{
    paint_view(&app->canvas, view);
    assert_int_equal(cairo_status(app->canvas.cairo), CAIRO_STATUS_SUCCESS);
}

static inline void resize(int width, int height, double scale)
{
    assert_true(canvas_resize(&app->canvas, (int)(width * scale), (int)(height * scale), scale));
    view_resize(view, width, height);
    paint();
}

/* `chip` may be NULL. What was open before is closed. */
static inline void rig_open(const char *path, const char *chip)
{
    static const struct command command = {.name = "segsim view"};
    static struct given_option option;
    static struct args args = {.command = &command, .options = &option};
    static struct view_files files = {.args = &args};
    option = (struct given_option){"chip", chip, NULL};
    args.option_count = chip != NULL;
    app_free(app);
    app = app_new(view_loader(&files), (struct progress){NULL, rig_progress});
    assert_non_null(app);
    view = &app->view;
    struct request request = {.choice = NONE};
    struct error error;
    text_append(request.path, sizeof request.path, "%s", path);
    if (!app_open(app, &request, &error))
        fail_msg("%s", error.message);
    resize(1280, 800, 1);
}

static inline void key(uint32_t code)
{
    view_key(view, code);
    app_grant_wish(app);
}

static inline void type(const char *text)
{
    for (; *text; text++)
        key((uint32_t)*text);
}

static inline void point_at(struct box box)
{
    view_move(view, box.x + box.w / 2, box.y + box.h / 2);
}

static inline void click(struct box box, enum press press)
{
    point_at(box);
    view_press(view, press);
    view_release(view);
    app_grant_wish(app);
}

/* Searches the painted glass. */
static inline struct box segment_box(const char *name)
{
    struct box glass = view->layout.glass;
    paint();
    for (int y = (int)glass.y; y < glass.y + glass.h; y += 4) {
        for (int x = 0; x < glass.w; x += 4) {
            const struct segment *segment = painter_hit(view->document->painter, x, y, 0);
            if (segment && strcmp(segment->name, name) == 0)
                return (struct box){x, y, 0, 0};
        }
    }
    fail_msg("%s is not on the glass", name);
    return glass;
}

static inline const char *ram_now(void)
{
    return text_of("%s", ram_text(&view->playhead.board.ram, &view->document->panel->part).s);
}

#endif
