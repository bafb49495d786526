/* Builds the tree from libyaml's events. */
#include "render/glass/yaml_tree.h"

#include <stdlib.h>
#include <string.h>
#include <yaml.h>

enum { MOST_KEYS = 2000, MOST_ANCHORS = 2000 }; /* both are searched one by one */

struct owned_node {
    struct node node;
    char *text, *anchor;
    int expanded, height; /* nodes and levels under it, with aliases followed */
    struct owned_node *next, *next_anchored;
};

struct yaml_tree {
    char *path;
    const struct node *root;
    struct owned_node *nodes;
};

struct builder {
    struct yaml_tree *tree;
    struct owned_node *open[TREE_MOST_DEPTH];
    const struct node *key[TREE_MOST_DEPTH]; /* waiting for its value */
    struct owned_node *anchored;
    int depth, documents, anchors;
    struct error *error;
};

static struct owned_node *new_node(struct yaml_tree *tree, enum node_kind kind, yaml_mark_t mark)
{
    struct owned_node *owned = calloc(1, sizeof *owned);
    if (!owned)
        return NULL;
    owned->node = (struct node){.kind = kind, .path = tree->path, .text = ""};
    owned->node.line = (int)mark.line + 1;
    owned->node.column = (int)mark.column + 1;
    owned->expanded = 1;
    owned->next = tree->nodes;
    tree->nodes = owned;
    return owned;
}

static bool append(const struct node ***array, int count, const struct node *node)
{
    if ((count & (count - 1)) == 0) {
        void *grown = realloc(*array, sizeof(void *) * (count ? 2 * count : 1));
        if (!grown)
            return false;
        *array = grown;
    }
    (*array)[count] = node;
    return true;
}

static bool check_key(const struct node *map, const struct node *key, struct error *error)
{
    if (key->kind != NODE_SCALAR)
        return NODE_FAIL(key, error, "a key must be plain text; check the brackets and colons");
    if (map->count == MOST_KEYS)
        return NODE_FAIL(key, error, "more than %d keys in one map; split it", MOST_KEYS);
    for (int i = 0; i < map->count; i++)
        if (strcmp(map->keys[i]->text, key->text) == 0)
            return NODE_FAIL(key, error, "'%.60s' is given twice, first on line %d; keep one",
                             key->text, map->keys[i]->line);
    return true;
}

/* Puts a finished node into the collection that is open. */
static bool attach(struct builder *b, const struct owned_node *child)
{
    if (b->depth == 0) {
        b->tree->root = &child->node;
        return true;
    }
    struct owned_node *parent = b->open[b->depth - 1];
    struct node *node = &parent->node;
    const struct node **key = &b->key[b->depth - 1];
    parent->expanded += child->expanded;
    parent->height = (int)max_i64(parent->height, child->height + 1);
    if (parent->expanded > TREE_MOST_NODES || b->depth + child->height > TREE_MOST_DEPTH)
        return NODE_FAIL(node, b->error,
                         "too large or deep with its aliases expanded; simplify it");
    if (node->kind == NODE_MAP && !*key) {
        *key = &child->node;
        return check_key(node, *key, b->error);
    }
    if ((*key && !append(&node->keys, node->count, *key)) ||
        !append(&node->items, node->count, &child->node))
        return false;
    node->count++;
    *key = NULL;
    return true;
}

/* An anchor counts only once its node is whole, so no alias can make a loop. */
static bool finish(struct builder *b, struct owned_node *owned)
{
    if (owned->anchor) {
        if (++b->anchors > MOST_ANCHORS)
            return NODE_FAIL(&owned->node, b->error, "more than %d anchors; use fewer",
                             MOST_ANCHORS);
        owned->next_anchored = b->anchored;
        b->anchored = owned;
    }
    return attach(b, owned);
}

static struct owned_node *begin(struct builder *b, enum node_kind kind, const yaml_event_t *event,
                                const yaml_char_t *anchor)
{
    struct owned_node *owned = new_node(b->tree, kind, event->start_mark);
    if (owned && anchor)
        owned->anchor = strdup((const char *)anchor);
    return owned;
}

static bool take_scalar(struct builder *b, const yaml_event_t *event)
{
    struct owned_node *owned = begin(b, NODE_SCALAR, event, event->data.scalar.anchor);
    if (!owned)
        return false;
    owned->text = strdup((const char *)event->data.scalar.value);
    if (!owned->text)
        return false;
    owned->node.text = owned->text;
    owned->node.quoted = event->data.scalar.style != YAML_PLAIN_SCALAR_STYLE;
    if (strlen(owned->text) != event->data.scalar.length)
        return NODE_FAIL(&owned->node, b->error, "text holds a zero byte; remove the \\0");
    return finish(b, owned);
}

static bool open_collection(struct builder *b, enum node_kind kind, const yaml_event_t *event,
                            const yaml_char_t *anchor)
{
    struct owned_node *owned = begin(b, kind, event, anchor);
    if (!owned)
        return false;
    if (b->depth == TREE_MOST_DEPTH)
        return NODE_FAIL(&owned->node, b->error, "nested more than %d deep; simplify it",
                         TREE_MOST_DEPTH);
    b->open[b->depth++] = owned;
    return true;
}

static bool take_alias(struct builder *b, const yaml_event_t *event)
{
    const char *name = (const char *)event->data.alias.anchor;
    for (const struct owned_node *owned = b->anchored; owned; owned = owned->next_anchored)
        if (strcmp(owned->anchor, name) == 0)
            return attach(b, owned);
    return FAIL(b->error,
                "%s:%zu: no anchor &%.40s comes before this alias; quote it if it is text",
                b->tree->path, event->start_mark.line + 1, name);
}

static bool take(struct builder *b, const yaml_event_t *event)
{
    switch (event->type) {
    case YAML_DOCUMENT_START_EVENT:
        return ++b->documents == 1 ||
               FAIL(b->error, "%s:%zu: a second document starts here; give it a file of its own",
                    b->tree->path, event->start_mark.line + 1);
    case YAML_SCALAR_EVENT:
        return take_scalar(b, event);
    case YAML_ALIAS_EVENT:
        return take_alias(b, event);
    case YAML_SEQUENCE_START_EVENT:
        return open_collection(b, NODE_LIST, event, event->data.sequence_start.anchor);
    case YAML_MAPPING_START_EVENT:
        return open_collection(b, NODE_MAP, event, event->data.mapping_start.anchor);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        return b->depth > 0 && finish(b, b->open[--b->depth]);
    default:
        return true;
    }
}

static bool syntax_error(const yaml_parser_t *parser, const char *text, const char *path,
                         struct error *error)
{
    size_t line = parser->problem_mark.line + 1;
    if (parser->error == YAML_READER_ERROR)
        for (size_t at = 0; at < parser->problem_offset && text[at]; at++)
            line += text[at] == '\n';
    const char *start = text;
    for (size_t passed = 1; passed < line && *start; start++)
        passed += *start == '\n';
    error_set(error, "%s:%zu: %s", path, line, parser->problem ? parser->problem : "bad YAML");
    if (parser->context && parser->context_mark.line + 1 != line)
        error_append(error, " %s from line %zu", parser->context, parser->context_mark.line + 1);
    if (start[strspn(start, " ")] == '\t')
        error_append(error, "; indent with spaces, not tabs");
    else if (strstr(text, "\xC2\xA0"))
        error_append(error, "; the file has no-break spaces: replace them with plain ones");
    else
        error_append(error, "; check the indentation, quotes and brackets");
    return false;
}

static bool build(struct yaml_tree *tree, const char *text, struct error *error)
{
    struct builder builder = {.tree = tree, .error = error};
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return false;
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, strlen(text));
    bool fine = true;
    for (bool ended = false; fine && !ended;) {
        yaml_event_t event;
        if (yaml_parser_parse(&parser, &event)) {
            ended = event.type == YAML_STREAM_END_EVENT;
            fine = take(&builder, &event);
            yaml_event_delete(&event);
        } else {
            fine = syntax_error(&parser, text, tree->path, error);
        }
    }
    yaml_parser_delete(&parser);
    if (fine && !tree->root && new_node(tree, NODE_SCALAR, (yaml_mark_t){0}))
        tree->root = &tree->nodes->node;
    return fine && tree->root;
}

struct yaml_tree *yaml_tree_parse(const char *text, const char *path, struct error *error)
{
    error_set(error, "%s: out of memory", path); /* unless something more specific replaces it */
    struct yaml_tree *tree = calloc(1, sizeof *tree);
    if (tree)
        tree->path = strdup(path);
    if (tree && tree->path && build(tree, text, error))
        return tree;
    yaml_tree_free(tree);
    return NULL;
}

void yaml_tree_cite_columns(struct yaml_tree *tree)
{
    for (struct owned_node *owned = tree->nodes; owned; owned = owned->next)
        owned->node.cite_column = true;
}

const struct node *yaml_tree_root(const struct yaml_tree *tree)
{
    return tree->root;
}

void yaml_tree_free(struct yaml_tree *tree)
{
    if (!tree)
        return;
    for (struct owned_node *owned = tree->nodes, *next; owned; owned = next) {
        next = owned->next;
        free(owned->node.items);
        free(owned->node.keys);
        free(owned->text);
        free(owned->anchor);
        free(owned);
    }
    free(tree->path);
    free(tree);
}
