#include "render/window/layout.h"

#include <math.h>

enum {
    TOP_BAR = 40,
    TOOLBAR = 42,
    OVERVIEW = 22,
    STATUS = 26,
    CHIP_ROWS = 6,
    CHIP_ROW = 18,
    MOST_COLUMNS = 24,
    GROUP_GAP = 14,

    LEAST_WAVES = 280,
};

static void add_button(struct layout *layout, struct box box, enum action action, const char *label,
                       const char *hint)
{
    layout->buttons[layout->button_count++] =
        (struct button){box_inset(box, 1, 0), action, label, hint};
}

static void arrange_top_bar(struct layout *layout, bool sound)
{
    struct box rest = box_inset(layout->top_bar, PADDING, 7);
    add_button(layout, box_cut_right(&rest, 70), ACTION_HELP, "Keys  ?", "List the keys  (?)");
    add_button(layout, box_cut_right(&rest, 90), ACTION_SCREENSHOT, "Screenshot",
               "Save the window as a PNG in the current folder  (S)");
    if (sound)
        add_button(layout, box_cut_right(&rest, 56), ACTION_MUTE, "Mute",
                   "Silence the buzzer  (M)");
    box_cut_right(&rest, PADDING);
    layout->title = rest;
}

static void arrange_zoom(struct layout *layout, struct box *rest, bool whole)
{
    add_button(layout, box_cut_right(rest, 54), ACTION_ZOOM_FRAME, "Frame",
               "Zoom to the latest bus frame, down to its bits  (Z)");
    add_button(layout, box_cut_right(rest, 48), ACTION_ZOOM_SCAN, "Scan",
               "Zoom to where the COM and SEG levels show  (L)");
    if (whole)
        add_button(layout, box_cut_right(rest, 38), ACTION_ZOOM_ALL, "All",
                   "Fit the whole run  (F)");
    layout->zoom_label = box_cut_right(rest, layout->toolbar.w > 800 ? 42 : 0);
    box_cut_right(rest, GROUP_GAP);
}

static void arrange_transport(struct layout *layout)
{
    static const struct button transport[] = {
        {.action = ACTION_START, .hint = "Go to the start  (Home)"},
        {.action = ACTION_PREVIOUS_FRAME, .hint = "Back one bus frame  (←)"},
        {.action = ACTION_PREVIOUS_EDGE, .hint = "Back one edge  (,)"},
        {.action = ACTION_PLAY, .hint = "Play or pause  (Space)"},
        {.action = ACTION_NEXT_EDGE, .hint = "On one edge  (.)"},
        {.action = ACTION_NEXT_FRAME, .hint = "On one bus frame  (→)"},
        {.action = ACTION_END, .hint = "Go to the end  (End)"},
    };
    struct box rest = box_inset(layout->toolbar, PADDING, 7);
    for (const struct button *button = transport; button < transport + COUNT_OF(transport);
         button++)
        add_button(layout, box_cut_left(&rest, button->action == ACTION_PLAY ? 44 : 28),
                   button->action, NULL, button->hint);
    box_cut_left(&rest, GROUP_GAP);
    arrange_zoom(layout, &rest, true);
    add_button(layout, box_cut_right(&rest, 26), ACTION_FASTER, "+", "Play faster  (])");
    layout->speed = box_cut_right(&rest, 84);
    add_button(layout, box_cut_right(&rest, 26), ACTION_SLOWER, "−",
               "Play slower; from 1/100 the glass shows which COM is being scanned  ([)");
    layout->speed_label = box_cut_right(&rest, layout->toolbar.w > 800 ? 46 : 0);
    layout->clock = rest;
}

static void arrange_workbench(struct layout *layout)
{
    struct box rest = box_inset(layout->toolbar, PADDING, 7);
    double spare = fmin(fmax(rest.w - 640, 0), 400);
    layout->text = box_cut_left(&rest, 110 + spare / 2);
    box_cut_left(&rest, GROUP_GAP);
    add_button(layout, box_cut_left(&rest, 52), ACTION_ALL_ON, "All on",
               "Light every segment  (1)");
    add_button(layout, box_cut_left(&rest, 48), ACTION_ALL_OFF, "Clear", "Clear the RAM  (0)");
    add_button(layout, box_cut_left(&rest, 48), ACTION_WALK_BACK, "‹ Bit",
               "Light only the RAM bit before  (←)");
    add_button(layout, box_cut_left(&rest, 48), ACTION_WALK_ON, "Bit ›",
               "Light only the next RAM bit  (→)");
    box_cut_left(&rest, GROUP_GAP);
    arrange_zoom(layout, &rest, false);
    layout->vlcd = box_cut_left(&rest, 90);
    layout->vlcd_slider = box_inset(box_cut_left(&rest, fmin(rest.w, 260)), 7, 0);
}

static void arrange_side(struct layout *layout, const struct part *part)
{
    struct box rest = box_inset(layout->side, PADDING, 0);
    layout->chip = box_cut_top(&rest, HEADING_HEIGHT + CHIP_ROWS * CHIP_ROW + 8);

    struct ram_grid *grid = &layout->grid;
    int bands = (part->segments + MOST_COLUMNS - 1) / MOST_COLUMNS;
    double lettering = GRID_HEADER + GRID_HEX * part->commons / 4.0 + 4;
    *grid = (struct ram_grid){
        .first_seg = part->first_seg,
        .segments = part->segments,
        .commons = part->commons,
        .columns = (part->segments + bands - 1) / bands,
    };
    grid->cell_w = fmin(floor((rest.w - GRID_LABELS) / grid->columns), 30);
    grid->cell_h = floor((rest.h * 0.47 / bands - lettering) / part->commons);
    grid->cell_h = fmax(fmin(grid->cell_h, fmin(grid->cell_w, 16)), 9);
    grid->band_h = lettering + grid->cell_h * part->commons;
    layout->ram = box_cut_top(&rest, HEADING_HEIGHT + bands * grid->band_h + 4);
    grid->box = layout->ram;
    box_cut_top(&grid->box, HEADING_HEIGHT);
    box_cut_left(&grid->box, GRID_LABELS);
    layout->remarks = rest;
}

void layout_arrange(struct layout *layout, const struct part *part, bool panel_alone,
                    double glass_aspect, double waves_height)
{
    /* Some window managers ignore the least size; then the rest is cut off, but nothing overlaps.
     */
    struct box rest = {0, 0, fmax(layout->width, LEAST_WIDTH),
                       fmax(layout->height, LEAST_HEIGHT) - STATUS};
    layout->button_count = 0;
    layout->clock = layout->speed = layout->text = layout->vlcd = layout->vlcd_slider =
        (struct box){0, 0, 0, 0};
    layout->status = (struct box){0, rest.h, rest.w, STATUS};
    layout->top_bar = box_cut_top(&rest, TOP_BAR);
    layout->side = box_cut_right(&rest, rest.w < 1500 ? 348 : 444);
    arrange_top_bar(layout, !panel_alone && part_has(part, PART_BUZZER));
    arrange_side(layout, part);

    double shared = rest.h - TOOLBAR - (panel_alone ? 0 : OVERVIEW);
    double waves = layout->waves_share > 0
                       ? layout->waves_share * shared
                       : fmin(waves_height * 1.1, shared * (panel_alone ? 0.5 : 0.56));
    /* A wide glass has no use for its share of the height. */
    if (layout->waves_share == 0)
        waves =
            fmax(waves, fmin(shared - rest.w / glass_aspect - GLASS_MARGINS, waves_height * 1.5));
    waves = round(fmin(fmax(waves, fmax(waves_height * 0.56, LEAST_WAVES)), shared - 90));
    layout->glass = box_cut_top(&rest, shared - waves);
    layout->toolbar = box_cut_top(&rest, TOOLBAR);
    layout->overview = box_cut_top(&rest, panel_alone ? 0 : OVERVIEW);
    box_cut_left(&layout->overview, WAVES_GUTTER);
    layout->waves = rest;
    (panel_alone ? arrange_workbench : arrange_transport)(layout);
}

const struct button *layout_button_at(const struct layout *layout, double x, double y)
{
    for (int i = 0; i < layout->button_count; i++)
        if (box_has(layout->buttons[i].box, x, y))
            return &layout->buttons[i];
    return NULL;
}

struct box ram_grid_cell(const struct ram_grid *grid, int seg, int com)
{
    int band = (seg - grid->first_seg) / grid->columns;
    int column = (seg - grid->first_seg) % grid->columns;
    return (struct box){
        grid->box.x + column * grid->cell_w,
        grid->box.y + band * grid->band_h + GRID_HEADER + com * grid->cell_h +
            (com >= 4 ? GRID_HEX : 0),
        grid->cell_w,
        grid->cell_h,
    };
}
