/* A YAML file as a tree that knows where each node came from.
 *
 * Scalars stay text, so "0010", "1e3" and "off" mean what the key that holds them says. Refused:
 * a repeated key, a key that is not a scalar, a second document, and a file that is too large or
 * too deep once its aliases are expanded. Encodings are those of text_file.h. */
#ifndef SEGSIM_RENDER_GLASS_YAML_TREE_H
#define SEGSIM_RENDER_GLASS_YAML_TREE_H

#include "sim/quantity.h"

enum { TREE_MOST_BYTES = 4 << 20, TREE_MOST_DEPTH = 32, TREE_MOST_NODES = 1000000 };

enum node_kind { NODE_SCALAR, NODE_LIST, NODE_MAP };

struct node {
    enum node_kind kind;
    const char *path;
    int line, column; /* from 1 */
    bool cite_column; /* in errors */
    const char *text; /* "" unless a scalar */
    bool quoted;      /* or a block: anything but a plain scalar */
    int count;
    const struct node **items; /* a list's elements, or a map's values */
    const struct node **keys;  /* a map's keys, in the file's order */
};

struct yaml_tree;

/* NULL on failure. `text` is UTF-8, and `path` only names it. */
struct yaml_tree *yaml_tree_parse(const char *text, const char *path, struct error *error);

/* From now on, errors about its nodes begin "file:line:column: ". */
void yaml_tree_cite_columns(struct yaml_tree *tree);

/* Never NULL: an empty file is an empty scalar. Nodes live as long as their tree. */
const struct node *yaml_tree_root(const struct yaml_tree *tree);
void yaml_tree_free(struct yaml_tree *tree);

/* The value of a key; NULL if there is none, or if `map` is NULL or not a map. */
const struct node *node_get(const struct node *map, const char *key);

/* Nothing, "~" or "null", without quotes. */
bool node_is_null(const struct node *node);

/* Where one value may stand for a list of one: any node that is not a list is its only element. */
int node_length(const struct node *node);
const struct node *node_at(const struct node *node, int index);

/* `return NODE_FAIL(node, error, ...)` gives "file:line: ...". */
void node_error(const struct node *node, struct error *error, const char *format, ...)
    PRINTF_LIKE(3, 4);
#define NODE_FAIL(...) (node_error(__VA_ARGS__), false)

/* Puts "file:line: " before a message that a lower layer wrote. Returns false. */
bool node_blame(const struct node *node, struct error *error);

/* In these, `what` names the node in the message: "glass", "a step". */
bool node_expect(const struct node *node, enum node_kind kind, const char *what,
                 struct error *error);

/* Wants a map with no key outside `known`, which ends with NULL. Suggests the nearest. */
bool node_check_keys(const struct node *map, const char *const *known, const char *what,
                     struct error *error);

/* Each of these leaves its result alone if `node` is NULL. Integers are decimal, 0x or 0b. */
bool node_integer(const struct node *node, const char *what, int least, int most, int *value,
                  struct error *error);
bool node_boolean(const struct node *node, const char *what, bool *value, struct error *error);
bool node_quantity(const struct node *node, const char *what, enum quantity kind, int64_t *value,
                   struct error *error);

#endif
