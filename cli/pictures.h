/* --png and --gif, for any command that runs a board behind a glass. */
#ifndef SEGSIM_CLI_PICTURES_H
#define SEGSIM_CLI_PICTURES_H

#include "cli/args.h"
#include "render/draw/picture.h"
#include "sim/capture/out_file.h"

/* --png, --gif and --picture-width. */
extern const struct option picture_options[];

/* All zeros makes no pictures. It must not move once started. */
struct pictures {
    const char *png_path, *gif_path;
    struct picture_options options;
    const struct panel *panel;
    struct optics optics;
    struct observer observer;

    struct out_file gif;
    struct film *film;
    int64_t filmed_ps; /* up to here */
    int frames;
    bool failed; /* inside the observer, which has no way to say so */
    struct error error;
};

/* Reads the options, and follows the board from now on if a picture is wanted. It refuses to write
 * over `input`, which may be NULL, or over the panel's files. */
bool pictures_start(struct pictures *pictures, const struct args *args, const char *input,
                    const struct panel *panel, struct board *board, struct error *error);

/* Writes the files. With `settle`, the PNG shows where the glass is heading and not this instant,
 * since a capture often ends with its last write. */
bool pictures_finish(struct pictures *pictures, struct board *board, bool settle,
                     struct error *error);

/* Always call it; what was not finished leaves no file. */
void pictures_free(struct pictures *pictures);

#endif
