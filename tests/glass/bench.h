/* Panels and boards for the glass's tests. */
#ifndef SEGSIM_TESTS_GLASS_BENCH_H
#define SEGSIM_TESTS_GLASS_BENCH_H

#include "chips/outputs.h"
#include "render/draw/open.h"
#include "render/glass/text.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#define SIX_DIGIT source_path("scenarios/examples/panels/six-digit.csv")
#define TEN_CHARACTER source_path("scenarios/examples/panels/ten-character.csv")

static inline const struct part *part_named(const char *name)
{
    struct error error;
    return name ? part_find(name, &error) : NULL;
}

/* Each call replaces the panel of the last. */
static inline const struct panel *open_panel(const char *path, const char *chip)
{
    static struct panel kept;
    struct error error;
    struct panel *panel = panel_open(path, part_named(chip), &error);
    if (!panel)
        print_error("%s\n", error.message);
    assert_non_null(panel);
    kept = *panel;
    panel_free(panel);
    return &kept;
}

static inline const struct panel *open_table(const char *text, const char *chip)
{
    return open_panel(scratch_file("t.csv", text), chip);
}

static inline const char *refusal(const char *path, const char *chip)
{
    struct error error;
    assert_null(panel_open(path, part_named(chip), &error));
    return text_of("%s", error.message);
}

/* "1A=0.3 1B=0.2": each segment with its SEG and COM. */
static inline const char *wiring_of(const struct panel *panel)
{
    const char *text = "";
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *s = &panel->segments[i];
        text = text_of("%s%s%s=%d.%d", text, i ? " " : "", s->name, s->seg, s->com);
    }
    return text;
}

/* Names with blanks between them. */
static inline struct segment_map lighting(const struct panel *panel, const char *names)
{
    struct segment_map map = {{0}};
    struct error error;
    for (size_t length; (length = strcspn(names, " ")); names += length + (names[length] == ' '))
        assert_true(panel_select(panel, text_of("%.*s", (int)length, names), &map, &error));
    return map;
}

static inline struct segment_map map_of_ram(const struct part *part, const char *hex)
{
    struct segment_map map = {{0}};
    for (int i = 0; hex[i]; i++) {
        int address = part_first_address(part) + i;
        uint64_t nibble = strtoul((char[]){hex[i], '\0'}, NULL, 16);
        for (int bit = 0; bit < 4; bit++)
            map.rows[part_com_of(part, address, bit)] |= (nibble >> bit & 1)
                                                         << part_seg_of(part, address);
    }
    return map;
}

static inline const char *reading(const struct panel *panel, struct segment_map lit)
{
    return text_of("%s", panel_read_text(panel, &lit).s);
}

#endif
