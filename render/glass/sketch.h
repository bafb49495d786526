/* The glass drawn in a terminal's characters. */
#ifndef SEGSIM_RENDER_GLASS_SKETCH_H
#define SEGSIM_RENDER_GLASS_SKETCH_H

#include "render/glass/panel.h"

struct sketch_options {
    int indent;  /* blanks before each line */
    int columns; /* of the terminal; longer rows of digits wrap */
    bool colour; /* use escape sequences, which also lets unlit segments show faintly */
};

/* Lines of UTF-8, each ending in '\n', for the caller to free; NULL if memory runs out. Print it
 * as it is: the names in it are clean already. */
char *panel_sketch(const struct panel *panel, const struct segment_map *lit,
                   struct sketch_options options);

#endif
