/* Prepares the document for librsvg. It gets the text and no base address, and so can reach no
 * other file. */
#include "render/draw/stencil.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "render/draw/auto_art.h"

#define XML(text) ((const xmlChar *)(text))

enum { MOST_ASPECT = 40 };

static void copy_first_number(xmlNode *element, const char *from, const char *to)
{
    xmlChar *value = xmlGetProp(element, XML(from));
    if (!value && xmlFirstElementChild(element))
        value = xmlGetProp(xmlFirstElementChild(element), XML(from));
    if (value) {
        value[strcspn((char *)value, " ,")] = '\0';
        xmlSetProp(element, XML(to), value);
    }
    xmlFree(value);
}

static bool is_text(const xmlNode *node)
{
    return element_is(node, "text") || element_is(node, "flowRoot");
}

/* Lettering in a segment becomes a dot at its anchor, so that the segment still shows. */
static void drop_lettering(xmlNode *top, bool leave_dots)
{
    xmlNode *end = node_following(top, false);
    for (xmlNode *node = top; node != end; node = node_following(node, true)) {
        if (!is_text(node))
            continue;
        copy_first_number(node, "x", "cx");
        copy_first_number(node, "y", "cy");
        xmlSetProp(node, XML("r"), XML(leave_dots ? "0.25em" : "0"));
        xmlNodeSetName(node, XML("circle"));
        xmlNodeSetContent(node, NULL);
    }
}

/* A group of our own around a shape gives it an id, and a way to hide it, that disturb neither
 * style sheets nor clones. */
static xmlNode *wrap(xmlNode *element, int index)
{
    char id[32];
    snprintf(id, sizeof id, SHAPE_ID, index);
    xmlNode *group = xmlNewDocNode(element->doc, element->ns, XML("g"), NULL);
    if (!group)
        return NULL;
    xmlReplaceNode(element, group);
    xmlAddChild(group, element);
    group->ns = xmlSearchNsByHref(element->doc, group->parent, XML("http://www.w3.org/2000/svg"));
    xmlSetProp(group, XML("id"), XML(id));
    return group;
}

static RsvgHandle *load(const struct stencil *stencil, xmlDoc *document, const char *path,
                        struct error *error)
{
    xmlChar *text = NULL;
    int size = 0;
    xmlDocDumpMemoryEnc(document, &text, &size, "UTF-8");
    GError *problem = NULL;
    RsvgHandle *handle =
        text ? stencil->svg->rsvg_handle_new_from_data(text, (gsize)size, &problem) : NULL;
    if (handle)
        stencil->svg->rsvg_handle_set_dpi(handle, 96);
    else
        error_set(error, "%s: cannot draw it: %s; save it again as plain SVG", path,
                  problem ? problem->message : "out of memory");
    stencil->svg->g_clear_error(&problem);
    xmlFree(text);
    return handle;
}

/* Only a viewBox makes a drawing scale, so one is made from the size if need be. */
static bool measure(struct stencil *stencil, xmlDoc *document, const char *path,
                    struct error *error)
{
    RsvgHandle *handle = load(stencil, document, path, error);
    if (!handle)
        return false;
    gboolean has_box;
    RsvgRectangle box = {0};
    stencil->svg->rsvg_handle_get_intrinsic_dimensions(handle, NULL, NULL, NULL, NULL, &has_box,
                                                       &box);
    if (!has_box)
        stencil->svg->rsvg_handle_get_intrinsic_size_in_pixels(handle, &box.width, &box.height);
    stencil->svg->g_object_unref(handle);
    stencil->aspect = box.width / box.height;
    if (!(box.width > 0 && box.height > 0))
        return FAIL(error, "%s: the drawing has no size; give its <svg> a viewBox", path);
    if (!(stencil->aspect < MOST_ASPECT && stencil->aspect > 1.0 / MOST_ASPECT))
        return FAIL(error, "%s: the page is too narrow to be a glass; fit it to the drawing", path);
    xmlNode *root = xmlDocGetRootElement(document);
    char width[G_ASCII_DTOSTR_BUF_SIZE], height[G_ASCII_DTOSTR_BUF_SIZE], view[128];
    snprintf(view, sizeof view, "0 0 %s %s",
             stencil->svg->g_ascii_dtostr(width, sizeof width, box.width),
             stencil->svg->g_ascii_dtostr(height, sizeof height, box.height));
    if (!has_box)
        xmlSetProp(root, XML("viewBox"), XML(view));
    xmlSetProp(root, XML("width"), XML("100%"));
    xmlSetProp(root, XML("height"), XML("100%"));
    return true;
}

static bool prepare(struct stencil *stencil, struct artwork *artwork, bool plain, const char *path,
                    struct error *error)
{
    stencil->svg = svg_library(error);
    if (!stencil->svg || !measure(stencil, artwork->document, path, error))
        return false;
    for (int i = 0; i < artwork->count; i++) {
        struct shape *shape = &artwork->shapes[i];
        if (shape->segment == NONE)
            continue;
        shape->element = wrap(shape->element, stencil->count);
        if (!shape->element)
            return FAIL(error, "%s: out of memory", path);
        if (plain)
            drop_lettering(shape->element, true);
        stencil->segments[stencil->count++] = shape->segment;
    }
    if (plain)
        drop_lettering(xmlDocGetRootElement(artwork->document), false);
    stencil->whole = load(stencil, artwork->document, path, error);
    for (int i = 0; i < artwork->count; i++)
        if (artwork->shapes[i].segment != NONE)
            xmlSetProp(artwork->shapes[i].element, XML("style"), XML("display:none"));
    stencil->printed = stencil->whole ? load(stencil, artwork->document, path, error) : NULL;
    return stencil->printed != NULL;
}

struct stencil *stencil_new(const struct panel *panel, bool plain, struct error *error)
{
    bool automatic = !panel->artwork_path[0];
    struct stencil *stencil = calloc(1, sizeof *stencil);
    char *svg = automatic ? auto_art(panel) : NULL;
    error_set(error, "out of memory");
    struct artwork *artwork =
        stencil && (svg || !automatic) ? artwork_open(panel, svg, error) : NULL;
    bool done = artwork && prepare(stencil, artwork, plain,
                                   automatic ? panel->path : panel->artwork_path, error);
    artwork_free(artwork);
    free(svg);
    if (done)
        return stencil;
    stencil_free(stencil);
    return NULL;
}

void stencil_free(struct stencil *stencil)
{
    if (stencil && stencil->whole)
        stencil->svg->g_object_unref(stencil->whole);
    if (stencil && stencil->printed)
        stencil->svg->g_object_unref(stencil->printed);
    free(stencil);
}

double stencil_aspect(const struct stencil *stencil)
{
    return stencil->aspect;
}

void stencil_print(const struct stencil *stencil, cairo_t *cairo, int width, int height)
{
    stencil->svg->rsvg_handle_render_document(stencil->printed, cairo,
                                              &(RsvgRectangle){0, 0, width, height}, NULL);
}
