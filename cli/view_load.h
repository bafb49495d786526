/* Turns captures, scenarios and panels into the window's documents. */
#ifndef SEGSIM_CLI_VIEW_LOAD_H
#define SEGSIM_CLI_VIEW_LOAD_H

#include "cli/args.h"
#include "render/window/app.h"

struct view_files {
    const struct args *args; /* they apply to every file that is opened */
    enum bus bus;            /* of the last capture, whose chips are those to choose from */
};

/* `files` must outlive it. */
struct loader view_loader(struct view_files *files);

/* view_scenario.c */
bool view_load_scenario(const struct args *args, const struct request *request,
                        struct document *document, const struct progress *progress,
                        struct error *error);

/* view_demo.c */
bool view_load_demo(struct document *document, struct error *error);

#endif
