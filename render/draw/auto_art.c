#include "render/draw/auto_art.h"

#include <libxml/xmlwriter.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "render/draw/artwork.h"
#include "render/draw/layout.h"
#include "sim/text.h"

#define CORNER 1.1 /* how far a stroke's corners are rounded */
#define DOT_RADIUS 5.6

struct pen {
    xmlTextWriter *xml;
    const struct panel *panel;
    struct layout layout;
};

static void begin(struct pen *pen, const char *element)
{
    xmlTextWriterStartElement(pen->xml, (const xmlChar *)element);
}

static void end(struct pen *pen)
{
    xmlTextWriterEndElement(pen->xml);
}

static void set(struct pen *pen, const char *key, const char *value)
{
    xmlTextWriterWriteAttribute(pen->xml, (const xmlChar *)key, (const xmlChar *)value);
}

/* Whatever the locale. */
static struct short_text number(double value)
{
    return decimal_text(llround(value * 100), 100, 2, "");
}

static void set_number(struct pen *pen, const char *key, double value)
{
    set(pen, key, number(value).s);
}

static void begin_segment(struct pen *pen, const char *element, const struct segment *segment)
{
    begin(pen, element);
    set(pen, "inkscape:label", segment->name);
    set_number(pen, "data-seg", segment->seg);
    set_number(pen, "data-com", segment->com);
}

static void begin_layer(struct pen *pen, const char *name)
{
    begin(pen, "g");
    set(pen, "inkscape:groupmode", "layer");
    set(pen, "inkscape:label", name);
}

static void write_text(struct pen *pen, double x, double y, const char *text)
{
    begin(pen, "text");
    set_number(pen, "x", x);
    set_number(pen, "y", y);
    xmlTextWriterWriteString(pen->xml, (const xmlChar *)text);
    end(pen);
}

static void set_box(struct pen *pen, struct point corner, double width, double height,
                    double radius)
{
    set_number(pen, "x", corner.x);
    set_number(pen, "y", corner.y);
    set_number(pen, "width", width);
    set_number(pen, "height", height);
    set_number(pen, "rx", radius);
}

static struct point slanted(struct point origin, struct point p)
{
    return (struct point){origin.x + p.x + SLANT * (DIGIT_HEIGHT - p.y), origin.y + p.y};
}

static struct point towards(struct point from, struct point to)
{
    double part = fmin(0.5, CORNER / fmax(1e-6, hypot(to.x - from.x, to.y - from.y)));
    return (struct point){from.x + part * (to.x - from.x), from.y + part * (to.y - from.y)};
}

static void write_stroke(struct pen *pen, const struct segment *segment)
{
    struct outline o = stroke_outline(pen->panel->digits[segment->digit].style, segment->strokes);
    for (int i = 0; i < o.count; i++)
        o.points[i] = slanted(pen->layout.digits[segment->digit], o.points[i]);
    char path[OUTLINE_MOST_POINTS * 64] = "";
    for (int i = 0; i < o.count; i++) {
        struct point p = o.points[i], before = towards(p, o.points[(i + o.count - 1) % o.count]);
        struct point after = towards(p, o.points[(i + 1) % o.count]);
        text_append(path, sizeof path, "%c%s,%s Q%s,%s %s,%s ", i ? 'L' : 'M', number(before.x).s,
                    number(before.y).s, number(p.x).s, number(p.y).s, number(after.x).s,
                    number(after.y).s);
    }
    text_append(path, sizeof path, "Z");
    begin_segment(pen, "path", segment);
    set(pen, "d", path);
    end(pen);
}

static void set_dot(struct pen *pen, int digit, struct point centre)
{
    centre = slanted(pen->layout.digits[digit], centre);
    set_number(pen, "cx", centre.x);
    set_number(pen, "cy", centre.y);
    set_number(pen, "r", DOT_RADIUS);
}

static void write_mark(struct pen *pen, const struct segment *segment)
{
    const struct digit *digit = &pen->panel->digits[segment->digit];
    if (segment->kind == SEGMENT_POINT) {
        begin_segment(pen, "circle", segment);
        set_dot(pen, segment->digit, (struct point){point_x(digit), DIGIT_HEIGHT - 1 - DOT_RADIUS});
    } else {
        begin_segment(pen, "g", segment);
        for (int dot = 0; dot < 2; dot++) {
            begin(pen, "circle");
            set_dot(pen, segment->digit, (struct point){colon_x(digit), dot ? 69 : 31});
            end(pen);
        }
    }
    end(pen);
}

static void write_icon(struct pen *pen, const struct segment *segment, struct point corner)
{
    if (pen->panel->is_grid) {
        begin_segment(pen, "rect", segment);
        set_box(pen, corner, GRID_CELL, GRID_CELL, 2);
        end(pen);
        return;
    }
    double width = icon_width(segment->name);
    begin_segment(pen, "g", segment);
    begin(pen, "rect");
    set_box(pen, corner, width, ICON_HEIGHT, 4.5);
    set(pen, "fill", "none");
    set(pen, "stroke", "#000");
    set(pen, "stroke-width", "1.7");
    end(pen);
    write_text(pen, corner.x + width / 2, corner.y + ICON_HEIGHT / 2.0 + 0.365 * ICON_FONT_SIZE,
               segment->name);
    end(pen);
}

static void write_grid_labels(struct pen *pen)
{
    const struct panel *panel = pen->panel;
    begin_layer(pen, "Printed");
    set(pen, "font-size", "10");
    set(pen, "opacity", "0.62");
    write_text(pen, pen->layout.icons[0].x - 26, pen->layout.icons[0].y - 8, "SEG");
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *cell = &panel->segments[i];
        struct point corner = pen->layout.icons[i];
        char label[16];
        snprintf(label, sizeof label, "COM%d", cell->com);
        if (cell->seg == panel->part.first_seg)
            write_text(pen, corner.x - 26, corner.y + 14, label);
        if (cell->com == 0)
            write_text(pen, corner.x + GRID_CELL / 2.0, corner.y - 8, number(cell->seg).s);
    }
    end(pen);
}

static void write_document(struct pen *pen)
{
    const struct panel *panel = pen->panel;
    xmlTextWriterSetIndent(pen->xml, 1);
    xmlTextWriterStartDocument(pen->xml, NULL, "UTF-8", NULL);
    begin(pen, "svg");
    set(pen, "xmlns", "http://www.w3.org/2000/svg");
    set(pen, "xmlns:inkscape", INKSCAPE_NAMESPACE);
    set_number(pen, "width", pen->layout.width);
    set_number(pen, "height", pen->layout.height);
    char box[96];
    snprintf(box, sizeof box, "0 0 %s %s", number(pen->layout.width).s,
             number(pen->layout.height).s);
    set(pen, "viewBox", box);
    set(pen, "font-family", "DejaVu Sans, Verdana, sans-serif");
    set(pen, "font-weight", "bold");
    set_number(pen, "font-size", ICON_FONT_SIZE);
    set(pen, "text-anchor", "middle");
    if (panel->is_grid)
        write_grid_labels(pen);
    begin_layer(pen, "Segments");
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *segment = &panel->segments[i];
        if (segment->kind == SEGMENT_STROKE)
            write_stroke(pen, segment);
        else if (segment->kind == SEGMENT_ICON)
            write_icon(pen, segment, pen->layout.icons[i]);
        else
            write_mark(pen, segment);
    }
    xmlTextWriterEndDocument(pen->xml);
}

char *auto_art(const struct panel *panel)
{
    xmlBuffer *buffer = xmlBufferCreate();
    struct pen pen = {.xml = buffer ? xmlNewTextWriterMemory(buffer, 0) : NULL, .panel = panel};
    char *text = NULL;
    if (pen.xml) {
        layout_panel(panel, &pen.layout);
        write_document(&pen);
        xmlFreeTextWriter(pen.xml);
        text = strdup((const char *)xmlBufferContent(buffer));
    }
    xmlBufferFree(buffer);
    return text;
}
