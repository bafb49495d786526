#include "render/draw/artwork.h"

#include <ctype.h>
#include <libxml/parser.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "render/glass/build.h"
#include "sim/names.h"
#include "sim/text.h"

enum { MOST_BYTES = 16 << 20 };

struct name {
    char s[2 * SEGMENT_NAME_SIZE];
};

static void keep_first_error(void *context, xmlError *problem)
{
    xmlParserCtxt *parser = context;
    struct error *error = parser->_private;
    if (problem->level == XML_ERR_FATAL && !error->message[0] && problem->message)
        error_set(error, "%d: %.*s", problem->line, (int)strcspn(problem->message, "\n"),
                  problem->message);
}

/* Entities stay unexpanded and no DTD is fetched. */
static xmlDoc *parse(const char *text, size_t size, const char *path, struct error *error)
{
    xmlParserCtxt *parser = xmlNewParserCtxt();
    error->message[0] = '\0';
    xmlDoc *document = NULL;
    if (parser) {
        parser->_private = error;
        parser->sax->serror = (xmlStructuredErrorFunc)keep_first_error;
        document = xmlCtxtReadMemory(parser, text, (int)size, NULL, NULL,
                                     XML_PARSE_NONET | XML_PARSE_BIG_LINES);
        xmlFreeParserCtxt(parser);
    }
    const xmlNode *root = document ? xmlDocGetRootElement(document) : NULL;
    if (root && element_is(root, "svg"))
        return document;
    if (!error->message[0])
        error_set(error, "1: this is not an SVG drawing");
    error_prefix(error, "%s:", path);
    error_append(error, "; save it again as SVG");
    xmlFreeDoc(document);
    return NULL;
}

static xmlDoc *load(const char *path, struct error *error)
{
    struct text_file file;
    if (!text_file_read_bytes(&file, path, MOST_BYTES, error))
        return NULL;
    xmlDoc *document = parse(file.text, file.size, path, error);
    free(file.text);
    return document;
}

xmlNode *node_following(xmlNode *node, bool enter)
{
    if (enter && node->type == XML_ELEMENT_NODE && node->children)
        return node->children;
    while (node && !node->next)
        node = node->parent;
    return node ? node->next : NULL;
}

/* Takes over `text`. */
static struct name trimmed(xmlChar *text)
{
    struct name name = {""};
    const char *start = text ? (char *)text + strspn((char *)text, " \t\r\n") : "";
    size_t length = strlen(start);
    while (length && strchr(" \t\r\n", start[length - 1]))
        length--;
    text_append(name.s, sizeof name.s, "%.*s", (int)length, start);
    xmlFree(text);
    return name;
}

static struct name attribute(const xmlNode *element, const char *key)
{
    return trimmed(xmlGetProp(element, (const xmlChar *)key));
}

static bool is_group(const xmlNode *node)
{
    return element_is(node, "g") || element_is(node, "a") || element_is(node, "svg") ||
           element_is(node, "switch");
}

static bool is_drawn(const xmlNode *node)
{
    static const char *const kinds[] = {"g",       "path", "rect", "circle", "ellipse", "line",
                                        "polygon", "text", "use",  "image",  "polyline"};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (element_is(node, kinds[i]))
            return true;
    return false;
}

/* "path1234", "g12-3": what an editor calls an element that its user has not named. */
static bool is_automatic_id(const xmlNode *element, const char *id)
{
    size_t length = strlen((const char *)element->name);
    return strncmp(id, (const char *)element->name, length) == 0 &&
           id[length + strspn(id + length, "0123456789-")] == '\0';
}

/* An id cannot start with a digit, so Illustrator saves "1A" as "_x31_A". */
static void undo_id_escapes(char *id)
{
    char *out = id;
    while (*id) {
        bool escaped = strncmp(id, "_x", 2) == 0 && id[2] >= '2' && id[2] <= '7' &&
                       isxdigit((unsigned char)id[3]) && id[4] == '_';
        *out++ = (char)(escaped ? strtol(id + 2, NULL, 16) : *id);
        id += escaped ? 5 : 1;
    }
    *out = '\0';
}

enum { NAME_SOURCES = 3 };

static void names_of(const xmlNode *element, struct name names[NAME_SOURCES])
{
    names[0] = trimmed(
        xmlGetNsProp(element, (const xmlChar *)"label", (const xmlChar *)INKSCAPE_NAMESPACE));
    names[1] = (struct name){""};
    for (const xmlNode *child = element->children; child && !names[1].s[0]; child = child->next)
        if (element_is(child, "title"))
            names[1] = trimmed(xmlNodeGetContent(child));
    names[2] = attribute(element, "id");
    undo_id_escapes(names[2].s);
    if (is_automatic_id(element, names[2].s))
        names[2].s[0] = '\0';
}

/* The segment of the table that an element names, or NONE. */
static int named_segment(const struct panel *panel, const struct name names[NAME_SOURCES])
{
    for (int i = 0; i < NAME_SOURCES; i++) {
        const struct segment *segment = names[i].s[0] ? panel_find(panel, names[i].s) : NULL;
        if (segment && !segment->from_artwork)
            return (int)(segment - panel->segments);
    }
    return NONE;
}

static bool is_unconnected(const struct panel *panel, const xmlNode *element)
{
    struct name names[NAME_SOURCES];
    names_of(element, names);
    for (int i = 0; i < panel->unconnected_count; i++)
        for (int source = 0; source < NAME_SOURCES; source++)
            if (names[source].s[0] && name_equal(names[source].s, panel->unconnected[i]))
                return named_segment(panel, names) == NONE;
    return false;
}

/* A shape that the board does not drive would otherwise pass for print, and always show. It goes
 * into <defs>, where clones still find it. */
static void hide_unconnected(const struct panel *panel, xmlDoc *document)
{
    xmlNode *node = panel->unconnected_count ? xmlDocGetRootElement(document) : NULL;
    for (; node; node = node_following(node, is_group(node))) {
        if (!is_drawn(node) || !is_unconnected(panel, node))
            continue;
        xmlNode *defs = xmlNewDocNode(document, node->parent->ns, (const xmlChar *)"defs", NULL);
        if (defs) {
            xmlReplaceNode(node, defs);
            xmlAddChild(defs, node);
            node = defs;
        }
    }
}

static bool has_pins(const xmlNode *element)
{
    return xmlHasProp(element, (const xmlChar *)"data-seg") ||
           xmlHasProp(element, (const xmlChar *)"data-com");
}

static int pin_of(const xmlNode *element, const char *key, const char *prefix)
{
    struct name value = attribute(element, key);
    return (int)max_i64(label_number(value.s, ""), label_number(value.s, prefix));
}

static const char *first_name(const struct name names[NAME_SOURCES])
{
    return names[0].s[0] ? names[0].s : names[1].s[0] ? names[1].s : names[2].s;
}

/* What a segment that the artwork wires itself is called. */
static struct name wired_name(const struct name names[NAME_SOURCES], int seg, int com)
{
    struct name name = {""};
    if (first_name(names)[0])
        text_append(name.s, sizeof name.s, "%s", first_name(names));
    else
        text_append(name.s, sizeof name.s, "SEG%d.COM%d", seg, com);
    return name;
}

static bool add_wired(struct panel *panel, const xmlNode *element, int ordinal, struct error *error)
{
    struct name names[NAME_SOURCES];
    names_of(element, names);
    if (named_segment(panel, names) != NONE)
        return true;
    int seg = pin_of(element, "data-seg", "SEG"), com = pin_of(element, "data-com", "COM");
    struct segment segment = {.file_line = (int)xmlGetLineNo(element), .from_artwork = true};
    segment.cell = ordinal;
    if (seg == NONE || com == NONE) {
        error_set(error, "a wired shape needs both pins as numbers; write them as in "
                         "data-seg=\"3\" data-com=\"0\"");
    } else {
        segment.seg_line = panel_add_line(panel, (struct panel_line){false, seg, NONE, seg, true});
        segment.com_line = panel_add_line(panel, (struct panel_line){true, com, NONE, com, true});
        if (panel_add_segment(panel, wired_name(names, seg, com).s, segment, error))
            return true;
    }
    error_prefix(error, "%s:%d: ", panel->artwork_path, segment.file_line);
    return false;
}

static void note_links(struct panel *panel, xmlNode *root)
{
    for (xmlNode *node = root; node; node = node_following(node, true)) {
        if (node->type != XML_ELEMENT_NODE || element_is(node, "a"))
            continue;
        struct name link = attribute(node, "href");
        if (link.s[0] && link.s[0] != '#' && strncmp(link.s, "data:", 5) != 0)
            panel_note(panel, "%s:%ld: '%.60s' is outside the file and is not loaded; embed it",
                       panel->artwork_path, xmlGetLineNo(node), link.s);
    }
}

/* A wired element's `cell` is its place among the drawn elements, counted from after the table's
 * cells; that is how artwork_open finds its segment again. */
bool artwork_add_segments(struct panel *panel, struct error *error)
{
    xmlDoc *document = load(panel->artwork_path, error);
    if (!document)
        return false;
    hide_unconnected(panel, document);
    bool fine = true;
    int ordinal = PANEL_MOST_SEGMENTS;
    xmlNode *root = xmlDocGetRootElement(document);
    for (xmlNode *node = root; fine && node; node = node_following(node, is_group(node)))
        if (is_drawn(node))
            fine = !has_pins(node) ? ++ordinal : add_wired(panel, node, ++ordinal, error);
    note_links(panel, root);
    xmlFreeDoc(document);
    return fine;
}

static bool is_inside(const xmlNode *node, const xmlNode *ancestor)
{
    while (node && node != ancestor)
        node = node->parent;
    return node != NULL;
}

static bool is_printed(const xmlNode *node)
{
    for (; node && node->type == XML_ELEMENT_NODE; node = node->parent) {
        struct name names[NAME_SOURCES];
        names_of(node, names);
        if (strncasecmp(first_name(names), "printed", strlen("printed")) == 0)
            return true;
    }
    return false;
}

/* A stroke's name, or a word in capitals such as "BAT4". */
static bool looks_like_segment(const char *name)
{
    int number;
    bool letter_first;
    return stroke_name_parse(name, &number, &letter_first) ||
           (name[0] && !name[strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789")]);
}

/* Of segments that share a name, the one on the element's own pins. */
static int namesake_on_pins(const struct panel *panel, const xmlNode *element, int first)
{
    const struct segment *segments = panel->segments;
    for (int i = first; i < panel->segment_count; i++)
        if (strcmp(segments[i].name, segments[first].name) == 0 &&
            segments[i].seg == pin_of(element, "data-seg", "SEG") &&
            segments[i].com == pin_of(element, "data-com", "COM"))
            return i;
    return first;
}

/* Finds the segment that an element is. False if it is just part of the picture. */
static bool identify(const struct panel *panel, xmlNode *element, int ordinal, struct shape *shape)
{
    struct name names[NAME_SOURCES];
    names_of(element, names);
    *shape = (struct shape){.element = element, .segment = named_segment(panel, names)};
    if (shape->segment != NONE)
        shape->segment = namesake_on_pins(panel, element, shape->segment);
    for (int i = 0; shape->segment == NONE && i < panel->segment_count; i++)
        if (panel->segments[i].cell == ordinal)
            shape->segment = i;
    text_append(shape->name, sizeof shape->name, "%s", first_name(names));
    text_clean(shape->name);
    shape->meant = looks_like_segment(shape->name);
    if (shape->segment != NONE)
        return true;
    bool is_layer = strcmp(attribute(element, "groupmode").s, "layer") == 0;
    return shape->name[0] && (is_group(element) ? shape->meant && !is_layer : true) &&
           !is_printed(element);
}

static bool find_shapes(struct artwork *artwork, const struct panel *panel, struct error *error)
{
    int ordinal = PANEL_MOST_SEGMENTS;
    xmlNode *node = xmlDocGetRootElement(artwork->document);
    for (; node; node = node_following(node, is_group(node))) {
        struct shape shape;
        if (!is_drawn(node) || !identify(panel, node, ++ordinal, &shape))
            continue;
        /* A group that holds another segment is only a group; anything else in it is its part. */
        const struct shape *last = artwork->count ? &artwork->shapes[artwork->count - 1] : NULL;
        if (last && is_inside(node, last->element)) {
            if (shape.segment == NONE || shape.segment == last->segment)
                continue;
            artwork->count--;
        }
        if (artwork->count == ARTWORK_MOST_SHAPES)
            return FAIL(error, "%s:%ld: more than %d named shapes; group those of each segment",
                        panel->artwork_path, xmlGetLineNo(node), ARTWORK_MOST_SHAPES);
        artwork->shapes[artwork->count++] = shape;
    }
    return true;
}

struct artwork *artwork_open(const struct panel *panel, const char *svg, struct error *error)
{
    struct artwork *artwork = calloc(1, sizeof *artwork);
    if (!artwork) {
        error_set(error, "out of memory");
        return NULL;
    }
    artwork->document =
        svg ? parse(svg, strlen(svg), panel->path, error) : load(panel->artwork_path, error);
    if (artwork->document)
        hide_unconnected(panel, artwork->document);
    if (artwork->document && find_shapes(artwork, panel, error))
        return artwork;
    artwork_free(artwork);
    return NULL;
}

void artwork_free(struct artwork *artwork)
{
    if (artwork)
        xmlFreeDoc(artwork->document);
    free(artwork);
}
