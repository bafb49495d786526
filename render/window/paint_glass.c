/* The glass, and what is marked on it. */
#include <math.h>

#include "chips/outputs.h"
#include "render/window/describe.h"
#include "render/window/paint.h"
#include "render/window/pointer.h"
#include "sim/text.h"

enum { MARGIN = 14, CAPTION = GLASS_MARGINS - MARGIN };

#define MARK_COLOUR 0xFF8A1F /* stands out on grey, green and blue glass alike */

int scanned_com(const struct view *view)
{
    const struct board *board = &view->playhead.board;
    if (view_speed(view) > 0.01 || !board->lcd.mode.on)
        return NONE;
    return lcd_position(&board->lcd, oscillator_ticks(&board->oscillator, board->now_ps)).com;
}

static bool looks_alike(const struct darkness *a, const struct darkness *b)
{
    for (int com = 0; com < MOST_COMMONS; com++)
        for (int seg = 0; seg < MOST_SEGMENTS; seg++)
            if (fabsf(a->at[com][seg] - b->at[com][seg]) > 0.002F)
                return false;
    return true;
}

/* The copy begins at the window's corner, so that the painter's places are the pointer's. */
static void refresh(struct canvas *canvas, struct view *view)
{
    struct box box = view->layout.glass;
    double scale = canvas->pen.scale;
    int width = (int)ceil((box.x + box.w) * scale);
    int height = (int)ceil((box.y + box.h) * scale);
    struct darkness darkness;
    view_darkness(view, &darkness);
    if (!canvas->glass || cairo_image_surface_get_width(canvas->glass) != width ||
        cairo_image_surface_get_height(canvas->glass) != height) {
        canvas_forget_glass(canvas);
        canvas->glass = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    } else if (looks_alike(&darkness, &canvas->glass_darkness)) {
        return;
    }
    canvas->glass_darkness = darkness;
    struct pen pen = {
        .cairo = cairo_create(canvas->glass), .theme = canvas->pen.theme, .scale = scale};
    cairo_scale(pen.cairo, scale, scale);
    pen_fill(&pen, box, pen.theme->ground);
    cairo_rectangle_t area = {box.x + MARGIN, box.y + MARGIN, box.w - 2 * MARGIN,
                              box.h - MARGIN - CAPTION};
    if (!painter_draw(view->document->painter, pen.cairo, area, &darkness))
        error_set(&view->message, "There is not enough memory to draw the glass.");
    cairo_destroy(pen.cairo);
}

static void paint_caption(const struct pen *pen, const struct view *view, int com)
{
    struct box box = view->layout.glass;
    struct words caption = {""};
    if (com != NONE)
        text_append(caption.s, sizeof caption.s, "Scanning COM%d: its segments are tinted", com);
    else if (!view->playing && !view_is_workbench(view))
        caption = describe_blank(view);
    box_cut_top(&box, box.h - CAPTION);
    pen_text(pen, box_inset(box, MARGIN, 0), FONT_SMALL, ALIGN_CENTRE,
             pen->theme->severity[SEVERITY_WARNING], caption.s);
}

void paint_glass(struct canvas *canvas, struct view *view)
{
    const struct pen *pen = &canvas->pen;
    const struct panel *panel = view->document->panel;
    refresh(canvas, view);
    pen_clip(pen, view->layout.glass);
    cairo_identity_matrix(pen->cairo);
    cairo_set_source_surface(pen->cairo, canvas->glass, 0, 0);
    cairo_paint(pen->cairo);
    pen_unclip(pen);

    struct spot spot = view_spot(view);
    int com = scanned_com(view);
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *segment = &panel->segments[i];
        bool pointed = segment->seg == spot.seg && segment->com == spot.com;
        if (pointed || segment->com == com) {
            pen_colour(pen, MARK_COLOUR, pointed ? 0.6 : 0.35);
            painter_fill_segment(view->document->painter, pen->cairo, segment);
        }
    }
    paint_caption(pen, view, com);
}
