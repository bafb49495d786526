#include "scenarios/runner/values.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "render/glass/build.h"
#include "sim/names.h"
#include "sim/text.h"

enum { MOST_TABLE_ROWS = 32, NIBBLES_SHOWN = 128 };

bool table_check_keys(const struct node *map, key_function *key, const char *what,
                      struct error *error)
{
    const char *known[MOST_TABLE_ROWS + 1] = {NULL};
    for (size_t i = 0; i < MOST_TABLE_ROWS && key(i); i++)
        known[i] = key(i);
    if (!node_check_keys(map, known, what, error))
        return false;
    return map->count > 0 ||
           NODE_FAIL(map, error, "%s is empty; give a key such as %s", what, known[0]);
}

size_t table_index(key_function *key, const char *name)
{
    size_t index = 0;
    while (strcmp(key(index), name) != 0)
        index++;
    return index;
}

const char *value_text(const struct node *node, const char *what, const char *example,
                       struct error *error)
{
    if (node->kind == NODE_SCALAR && node->text[0] && !node_is_null(node))
        return node->text;
    node_error(node, error, "%s %s; write it like %s", what,
               node->kind == NODE_SCALAR ? "is empty" : "must be a single value", example);
    return NULL;
}

const struct node *value_needed(const struct node *map, const char *key, const char *what,
                                struct error *error)
{
    const struct node *value = node_get(map, key);
    if (!value)
        node_error(map, error, "%s has no '%s'; add it", what, key);
    return value;
}

bool value_path(const struct node *node, const char *what, char path[PATH_SIZE],
                struct error *error)
{
    const char *name = value_text(node, what, "a path from this file's folder", error);
    if (!name)
        return false;
    /* A scenario never reads standard input. */
    return path_beside(path, node->path, strcmp(name, "-") == 0 ? "./-" : name) ||
           NODE_FAIL(node, error, "the path of %s is too long; shorten it", what);
}

bool value_either(const struct node *node, const char *what, const char *const words[2],
                  bool *second, struct error *error)
{
    if (!node)
        return true;
    *second = name_equal(node->text, words[1]);
    return *second || name_equal(node->text, words[0]) ||
           NODE_FAIL(node, error, "%s is '%.40s'; give %s or %s", what, node->text, words[0],
                     words[1]);
}

bool entries_expect(const struct node *node, const char *what, const char *example,
                    struct error *error)
{
    return (node->kind == NODE_MAP && node->count > 0) ||
           NODE_FAIL(node, error, "%s needs names with values; write it like %s", what, example);
}

bool nibbles_read(const struct node *node, const char *what, const char *extra,
                  struct nibbles *nibbles, struct error *error)
{
    const char *text = value_text(node, what, "F0A5, a hex digit for each address", error);
    if (!text)
        return false;
    /* 0xF0 is a byte to its writer, who may not mean F first; and where X is allowed it is both. */
    if (strncmp(text, "0x", 2) == 0 && isxdigit((unsigned char)text[2]))
        return NODE_FAIL(node, error,
                         "%s is '%.40s'; leave out the 0x: it is a hex digit for each address, "
                         "the lowest address first",
                         what, text);
    nibbles->count = 0;
    for (const char *c = text; *c && nibbles->count < MOST_ITEMS; c++) {
        int digit = toupper((unsigned char)*c);
        if (isxdigit(digit) || strchr(extra, digit))
            nibbles->digits[nibbles->count++] = (char)digit;
        else if (!strchr(" _\t\n", digit))
            return NODE_FAIL(node, error, "%s is '%.40s'; give a hex digit for each address%s%s",
                             what, text, strchr(extra, 'X') ? ", X for any" : "",
                             strchr(extra, '-') ? ", - for never written" : "");
    }
    nibbles->digits[nibbles->count] = '\0';
    return nibbles->count > 0 || NODE_FAIL(node, error, "%s has no digits; give some", what);
}

unsigned nibble_value(char digit)
{
    return (unsigned)(digit <= '9' ? digit - '0' : digit - 'A' + 10);
}

char nibble_digit(unsigned value)
{
    return "0123456789ABCDEF"[value & 15];
}

void nibbles_compare(struct run *run, const struct node *node, const char *subject, int address,
                     const struct nibbles *expected, const char *actual)
{
    int at = 0;
    while (at < expected->count &&
           (expected->digits[at] == 'X' || expected->digits[at] == actual[at]))
        at++;
    if (at == expected->count)
        return;
    int from = at - at % NIBBLES_SHOWN;
    int shown = (int)min_i64(expected->count - from, NIBBLES_SHOWN);
    char title[96] = "";
    char wanted[NIBBLES_SHOWN + 1] = "";
    char found[NIBBLES_SHOWN + 64] = "";
    text_append(title, sizeof title, "%s from address %s", subject,
                part_address_text(run->part, address + from).s);
    text_append(wanted, sizeof wanted, "%.*s", shown, expected->digits + from);
    text_append(found, sizeof found, "%.*s", shown, actual + from);
    if (expected->count > 1)
        text_append(found, sizeof found, " (first differs at address %s)",
                    part_address_text(run->part, address + at).s);
    run_mismatch(run, node, title, wanted, found);
}

bool address_read(const struct run *run, const struct node *map, int *address)
{
    const struct part *part = run->part;
    int bits =
        part->bus == BUS_I2C ? 5 + part_has(part, PART_SIXTH_ADDRESS_BIT) : part->address_bits;
    char what[48] = "";
    text_append(what, sizeof what, "the address on %s", part->name);
    *address = part_first_address(part);
    return node_integer(node_get(map, "address"), what, 0, (1 << bits) - 1, address, run->error);
}

static bool find_lcd_pin(const struct part *part, const char *name, struct any_pin *pin)
{
    int com = label_number(name, "COM");
    int seg = label_number(name, "SEG");
    *pin = com != NONE ? (struct any_pin){COM_PIN, com, ""} : (struct any_pin){SEG_PIN, seg, ""};
    text_append(pin->label, sizeof pin->label, "%s%d", com != NONE ? "COM" : "SEG", pin->number);
    return com != NONE ? com < part->commons
                       : seg >= part->first_seg && seg < part->first_seg + part->segments;
}

bool pin_read(const struct run *run, const struct node *key, unsigned logic, bool lcd,
              struct any_pin *pin)
{
    const struct part *part = run->part;
    enum pin found;
    logic &= part_pins(part);
    bool known = pin_find(key->text, &found);
    if (known && (logic & PIN_BIT(found))) {
        *pin = (struct any_pin){LOGIC_PIN, (int)found, ""};
        text_append(pin->label, sizeof pin->label, "%s", pin_label(found));
        return true;
    }
    if (lcd && find_lcd_pin(part, key->text, pin))
        return true;

    struct nearest_name nearest = {.typed = key->text};
    char names[160] = "";
    for (int i = 0; i < PIN_COUNT; i++) {
        if (logic & PIN_BIT(i)) {
            nearest_name_offer(&nearest, pin_name((enum pin)i));
            text_append(names, sizeof names, "%s%s", names[0] ? ", " : "", pin_name((enum pin)i));
        }
    }
    if (lcd)
        text_append(names, sizeof names, ", COM0..COM%d, SEG%d..SEG%d", part->commons - 1,
                    part->first_seg, part->first_seg + part->segments - 1);
    node_error(key, run->error, "%s has no %s '%.40s'; ", part->name, lcd ? "pin" : "input",
               key->text);
    if (nearest.best && !known)
        error_append(run->error, "did you mean '%s'? It has %s", nearest.best, names);
    else
        error_append(run->error, "it has %s", names);
    return false;
}

bool level_read(const struct node *node, const char *what, bool may_release, enum drive *drive,
                struct error *error)
{
    static const char *const words[][2] = {
        [DRIVE_LOW] = {"0", "low"}, [DRIVE_HIGH] = {"1", "high"}, [DRIVE_RELEASED] = {"z", "z"}};
    for (int i = 0; i < 2 + may_release; i++) {
        *drive = (enum drive)i;
        if (strcasecmp(node->text, words[i][0]) == 0 || strcasecmp(node->text, words[i][1]) == 0)
            return true;
    }
    return NODE_FAIL(node, error, "the level of %s is '%.40s'; give %s", what, node->text,
                     may_release ? "0, 1, or z to release it" : "0 or 1");
}
