#include "render/draw/layout.h"

#include <math.h>
#include <string.h>

#include "render/glass/text.h"
#include "sim/text.h"

enum {
    MARGIN = 22,
    DIGIT_GAP = 16,
    COLON_ROOM = 15,
    ROW_GAP = 20,
    ICON_GAP = 7,
    ICON_CLEARANCE = 14
};

/* Measuring would tie the layout to a font, so this allows for a wide bold one. */
double icon_width(const char *name)
{
    double ems = 0;
    for (int length; *name; name += length) {
        uint32_t c;
        length = (int)max_i64(1, text_decode(name, &c));
        if (c >= 0x2100 || strchr("MWmw%@", *name))
            ems += 1.05;
        else if (strchr("Iijlt.,:;'/ -()", *name))
            ems += 0.42;
        else
            ems += c >= 'A' && c <= 'Z' ? 0.76 : 0.69;
    }
    return fmax(ICON_HEIGHT, round(ems * ICON_FONT_SIZE + 12));
}

double point_x(const struct digit *digit)
{
    return digit_width(digit->style) + DIGIT_GAP / 2.0;
}

double colon_x(const struct digit *digit)
{
    return digit_width(digit->style) + (DIGIT_GAP + COLON_ROOM) / 2.0;
}

static double advance(const struct digit *digit)
{
    return digit_width(digit->style) + DIGIT_GAP + (digit->colon == NONE ? 0 : COLON_ROOM);
}

static double row_width(const struct panel *panel, int row)
{
    int first, count = panel_row(panel, row, &first);
    double width = SLANT * DIGIT_HEIGHT - DIGIT_GAP;
    for (int i = first; i < first + count; i++)
        width += advance(&panel->digits[i]);
    return width;
}

/* The end of the line of icons that starts at `first`, and its width. */
static int icon_line(const struct panel *panel, int first, double room, double *width)
{
    int end = first;
    for (*width = -ICON_GAP; end < panel->segment_count; end++) {
        double more = ICON_GAP + icon_width(panel->segments[end].name);
        if (end > first && *width + more > room)
            break;
        *width += more;
    }
    return end;
}

static int count_lines(const struct panel *panel, int first, double room)
{
    int lines = 0;
    for (double width; first < panel->segment_count; lines++)
        first = icon_line(panel, first, room, &width);
    return lines;
}

struct cursor {
    double y;
    double width, room; /* of the drawing, and of a line of icons */
    int icon;
};

static void place_icons(const struct panel *panel, struct layout *layout, struct cursor *at,
                        int lines)
{
    for (int line = 0; line < lines; line++) {
        double used;
        int end = icon_line(panel, at->icon, at->room, &used);
        /* A line that is nearly full is spread; a short one keeps to the right, over the units. */
        bool spread = used > 0.7 * at->width && end - at->icon > 1;
        double extra = spread ? (at->width - used) / (end - at->icon - 1) : 0;
        double x = MARGIN + (spread ? 0 : at->width - used);
        for (; at->icon < end; at->icon++) {
            layout->icons[at->icon] = (struct point){x, at->y};
            x += icon_width(panel->segments[at->icon].name) + ICON_GAP + extra;
        }
        at->y += ICON_HEIGHT + (line + 1 < lines ? ICON_GAP : 0);
    }
}

static void place_rows(const struct panel *panel, struct layout *layout, struct cursor *at)
{
    double widest = 0;
    for (int row = 0; row < panel->row_count; row++)
        widest = fmax(widest, row_width(panel, row));
    for (int row = 0; row < panel->row_count; row++) {
        int first, count = panel_row(panel, row, &first);
        double x = MARGIN + (at->width + widest) / 2 - row_width(panel, row);
        for (int i = first; i < first + count; i++) {
            layout->digits[i] = (struct point){x, at->y};
            x += advance(&panel->digits[i]);
        }
        at->y += DIGIT_HEIGHT + (row + 1 < panel->row_count ? ROW_GAP : 0);
    }
}

static void layout_grid(const struct panel *panel, struct layout *layout)
{
    enum { LEFT = 62, TOP = 34, EDGE = 14 };
    const struct part *part = &panel->part;
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *cell = &panel->segments[i];
        layout->icons[i] = (struct point){LEFT + (cell->seg - part->first_seg) * GRID_PITCH,
                                          TOP + cell->com * GRID_PITCH};
    }
    layout->width = LEFT + part->segments * GRID_PITCH + EDGE;
    layout->height = TOP + part->commons * GRID_PITCH + EDGE;
}

void layout_panel(const struct panel *panel, struct layout *layout)
{
    if (panel->is_grid) {
        layout_grid(panel, layout);
        return;
    }
    struct cursor at = {.y = MARGIN};
    while (at.icon < panel->segment_count && panel->segments[at.icon].kind != SEGMENT_ICON)
        at.icon++;
    double length = 0;
    for (int i = at.icon; i < panel->segment_count; i++) {
        at.width = fmax(at.width, icon_width(panel->segments[i].name));
        length += icon_width(panel->segments[i].name) + ICON_GAP;
    }
    /* Icons alone would fill a shape about three times as wide as it is tall. */
    at.width = fmax(at.width, fmin(length - ICON_GAP, sqrt(3 * length * (ICON_HEIGHT + ICON_GAP))));
    for (int row = 0; row < panel->row_count; row++)
        at.width = fmax(at.width, row_width(panel, row));

    /* Narrowing the lines as far as their number allows evens them out. */
    int lines = count_lines(panel, at.icon, at.width);
    at.room = at.width;
    while (lines > 1 && count_lines(panel, at.icon, at.room - 4) == lines && at.room > ICON_HEIGHT)
        at.room -= 4;
    int above = panel->row_count ? (lines + 1) / 2 : lines;
    place_icons(panel, layout, &at, above);
    at.y += above && panel->row_count ? ICON_CLEARANCE : 0;
    place_rows(panel, layout, &at);
    at.y += lines > above ? ICON_CLEARANCE : 0;
    place_icons(panel, layout, &at, lines - above);
    layout->width = ceil(at.width + 2 * MARGIN);
    layout->height = ceil(at.y + MARGIN);
}
