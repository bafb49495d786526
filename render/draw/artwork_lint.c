#include "render/draw/artwork_lint.h"

#include "render/draw/artwork.h"
#include "sim/names.h"
#include "sim/text.h"

/* As Inkscape hides a layer or a shape. */
static bool is_hidden(const xmlNode *node)
{
    bool hidden = false;
    for (; !hidden && node && node->type == XML_ELEMENT_NODE; node = node->parent) {
        xmlChar *style = xmlGetProp(node, (const xmlChar *)"style");
        hidden = xmlStrstr(style, (const xmlChar *)"display:none") != NULL;
        xmlFree(style);
    }
    return hidden;
}

static void report_unwired(const struct panel *panel, const struct shape *shape, const bool *drawn,
                           struct problems *problems)
{
    struct nearest_name nearest = {.typed = shape->name};
    for (int i = 0; i < panel->segment_count; i++)
        if (!drawn[i])
            nearest_name_offer(&nearest, panel->segments[i].name);
    char hint[100] = "";
    if (nearest.best)
        text_append(hint, sizeof hint, "did you mean '%s'? If not, ", nearest.best);
    problems_add(problems, shape->meant ? SEVERITY_ERROR : SEVERITY_WARNING, "no-wire",
                 "%s:%ld: the shape '%s' has no wire, so it always shows; %sadd it to the table, "
                 "or move it to a layer named Printed",
                 panel->artwork_path, xmlGetLineNo(shape->element), shape->name, hint);
}

bool artwork_lint(const struct panel *panel, struct problems *problems, struct error *error)
{
    if (!panel->artwork_path[0])
        return true;
    struct artwork *artwork = artwork_open(panel, NULL, error);
    if (!artwork)
        return false;
    bool drawn[PANEL_MOST_SEGMENTS] = {false};
    for (int i = 0; i < artwork->count; i++)
        if (artwork->shapes[i].segment != NONE && !is_hidden(artwork->shapes[i].element))
            drawn[artwork->shapes[i].segment] = true;
    for (int i = 0; i < artwork->count; i++)
        if (artwork->shapes[i].segment == NONE && !is_hidden(artwork->shapes[i].element))
            report_unwired(panel, &artwork->shapes[i], drawn, problems);
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *segment = &panel->segments[i];
        if (!drawn[i] && panel_find(panel, segment->name) == segment)
            problems_add(problems, SEVERITY_ERROR, "no-shape",
                         "%s:%d: %s has no shape that shows in the artwork; give one that label, "
                         "id or title",
                         segment->from_artwork ? panel->artwork_path : panel->table_path,
                         segment->file_line, segment->name);
    }
    artwork_free(artwork);
    return true;
}
