/* Loading: tells the three kinds of file apart, and reads the panel file that joins them. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "render/glass/build.h"
#include "sim/text.h"

enum { MOST_TABLE_BYTES = 1 << 20, MOST_PANEL_BYTES = 16 << 20 /* it may be artwork */ };

const char *const panel_file_keys[] = {"version", "name",    "chip",   "table",   "artwork", "rows",
                                       "glass",   "colours", "wiring", "strokes", NULL};
const char *const panel_glass_keys[] = {"volts", "duty", "bias", NULL};
const char *const panel_colour_keys[] = {"background", "segments", "bezel", NULL};

static bool read_table(struct panel *panel, const struct text_file *file, struct error *error)
{
    if (!pin_table_read(panel, file->text, error))
        return false;
    for (int i = 0; file->guessed && i < panel->segment_count; i++) {
        const struct segment *segment = &panel->segments[i];
        for (const char *c = segment->name; *c; c++) {
            if ((unsigned char)*c >= 0x80) {
                panel_note(panel,
                           "%s:%d: read as %s, which gives '%s'; if that is wrong, save the "
                           "file as UTF-8",
                           panel->table_path, segment->file_line, file->guessed, segment->name);
                return true;
            }
        }
    }
    return true;
}

static bool read_path(const struct panel *panel, const struct node *node, const char *what,
                      char path[PATH_SIZE], struct error *error)
{
    if (!node)
        return true;
    if (!node_expect(node, NODE_SCALAR, what, error))
        return false;
    if (node_is_null(node) || !node->text[0] || strcmp(node->text, "-") == 0 ||
        !path_beside(path, panel->path, node->text))
        return NODE_FAIL(node, error, "%s is not a usable path; give a file's name", what);
    return true;
}

static bool load_table(struct panel *panel, const struct node *node, struct error *error)
{
    struct text_file file;
    if (!text_file_read_bytes(&file, panel->table_path, MOST_TABLE_BYTES, error))
        return node_blame(node, error);
    bool done =
        text_file_decode(&file, panel->table_path, error) && read_table(panel, &file, error);
    free(file.text);
    return done;
}

/* "1/4" gives 4. */
static bool read_fraction(const struct node *node, const char *what, int least, int most,
                          int *denominator, struct error *error)
{
    if (!node)
        return true;
    const char *slash = node->text[0] == '1' ? node->text + 1 + strspn(node->text + 1, " ") : "";
    int number = *slash == '/' ? label_number(slash, "/") : NONE;
    if (number < least || number > most)
        return NODE_FAIL(node, error, "%s is '%.40s'; give a fraction from 1/%d to 1/%d", what,
                         node->text, least, most);
    *denominator = number;
    return true;
}

static bool read_rating(struct glass_rating *rating, const struct node *glass, struct error *error)
{
    const struct node *volts = node_get(glass, "volts");
    int64_t mv = 0;
    if (!node_check_keys(glass, panel_glass_keys, "glass", error) ||
        !node_quantity(volts, "volts", QUANTITY_VOLTAGE, &mv, error))
        return false;
    if (volts && (mv < 1000 || mv > 15000))
        return NODE_FAIL(volts, error,
                         "volts is %s; give the glass's operating voltage, from 1 V "
                         "to 15 V",
                         voltage_text(mv).s);
    rating->mv = (int)mv;
    return read_fraction(node_get(glass, "duty"), "duty", 2, 16, &rating->commons, error) &&
           read_fraction(node_get(glass, "bias"), "bias", 2, 5, &rating->bias, error);
}

static bool read_colour(const struct node *colours, const char *key, uint32_t *colour,
                        struct error *error)
{
    const struct node *node = node_get(colours, key);
    if (!node)
        return true;
    const char *hex = node->text + (node->text[0] == '#');
    size_t length = strspn(hex, "0123456789abcdefABCDEF");
    if (hex[length] || (length != 3 && length != 6))
        return NODE_FAIL(node, error,
                         "%s is not a colour; write it as \"#B4C0A4\", with the quotes", key);
    uint32_t value = (uint32_t)strtoul(hex, NULL, 16);
    *colour =
        length == 6 ? value : ((value & 0xF00) << 8 | (value & 0xF0) << 4 | (value & 0xF)) * 17;
    return true;
}

static bool read_colours(struct panel_colours *colours, const struct node *node,
                         struct error *error)
{
    return node_check_keys(node, panel_colour_keys, "colours", error) &&
           read_colour(node, "background", &colours->background, error) &&
           read_colour(node, "segments", &colours->segments, error) &&
           read_colour(node, "bezel", &colours->bezel, error);
}

static bool read_identity(struct panel *panel, const struct node *root, struct error *error)
{
    const struct node *name = node_get(root, "name"), *chip = node_get(root, "chip");
    if ((name && !node_expect(name, NODE_SCALAR, "name", error)) ||
        (chip && !node_expect(chip, NODE_SCALAR, "chip", error)))
        return false;
    if (name)
        text_append(panel->name, sizeof panel->name, "%.*s", (int)strcspn(name->text, "\n"),
                    name->text);
    const struct part *part = chip ? part_find(chip->text, error) : NULL;
    if (part)
        text_append(panel->chip, sizeof panel->chip, "%s", part->name);
    return !chip || part || node_blame(chip, error);
}

static bool finish(struct panel *panel, artwork_reader *reader, const struct node *rows,
                   struct error *error)
{
    if (reader && panel->artwork_path[0] && !reader(panel, error))
        return false;
    if (panel->segment_count == 0)
        return FAIL(error,
                    "%s: no segment is wired; give its shapes data-seg and data-com, or "
                    "join it to a pin table in a panel file",
                    panel->artwork_path);
    return panel_find_digits(panel, error) && panel_arrange(panel, rows, error);
}

static bool read_panel_file(struct panel *panel, const struct node *root, artwork_reader *reader,
                            struct error *error)
{
    const struct node *version = node_get(root, "version"), *table = node_get(root, "table");
    const struct node *glass = node_get(root, "glass"), *colours = node_get(root, "colours");
    const struct node *wiring = node_get(root, "wiring"), *artwork = node_get(root, "artwork");
    const struct node *strokes = node_get(root, "strokes");
    if (version && label_number(version->text, "") != 1)
        return NODE_FAIL(version, error,
                         "version '%.20s' is not known; this segsim reads version 1",
                         version->text);
    if (!node_check_keys(root, panel_file_keys, "a panel file", error) ||
        !read_identity(panel, root, error) ||
        !read_path(panel, table, "table", panel->table_path, error) ||
        !read_path(panel, artwork, "artwork", panel->artwork_path, error))
        return false;
    if (!table && !artwork)
        return NODE_FAIL(root, error,
                         "a panel file needs a table or artwork; add 'table: FILE.csv'");
    return (!glass || read_rating(&panel->rating, glass, error)) &&
           (!colours || read_colours(&panel->colours, colours, error)) &&
           (!strokes || panel_read_lettering(panel, strokes, error)) &&
           (!table || load_table(panel, table, error)) &&
           (!wiring || panel_read_wiring(panel, wiring, error)) &&
           finish(panel, reader, node_get(root, "rows"), error);
}

static bool ends_with(const char *path, const char *ending)
{
    size_t length = strlen(path), wanted = strlen(ending);
    return length >= wanted && strcasecmp(path + length - wanted, ending) == 0;
}

static bool has_key_line(const char *text, const char *key)
{
    for (const char *at = strstr(text, key); at; at = strstr(at + 1, key)) {
        const char *after = at + strlen(key);
        if ((at == text || strchr("\n {\"'", at[-1])) && after[strspn(after, "\"' ")] == ':')
            return true;
    }
    return false;
}

/* A title such as "Pin table: LCD-7" is why a file's name has a say. */
static bool is_panel_file(const char *text, const char *path)
{
    if (ends_with(path, ".yaml") || ends_with(path, ".yml"))
        return true;
    if (ends_with(path, ".csv") || ends_with(path, ".tsv"))
        return false;
    return has_key_line(text, "table") || has_key_line(text, "artwork") ||
           has_key_line(text, "version");
}

static bool is_artwork(const char *text)
{
    return text[strspn(text, " \t\r\n")] == '<' && strstr(text, "svg");
}

static bool read_any(struct panel *panel, struct text_file *file, artwork_reader *reader,
                     struct error *error)
{
    /* XML declares its own encoding, which may be one that only its parser knows. */
    if (!is_artwork(file->text) && !text_file_decode(file, panel->path, error))
        return false;
    if (is_artwork(file->text)) {
        if (strcmp(panel->path, "-") == 0)
            return FAIL(error, "-: artwork cannot come from standard input; give its path");
        memcpy(panel->artwork_path, panel->path, PATH_SIZE);
        return finish(panel, reader, NULL, error);
    }
    if (!is_panel_file(file->text, panel->path)) {
        memcpy(panel->table_path, panel->path, PATH_SIZE);
        return read_table(panel, file, error) && finish(panel, reader, NULL, error);
    }
    struct yaml_tree *tree = yaml_tree_parse(file->text, panel->path, error);
    bool done = tree && read_panel_file(panel, yaml_tree_root(tree), reader, error);
    yaml_tree_free(tree);
    return done;
}

struct panel *panel_load(const char *path, artwork_reader *reader, struct error *error)
{
    struct text_file file;
    if (!text_file_read_bytes(&file, path, MOST_PANEL_BYTES, error))
        return NULL;
    struct panel *panel = panel_new();
    if (panel)
        text_append(panel->path, sizeof panel->path, "%s", path);
    else
        error_set(error, "%s: out of memory", path);
    bool done = panel && read_any(panel, &file, reader, error);
    free(file.text);
    if (!done) {
        panel_free(panel);
        return NULL;
    }
    const char *slash = strrchr(path, '/'), *base = slash ? slash + 1 : path;
    if (!panel->name[0])
        text_append(panel->name, sizeof panel->name, "%.*s", (int)strcspn(base, ".\n"), base);
    text_clean(panel->name);
    return panel;
}
