/* Where everything is in a window of a given size, in points. */
#ifndef SEGSIM_RENDER_WINDOW_LAYOUT_H
#define SEGSIM_RENDER_WINDOW_LAYOUT_H

#include "render/draw/waves.h"
#include "render/window/actions.h"

enum {
    LEAST_WIDTH = 1000,
    LEAST_HEIGHT = 640,
    MOST_BUTTONS = 20,
    HEADING_HEIGHT = 30,
    PADDING = 12,
    GLASS_MARGINS = 36, /* above the glass, and for the caption under it */
};

struct button {
    struct box box;
    enum action action;
    const char *label; /* NULL for a drawn symbol */
    const char *hint;
};

/* SEG across and COM down, in bands; under each four COM lines, a row for the nibble in hex. */
struct ram_grid {
    struct box box;
    int first_seg, segments, commons, columns;
    double cell_w, cell_h, band_h;
};

struct layout {
    double width, height;
    double waves_share; /* of the height that they share with the glass; 0 until the user drags */

    struct box top_bar, title, glass, toolbar, overview, waves, status;
    struct box zoom_label, speed_label; /* of no width where there is no room */
    struct box side, chip, ram, remarks;
    struct box clock, speed;            /* in a run's toolbar */
    struct box text, vlcd, vlcd_slider; /* in a panel's */
    struct ram_grid grid;
    int button_count;
    struct button buttons[MOST_BUTTONS];
};

void layout_arrange(struct layout *layout, const struct part *part, bool panel_alone,
                    double glass_aspect, double waves_height);

/* NULL if there is none there. */
const struct button *layout_button_at(const struct layout *layout, double x, double y);

enum { GRID_LABELS = 36, GRID_HEADER = 14, GRID_HEX = 15 };

struct box ram_grid_cell(const struct ram_grid *grid, int seg, int com);

#endif
