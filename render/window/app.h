/* A view with its files: opening them, reading them again, saving screenshots. Knows no SDL. */
#ifndef SEGSIM_RENDER_WINDOW_APP_H
#define SEGSIM_RENDER_WINDOW_APP_H

#include "render/window/paint.h"

struct request {
    char path[PATH_SIZE];       /* "" for the demo */
    char panel_path[PATH_SIZE]; /* the glass for a capture or a scenario, or "" */
    int choice;                 /* see struct document; NONE for the usual one */
};

struct progress {
    void *context;
    /* Call it often. `fraction` is negative if it is not known. False means give up. */
    bool (*report)(void *context, double fraction, struct error *error);
};

/* How files become documents. The front end supplies it, as this folder knows no file format. */
struct loader {
    void *context;
    enum document_kind (*kind_of)(const char *path);
    bool (*load)(void *context, const struct request *request, struct document *document,
                 const struct progress *progress, struct error *error);
};

struct app {
    struct loader loader;
    struct progress progress;
    struct request request; /* of the document that is open */
    const char *loading;    /* the name of the file, while one is being read */
    uint64_t stamp;         /* of the files that are watched */
    bool quitting;
    struct view view;
    struct canvas canvas;
};

/* NULL without memory. */
struct app *app_new(struct loader loader, struct progress progress);
void app_free(struct app *app);

/* On failure, what was open stays open. */
bool app_open(struct app *app, const struct request *request, struct error *error);

/* A panel goes on the open run, and a capture under the open panel. Errors show in the view. */
void app_drop(struct app *app, const char *path);

bool app_watches_files(const struct app *app);

/* Reads again whatever has been saved since the last look. Returns whether anything was. */
bool app_look_at_files(struct app *app);

/* Does what the view wishes, if anything. */
void app_grant_wish(struct app *app);

const char *file_name_of(const char *path);

#endif
