/* SVG artwork as a document: which of its elements are segments. Needs no graphics library.
 *
 * An element is a segment if its Inkscape label, <title> or id is a segment's name, or if it has
 * data-seg and data-com, which are the chip's pins. A name in the table wins over those. Nothing
 * outside the file is ever loaded. */
#ifndef SEGSIM_RENDER_DRAW_ARTWORK_H
#define SEGSIM_RENDER_DRAW_ARTWORK_H

#include <libxml/tree.h>

#include "render/glass/panel.h"

#define INKSCAPE_NAMESPACE "http://www.inkscape.org/namespaces/inkscape"

enum { ARTWORK_MOST_SHAPES = 4096 };

struct artwork {
    xmlDoc *document;
    int count;
    struct shape {
        xmlNode *element;
        int segment; /* its index; NONE if the shape's name is on no wire */
        bool meant;  /* its name looks like a segment's */
        char name[SEGMENT_NAME_SIZE];
    } shapes[ARTWORK_MOST_SHAPES];
};

/* An artwork_reader for panel_load. */
bool artwork_add_segments(struct panel *panel, struct error *error);

/* Finds a loaded panel's shapes in its artwork file, or in `svg` if that is not NULL. */
struct artwork *artwork_open(const struct panel *panel, const char *svg, struct error *error);
void artwork_free(struct artwork *artwork);

static inline bool element_is(const xmlNode *node, const char *name)
{
    return node->type == XML_ELEMENT_NODE && xmlStrEqual(node->name, (const xmlChar *)name);
}

/* The node after this one in the document's order, or after all that is in it; NULL at the end. */
xmlNode *node_following(xmlNode *node, bool enter);

#endif
