/* Reads values out of a tree's nodes, with errors that name the place. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "render/glass/yaml_tree.h"
#include "sim/names.h"
#include "sim/text.h"

const struct node *node_get(const struct node *map, const char *key)
{
    for (int i = 0; map && map->kind == NODE_MAP && i < map->count; i++)
        if (strcmp(map->keys[i]->text, key) == 0)
            return map->items[i];
    return NULL;
}

bool node_is_null(const struct node *node)
{
    return node->kind == NODE_SCALAR && !node->quoted &&
           (!node->text[0] || !strcmp(node->text, "~") || !strcasecmp(node->text, "null"));
}

int node_length(const struct node *node)
{
    return !node ? 0 : node->kind == NODE_LIST ? node->count : 1;
}

const struct node *node_at(const struct node *node, int index)
{
    return node->kind == NODE_LIST ? node->items[index] : node;
}

void node_error(const struct node *node, struct error *error, const char *format, ...)
{
    error->message[0] = '\0';
    node_blame(node, error);
    va_list arguments;
    va_start(arguments, format);
    text_append_list(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

bool node_blame(const struct node *node, struct error *error)
{
    if (node->cite_column)
        error_prefix(error, "%s:%d:%d: ", node->path, node->line, node->column);
    else
        error_prefix(error, "%s:%d: ", node->path, node->line);
    return false;
}

bool node_expect(const struct node *node, enum node_kind kind, const char *what,
                 struct error *error)
{
    static const char *const kinds[] = {"a single value", "a list", "a map"};
    static const char *const forms[] = {"one value, quoted if it has brackets", "[a, b]",
                                        "{key: value}, with a space after the colon"};
    if (node->kind == kind)
        return true;
    return NODE_FAIL(node, error, "%s must be %s but is %s; write %s", what, kinds[kind],
                     node_is_null(node) ? "empty" : kinds[node->kind], forms[kind]);
}

static bool check_key(const struct node *key, const char *const *known, const char *what,
                      struct error *error)
{
    for (const char *const *name = known; *name; name++)
        if (strcmp(*name, key->text) == 0)
            return true;
    struct nearest_name nearest = {.typed = key->text};
    for (const char *const *name = known; *name; name++)
        nearest_name_offer(&nearest, *name);
    node_error(key, error, "unknown key '%.60s' in %s; ", key->text, what);
    if (strchr(key->text, ':'))
        error_append(error, "put a space after the colon. The keys are");
    else if (nearest.best)
        error_append(error, "did you mean '%s'? The keys are", nearest.best);
    else
        error_append(error, "the keys are");
    for (const char *const *name = known; *name; name++)
        error_append(error, "%s %s", name == known ? "" : ",", *name);
    return false;
}

bool node_check_keys(const struct node *map, const char *const *known, const char *what,
                     struct error *error)
{
    if (!node_expect(map, NODE_MAP, what, error))
        return false;
    for (int i = 0; i < map->count; i++)
        if (!check_key(map->keys[i], known, what, error))
            return false;
    return true;
}

bool node_integer(const struct node *node, const char *what, int least, int most, int *value,
                  struct error *error)
{
    if (!node)
        return true;
    if (!node_expect(node, NODE_SCALAR, what, error))
        return false;
    const char *text = node->text;
    int base = !strncasecmp(text, "0x", 2) ? 16 : !strncasecmp(text, "0b", 2) ? 2 : 10;
    const char *digits = base == 10 ? text : text + 2;
    char *end;
    long long number = strtoll(digits, &end, base);
    bool stray_sign = base != 10 && !isxdigit((unsigned char)*digits);
    if (end == digits || *end || stray_sign || number < least || number > most)
        return NODE_FAIL(node, error, "%s is '%.40s'; give a whole number from %d to %d", what,
                         text, least, most);
    *value = (int)number;
    return true;
}

bool node_boolean(const struct node *node, const char *what, bool *value, struct error *error)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    if (!node)
        return true;
    if (!node_expect(node, NODE_SCALAR, what, error))
        return false;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strcasecmp(node->text, words[i]) == 0) {
            *value = i % 2;
            return true;
        }
    }
    return NODE_FAIL(node, error, "%s is '%.40s'; give true or false", what, node->text);
}

bool node_quantity(const struct node *node, const char *what, enum quantity kind, int64_t *value,
                   struct error *error)
{
    if (!node)
        return true;
    if (!node_expect(node, NODE_SCALAR, what, error))
        return false;
    if (quantity_parse(kind, node->text, value, error))
        return true;
    error_prefix(error, "%s: ", what);
    return node_blame(node, error);
}
