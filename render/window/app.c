#include "render/window/app.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "render/draw/open.h"
#include "render/window/workbench.h"
#include "sim/capture/out_file.h"
#include "sim/text.h"

struct app *app_new(struct loader loader, struct progress progress)
{
    struct app *app = calloc(1, sizeof *app);
    if (app) {
        app->loader = loader;
        app->progress = progress;
        view_init(&app->view);
    }
    return app;
}

void app_free(struct app *app)
{
    if (app) {
        canvas_free(&app->canvas);
        document_free(app->view.document);
    }
    free(app);
}

const char *file_name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash && slash[1] ? slash + 1 : path;
}

/* Editors save in place or by renaming; either changes one of these. */
static uint64_t stamp_file(uint64_t stamp, const char *path)
{
    struct stat status;
    if (!path[0] || stat(path, &status) != 0)
        return stamp * 31;
    const uint64_t marks[] = {status.st_ino, status.st_size, status.st_mtim.tv_sec,
                              status.st_mtim.tv_nsec};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        stamp = (stamp ^ marks[i]) * 0x100000001B3U;
    return stamp;
}

static uint64_t stamp_files(const struct app *app)
{
    const struct document *document = app->view.document;
    const struct panel *panel = document->panel;
    uint64_t stamp = stamp_file(1, document->kind == DOCUMENT_SCENARIO ? app->request.path : "");
    return stamp_file(stamp_file(stamp_file(stamp, panel->path), panel->table_path),
                      panel->artwork_path);
}

bool app_watches_files(const struct app *app)
{
    const struct document *document = app->view.document;
    return document->kind == DOCUMENT_SCENARIO ||
           (document->kind != DOCUMENT_DEMO && !document->panel->is_grid);
}

static bool load(struct app *app, const struct request *request, bool keep_place,
                 struct error *error)
{
    struct view *view = &app->view;
    struct document *old = view->document;
    struct document *document = document_new();
    if (!document)
        return FAIL(error, "out of memory");
    app->loading = request->path[0] ? file_name_of(request->path) : "the demo";
    bool loaded = app->loader.load(app->loader.context, request, document, &app->progress, error);
    app->loading = NULL;
    if (!loaded) {
        document_free(document);
        return false;
    }
    if (document->timeline->full)
        document_notice(document, SEVERITY_WARNING, "too long", document->timeline->span.to_ps,
                        "The window has room for the run only up to here. The findings are those "
                        "of all of it.");
    keep_place &= old && old->kind == document->kind;
    view_open(view, document, keep_place);
    if (document->kind == DOCUMENT_PANEL && keep_place)
        workbench_carry_over(view, old);
    else if (document->kind == DOCUMENT_PANEL)
        workbench_show_scan(view);
    else if (document->kind == DOCUMENT_DEMO && !keep_place)
        view_play(view, true);
    document_free(old);
    canvas_forget_glass(&app->canvas);
    app->request = *request;
    app->stamp = stamp_files(app);
    return true;
}

bool app_open(struct app *app, const struct request *request, struct error *error)
{
    return load(app, request, false, error);
}

/* An empty message is a load that the user cancelled. */
static void load_in_view(struct app *app, struct request request, bool keep_place)
{
    struct error error;
    if (!load(app, &request, keep_place, &error))
        app->view.problem = error;
}

/* The run is not read again: it may be long, or have come through a pipe. */
static void change_glass(struct app *app, const char *path)
{
    struct view *view = &app->view;
    struct document *document = view->document;
    struct panel *panel = panel_open(path, &document->panel->part, &view->problem);
    if (!document_set_panel(document, panel, &view->problem) ||
        !document_finish(document, &view->problem))
        return;
    memcpy(app->request.panel_path, panel->path, sizeof panel->path);
    view_open(view, document, true);
    canvas_forget_glass(&app->canvas);
    app->stamp = stamp_files(app);
}

void app_drop(struct app *app, const char *path)
{
    const struct document *document = app->view.document;
    enum document_kind kind = app->loader.kind_of(path);
    if (kind == DOCUMENT_PANEL &&
        (document->kind == DOCUMENT_CAPTURE || document->kind == DOCUMENT_SCENARIO)) {
        change_glass(app, path);
        return;
    }
    struct request request = {.choice = NONE};
    text_append(request.path, sizeof request.path, "%s", path);
    /* The open glass is only a hope: the capture may be another product's. */
    if (kind == DOCUMENT_CAPTURE && document->kind != DOCUMENT_DEMO && !document->panel->is_grid) {
        struct error error;
        memcpy(request.panel_path, document->panel->path, PATH_SIZE);
        if (load(app, &request, false, &error) || !error.message[0])
            return;
        request.panel_path[0] = '\0';
    }
    load_in_view(app, request, false);
}

bool app_look_at_files(struct app *app)
{
    uint64_t stamp = app_watches_files(app) ? stamp_files(app) : app->stamp;
    if (stamp == app->stamp)
        return false;
    if (app->view.document->kind == DOCUMENT_CAPTURE)
        change_glass(app, app->request.panel_path);
    else
        load_in_view(app, app->request, true);
    /* From before the reading, in case the editor had not finished writing. */
    app->stamp = stamp;
    if (!app->view.problem.message[0])
        error_set(&app->view.message, "Reloaded after a change on disk.");
    return true;
}

static cairo_status_t write_bytes(void *stream, const unsigned char *bytes, unsigned size)
{
    return fwrite(bytes, 1, size, stream) == size ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

static void save_screenshot(struct app *app)
{
    struct view *view = &app->view;
    char path[40];
    struct stat status;
    int number = 0;
    do
        snprintf(path, sizeof path, "segsim-%03d.png", ++number);
    while (lstat(path, &status) == 0);
    struct out_file file;
    paint_view(&app->canvas, view);
    if (!out_file_open(&file, path, &view->problem))
        return;
    cairo_status_t written =
        cairo_surface_write_to_png_stream(app->canvas.surface, write_bytes, file.stream);
    if (written != CAIRO_STATUS_SUCCESS) {
        out_file_discard(&file);
        error_set(&view->problem, "%s: cannot be written: %s", path,
                  cairo_status_to_string(written));
    } else if (out_file_commit(&file, &view->problem)) {
        error_set(&view->message, "Saved %s in the current folder.", path);
    }
}

void app_grant_wish(struct app *app)
{
    struct view *view = &app->view;
    const struct document *document = view->document;
    enum action wish = view->wish;
    view->wish = ACTION_NONE;
    if (wish == ACTION_QUIT) {
        app->quitting = true;
    } else if (wish == ACTION_SCREENSHOT) {
        save_screenshot(app);
    } else if (wish != ACTION_NONE && strcmp(app->request.path, "-") == 0) {
        error_set(&view->message, "Standard input cannot be read again.");
    } else if (wish == ACTION_NEXT_CHOICE && document->choices < 2) {
        error_set(&view->message, "There is no other chip or combination to choose here.");
    } else if (wish == ACTION_NEXT_CHOICE) {
        struct request request = app->request;
        struct error error = {""};
        /* A chip that the panel does not fit is passed over. */
        for (int step = 1, choices = document->choices, choice = document->choice; step < choices;
             step++) {
            request.choice = (choice + step) % choices;
            if (load(app, &request, true, &error) || !error.message[0])
                return;
        }
        view->problem = error;
    } else if (wish == ACTION_RELOAD) {
        load_in_view(app, app->request, true);
    }
}
