/* What preview.c works out, for preview_report.c to print. */
#ifndef SEGSIM_CLI_PREVIEW_H
#define SEGSIM_CLI_PREVIEW_H

#include "cli/preview_bus.h"
#include "render/glass/panel.h"

enum { PREVIEW_FRAMES = 3 };

struct preview {
    struct panel *panel;
    struct board board;
    struct segment_map listed; /* the bits to look up */
    struct bus_frame frames[PREVIEW_FRAMES];
    struct findings findings;
};

void preview_print(const struct preview *preview);
void preview_print_json(const struct preview *preview);

#endif
