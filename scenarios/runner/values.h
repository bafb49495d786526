/* The small notations inside a scenario's values. Errors name the node. */
#ifndef SEGSIM_SCENARIOS_RUNNER_VALUES_H
#define SEGSIM_SCENARIOS_RUNNER_VALUES_H

#include "scenarios/runner/run.h"

/* Wants a map of at least one entry, whose keys all come from `key`. */
bool table_check_keys(const struct node *map, key_function *key, const char *what,
                      struct error *error);

/* The index of a name that table_check_keys has passed. */
size_t table_index(key_function *key, const char *name);

/* A scalar that is not empty; NULL on failure. `example` is for the message. */
const char *value_text(const struct node *node, const char *what, const char *example,
                       struct error *error);

/* The value of a key that must be there; NULL on failure. */
const struct node *value_needed(const struct node *map, const char *key, const char *what,
                                struct error *error);

/* A file, as seen from the scenario's folder. */
bool value_path(const struct node *node, const char *what, char path[PATH_SIZE],
                struct error *error);

/* One of two words; leaves `second` alone if `node` is NULL. */
bool value_either(const struct node *node, const char *what, const char *const words[2],
                  bool *second, struct error *error);

/* Hex digits in upper case, without their blanks. Also 'X' for any, and '-' for never written. */
struct nibbles {
    int count;
    char digits[MOST_ITEMS + 1];
};

/* `extra` is those of "X-" that are allowed. */
bool nibbles_read(const struct node *node, const char *what, const char *extra,
                  struct nibbles *nibbles, struct error *error);
unsigned nibble_value(char digit);
char nibble_digit(unsigned value);

/* Notes a mismatch, naming the first address that differs. */
void nibbles_compare(struct run *run, const struct node *node, const char *subject, int address,
                     const struct nibbles *expected, const char *actual);

/* The map's `address`, or the first that has a pin. */
bool address_read(const struct run *run, const struct node *map, int *address);

/* "64Hz" (within 1 %), "64Hz +- 5%", "64Hz +- 2Hz", "44Hz..80Hz", "at most 9uA", "at least 3V". */
struct tolerance {
    double least, most; /* in the quantity's own unit */
    bool implied;       /* the 1 % */
};

bool tolerance_read(const struct node *node, const char *what, enum quantity kind,
                    struct tolerance *tolerance, struct error *error);

/* Notes a mismatch unless `actual` is within the tolerance that `node` gave. */
void tolerance_compare(struct run *run, const struct node *node, const char *subject,
                       enum quantity kind, struct tolerance tolerance, double actual);

/* A text for the digits, which may be "" but not left out. */
bool text_expect(const struct node *node, const char *what, struct error *error);

/* Adds a name, or a list of them, to `map`. `names` may be NULL. */
bool segments_read(const struct panel *panel, const struct node *names, struct segment_map *map,
                   struct error *error);

struct names_text {
    char s[480];
};

/* By the glass's names where it has them; a long list is cut. */
struct names_text segments_text(const struct panel *panel, const struct segment_map *map);

/* A logic pin, or a COM or SEG pin by its number. */
struct any_pin {
    enum { LOGIC_PIN, COM_PIN, SEG_PIN } kind;
    int number;
    char label[12];
};

/* Finds a pin that the part has: a logic pin among `logic`, or with `lcd` a COM or SEG pin. */
bool pin_read(const struct run *run, const struct node *key, unsigned logic, bool lcd,
              struct any_pin *pin);

/* 0, 1, low or high; with `may_release` also z. */
bool level_read(const struct node *node, const char *what, bool may_release, enum drive *drive,
                struct error *error);

/* Wants a map of at least one entry, whose keys are the user's to choose. */
bool entries_expect(const struct node *node, const char *what, const char *example,
                    struct error *error);

#endif
