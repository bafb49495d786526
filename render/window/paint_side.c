/* The column at the side: the chip's state, and the findings under the RAM. */
#include <inttypes.h>
#include <math.h>

#include "render/window/describe.h"
#include "render/window/paint.h"
#include "sim/text.h"

enum { FACT_ROW = 18, FACT_LABEL = 62, REMARK_TITLE = 24, REMARK_GAP = 6, SCROLL_BAR = 4 };

void paint_heading(const struct pen *pen, struct box box, const char *title, const char *note)
{
    box.h = HEADING_HEIGHT;
    pen_fill(pen, (struct box){box.x - PADDING, box.y - 1, box.w + 2 * PADDING, 1},
             pen->theme->rule);
    box_cut_left(&box, pen_text(pen, box, FONT_BOLD, ALIGN_LEFT, pen->theme->text, title) + 8);
    pen_text(pen, box, FONT_SMALL, ALIGN_RIGHT, pen->theme->dim, note);
}

static void paint_chip(const struct pen *pen, const struct view *view)
{
    struct fact facts[MOST_FACTS];
    int count = describe_chip(view, facts);
    struct box rest = view->layout.chip;
    paint_heading(pen, box_cut_top(&rest, HEADING_HEIGHT), "Chip",
                  view_is_workbench(view) ? "" : "at the playhead");
    for (int i = 0; i < count; i++) {
        struct box row = box_cut_top(&rest, FACT_ROW);
        pen_text(pen, box_cut_left(&row, FACT_LABEL), FONT_TEXT, ALIGN_LEFT, pen->theme->dim,
                 facts[i].label);
        pen_text(pen, row, FONT_TEXT, ALIGN_LEFT, pen->theme->text, facts[i].value);
    }
}

static void paint_remark(const struct pen *pen, const struct remark *remark, struct box box,
                         double emphasis)
{
    const struct theme *theme = pen->theme;
    uint32_t colour = theme->severity[remark->severity];
    pen_fill(pen, box, colour_mix(theme->panel, colour, emphasis));
    pen_fill(pen, box_cut_left(&box, 3), colour);
    box = box_inset(box, 8, 0);
    struct box title = box_cut_top(&box, REMARK_TITLE);
    struct words place = {""};
    if (remark->finding && remark->finding->count > 1)
        text_append(place.s, sizeof place.s, "%" PRId64 " times", remark->finding->count);
    if (remark->time_ps != TIME_NEVER)
        text_append(place.s, sizeof place.s, "%sshow %s ›", place.s[0] ? "  ·  " : "",
                    duration_text(remark->time_ps).s);
    box_cut_left(&title, pen_text(pen, title, FONT_BOLD, ALIGN_LEFT, colour, remark->title) + 6);
    pen_text(pen, title, FONT_SMALL, ALIGN_RIGHT, theme->dim, place.s);
    pen_wrapped(pen, box, FONT_SMALL, theme->text, remark->message);
}

/* Gives each remark its box, as if the list were not scrolled, and returns how many there are. */
static int measure_remarks(const struct pen *pen, struct view *view, struct box list)
{
    struct remark remark;
    int count = 0;
    for (; document_remark(view->document, count, &remark); count++) {
        double height = pen_wrapped_height(pen, list.w - 19, FONT_SMALL, remark.message);
        view->remark_boxes[count] = box_cut_top(&list, REMARK_TITLE + height + 7);
        box_cut_top(&list, REMARK_GAP);
    }
    for (int i = count; i < MOST_REMARKS; i++)
        view->remark_boxes[i] = (struct box){0, 0, 0, 0};
    return count;
}

static void scroll_remarks(const struct pen *pen, struct view *view, struct box list, int count)
{
    const struct box *last = &view->remark_boxes[count - 1];
    double height = last->y + last->h + REMARK_GAP - list.y;
    if (view->reveal_remark && view->remark != NONE) {
        const struct box *chosen = &view->remark_boxes[view->remark];
        view->remark_scroll =
            fmin(fmax(view->remark_scroll, chosen->y + chosen->h + REMARK_GAP - list.y - list.h),
                 chosen->y - list.y);
    }
    view->reveal_remark = false;
    view->remark_scroll = round(fmax(fmin(view->remark_scroll, height - list.h), 0));
    if (height > list.h)
        pen_rounded(pen,
                    (struct box){list.x + list.w + SCROLL_BAR,
                                 list.y + list.h * view->remark_scroll / height, SCROLL_BAR,
                                 list.h * list.h / height},
                    2, pen->theme->dim);
}

static struct words count_findings(const struct document *document)
{
    const struct findings *findings = &document->findings;
    const struct problems *problems = &document->problems;
    struct words words = {""};
    for (int severity = SEVERITY_ERROR; severity >= SEVERITY_NOTE; severity--) {
        int count = 0;
        for (int i = 0; i < findings->count; i++)
            count += (int)finding_severity(findings->items[i].code) == severity;
        for (int i = 0; i < problems->count; i++)
            count += (int)problems->items[i].severity == severity;
        if (count)
            text_append(words.s, sizeof words.s, "%s%d %s%s", words.s[0] ? ", " : "", count,
                        severity_name(severity), plural(count));
    }
    return words;
}

static void paint_remarks(const struct pen *pen, struct view *view)
{
    struct words counts = count_findings(view->document);
    struct box list = view->layout.remarks;
    paint_heading(pen, box_cut_top(&list, HEADING_HEIGHT), "Findings", counts.s);
    if (!counts.s[0] && view->document->kind != DOCUMENT_SCENARIO)
        pen_text(pen, box_cut_top(&list, REMARK_TITLE), FONT_TEXT, ALIGN_LEFT, pen->theme->bus,
                 view_is_workbench(view) ? "None: this drive suits the glass."
                                         : "None: the traffic is as the chip wants it.");
    int count = measure_remarks(pen, view, list);
    if (count == 0)
        return;
    scroll_remarks(pen, view, list, count);
    pen_clip(pen, list);
    struct remark remark;
    for (int i = 0; document_remark(view->document, i, &remark); i++) {
        struct box *box = &view->remark_boxes[i];
        box->y -= view->remark_scroll;
        bool pointed = view->pointer.inside && remark.time_ps != TIME_NEVER &&
                       box_has(list, view->pointer.x, view->pointer.y) &&
                       box_has(*box, view->pointer.x, view->pointer.y);
        if (box->y < list.y + list.h && box->y + box->h > list.y)
            paint_remark(pen, &remark, *box, i == view->remark ? 0.2 : pointed ? 0.13 : 0.06);
    }
    pen_unclip(pen);
}

void paint_side(const struct pen *pen, struct view *view)
{
    struct box side = view->layout.side;
    pen_fill(pen, side, pen->theme->panel);
    pen_fill(pen, (struct box){side.x, side.y, 1, side.h}, pen->theme->rule);
    paint_chip(pen, view);
    paint_ram(pen, view);
    paint_remarks(pen, view);
}
