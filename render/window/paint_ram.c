/* The display RAM as a grid of SEG by COM. */
#include "render/window/paint.h"
#include "render/window/pointer.h"
#include "sim/text.h"

/* Firmware often updates in many small frames; writes this close to the last count as one. */
#define UPDATE_PS (20 * PS_PER_MS)

struct update {
    bool written[MOST_ADDRESSES];
    uint8_t changed[MOST_ADDRESSES];
};

static struct update latest_update(const struct view *view)
{
    const struct timeline *timeline = view->document->timeline;
    const struct ram_write *writes = timeline->writes.items;
    size_t end = view->playhead.writes;
    struct update update = {{false}, {0}};
    for (size_t i = end; i > 0 && end - i < 2 * (size_t)MOST_ADDRESSES; i--) {
        const struct ram_write *write = &writes[i - 1];
        if (writes[end - 1].time_ps - write->time_ps > UPDATE_PS &&
            write->frame_index != writes[end - 1].frame_index)
            break;
        if (update.written[write->address])
            continue; /* that was the update before */
        update.written[write->address] = true;
        update.changed[write->address] = write->changed;
    }
    return update;
}

static void paint_bit(const struct pen *pen, const struct view *view, const struct update *update,
                      int seg, int com)
{
    const struct theme *theme = pen->theme;
    const struct board *board = &view->playhead.board;
    int address = part_address(&board->config.part, seg, com);
    struct box cell = ram_grid_cell(&view->layout.grid, seg, com);
    cell.w--;
    cell.h--;
    bool known = board->ram.written[address];
    bool set = known && board->ram.cells[address] >> com % 4 & 1;
    bool changed = known && update->changed[address] >> com % 4 & 1;
    bool on_glass = segment_map_has(&view->document->panel->visible, seg, com);
    uint32_t colour = set       ? (changed ? theme->address : theme->text)
                      : changed ? colour_mix(theme->ground, theme->address, 0.3)
                                : colour_mix(theme->rule, theme->dim, 0.08);
    pen_fill(pen, cell, on_glass ? colour : colour_mix(theme->panel, colour, set ? 0.45 : 0.25));
}

static void paint_nibble(const struct pen *pen, const struct view *view,
                         const struct update *update, int seg, int com)
{
    const struct board *board = &view->playhead.board;
    int address = part_address(&board->config.part, seg, com);
    struct box box = ram_grid_cell(&view->layout.grid, seg, com + 3);
    box = (struct box){box.x, box.y + box.h, box.w - 1, GRID_HEX - 2};
    bool known = board->ram.written[address];
    char digit[] = {"0123456789ABCDEF-"[known ? board->ram.cells[address] & 0xF : 16], '\0'};
    uint32_t colour = known && update->written[address]    ? pen->theme->address
                      : known && board->ram.cells[address] ? pen->theme->text
                                                           : pen->theme->dim;
    pen_text(pen, box, FONT_SMALL, ALIGN_CENTRE, colour, digit);
}

static void paint_band_labels(const struct pen *pen, const struct view *view, int seg)
{
    const struct ram_grid *grid = &view->layout.grid;
    int scanned = scanned_com(view);
    for (int com = 0; com < grid->commons; com++) {
        struct box row = ram_grid_cell(grid, seg, com);
        struct box label = {row.x - GRID_LABELS, row.y, GRID_LABELS, row.h - 1};
        struct short_text text = {""};
        text_append(text.s, sizeof text.s, "COM%d", com);
        if (com == scanned)
            pen_fill(pen, (struct box){label.x - 2, label.y - 1, label.w - 1, row.h + 1},
                     pen->theme->com);
        pen_text(pen, label, FONT_TINY, ALIGN_LEFT,
                 com == scanned ? pen->theme->ground : pen->theme->dim, text.s);
        if (com == 0)
            pen_text(pen, (struct box){label.x, row.y - GRID_HEADER, label.w, GRID_HEADER},
                     FONT_TINY, ALIGN_LEFT, pen->theme->seg, "SEG");
    }
}

void paint_ram(const struct pen *pen, const struct view *view)
{
    const struct ram_grid *grid = &view->layout.grid;
    struct update update = latest_update(view);
    struct box heading = view->layout.ram;
    paint_heading(pen, heading, "RAM", "latest write");
    pen_fill(pen,
             (struct box){heading.x + heading.w - pen_width(pen, FONT_SMALL, "latest write") - 14,
                          heading.y + 11, 9, 9},
             pen->theme->address);
    pen_text(pen, (struct box){heading.x + 42, heading.y, heading.w - 130, HEADING_HEIGHT},
             FONT_SMALL, ALIGN_LEFT, pen->theme->dim,
             grid->commons > 4 ? "SEGn is addresses 2n, 2n+1" : "SEGn is address n");
    for (int seg = grid->first_seg; seg < grid->first_seg + grid->segments; seg++) {
        int column = (seg - grid->first_seg) % grid->columns;
        struct box top = ram_grid_cell(grid, seg, 0);
        if (column == 0)
            paint_band_labels(pen, view, seg);
        if (grid->cell_w >= 15 || column % 2 == 0)
            pen_text(pen, (struct box){top.x - 4, top.y - GRID_HEADER, top.w + 7, GRID_HEADER},
                     FONT_TINY, ALIGN_CENTRE, pen->theme->seg, decimal_text(seg, 1, 0, "").s);
        for (int com = 0; com < grid->commons; com++) {
            paint_bit(pen, view, &update, seg, com);
            if (com % 4 == 0)
                paint_nibble(pen, view, &update, seg, com);
        }
    }
    struct spot spot = view_spot(view);
    for (int i = 0; i < view->probe_count + (spot.seg != NONE); i++) {
        bool probed = i < view->probe_count;
        struct box cell = probed ? ram_grid_cell(grid, view->probes[i].seg, view->probes[i].com)
                                 : ram_grid_cell(grid, spot.seg, spot.com);
        pen_outline(pen, (struct box){cell.x - 2, cell.y - 2, cell.w + 3, cell.h + 3},
                    probed ? pen->theme->across : pen->theme->seg, 2);
    }
}
