/* `text`, `lit`, `dark` and `rms`: what the glass shows. */
#include <string.h>

#include "chips/outputs.h"
#include "render/glass/text.h"
#include "scenarios/runner/golden.h"
#include "scenarios/runner/values.h"
#include "sim/names.h"
#include "sim/text.h"

enum { NAMES_SHOWN = 24 };

bool text_expect(const struct node *node, const char *what, struct error *error)
{
    return (node->kind == NODE_SCALAR && !node_is_null(node)) ||
           NODE_FAIL(node, error, "%s needs a text; write it like \"12.5\", or \"\" for none",
                     what);
}

bool segments_read(const struct panel *panel, const struct node *names, struct segment_map *map,
                   struct error *error)
{
    for (int i = 0; i < node_length(names); i++) {
        const struct node *name = node_at(names, i);
        if (!value_text(name, "a segment", "1A or SEG9.COM2", error))
            return false;
        if (panel_select(panel, name->text, map, error))
            continue;
        /* panel_select suggests only the names of a real glass. */
        struct nearest_name nearest = {.typed = name->text};
        for (int j = 0; panel->is_grid && j < panel->segment_count; j++)
            nearest_name_offer(&nearest, panel->segments[j].name);
        if (nearest.best && nearest.distance <= 2)
            error_append(error, "; did you mean '%s'?", nearest.best);
        return node_blame(name, error);
    }
    return true;
}

/* The picture of what was expected starts as what is lit; each expectation corrects its part. */
static struct segment_map *wanted_map(struct run *run)
{
    if (!run->result->wants_other_segments)
        run->result->wanted = board_lit(run->board);
    run->result->wants_other_segments = true;
    return &run->result->wanted;
}

struct quoted_text {
    char s[512];
};

static struct quoted_text quoted(const char *text)
{
    struct quoted_text result = {"\""};
    for (; *text; text += *text == '\n') {
        int length = (int)strcspn(text, "\n");
        text_append(result.s, sizeof result.s, "%.*s%s", length, text, text[length] ? "\\n" : "");
        text += length;
    }
    text_append(result.s, sizeof result.s, "\"");
    return result;
}

bool expect_text(struct run *run, const struct node *node)
{
    const struct panel *panel = run_panel(run);
    if (!panel || !text_expect(node, "text", run->error))
        return false;
    if (panel->digit_count == 0)
        return NODE_FAIL(node, run->error,
                         "text needs a glass with digits; give 'panel', with strokes named 1A, "
                         "1B and so on");
    if (!run->board)
        return true;
    struct segment_map lit = board_lit(run->board);
    if (panel_shows_text(panel, &lit, node->text))
        return true;
    struct glass_text actual = panel_read_text(panel, &lit);
    run_mismatch(run, node, "text", quoted(node->text).s, quoted(actual.s).s);
    struct error unused; /* a text that the glass cannot show has no picture */
    if (panel_write_text(panel, node->text, &lit, &unused))
        *wanted_map(run) = lit;
    return true;
}

struct names_text segments_text(const struct panel *panel, const struct segment_map *map)
{
    struct segment_names names;
    panel_names(panel, map, &names);
    struct names_text text = {""};
    int count = names.count;
    for (int i = 0; i < names.count && i < NAMES_SHOWN; i++)
        text_append(text.s, sizeof text.s, "%s%s", i ? " " : "", names.names[i]);
    for (int com = 0; com < MOST_COMMONS; com++)
        for (int seg = 0; seg < MOST_SEGMENTS; seg++)
            if (segment_map_has(map, seg, com) && !segment_map_has(&panel->visible, seg, com) &&
                count++ < NAMES_SHOWN)
                text_append(text.s, sizeof text.s, "%sSEG%d.COM%d", count > 1 ? " " : "", seg, com);
    if (count > NAMES_SHOWN)
        text_append(text.s, sizeof text.s, " and %d more", count - NAMES_SHOWN);
    return text;
}

/* `all` and `others` are words only on their own; in a list they would be names. */
static bool read_segments(struct run *run, const struct node *node, const char *opposite_key,
                          const struct panel *panel, struct segment_map *map)
{
    bool others = name_equal(node->text, "others");
    if (node_length(node) == 0)
        return NODE_FAIL(node, run->error,
                         "an empty list expects nothing; name segments, or write '%s: all'",
                         opposite_key);
    if (!others && !name_equal(node->text, "all"))
        return segments_read(panel, node, map, run->error);
    const struct node *opposite = node_get(run->step->items[0], opposite_key);
    if (others && (!opposite || name_equal(opposite->text, "others")))
        return NODE_FAIL(node, run->error,
                         "'others' means those that '%s' does not name; add it, or write 'all'",
                         opposite_key);
    struct segment_map named = {{0}};
    if (others && !segments_read(panel, opposite, &named, run->error))
        return false;
    for (int com = 0; com < MOST_COMMONS; com++)
        map->rows[com] = panel->visible.rows[com] & ~named.rows[com];
    return true;
}

static bool check_segments(struct run *run, const struct node *node, bool on)
{
    const struct panel *panel = run_panel(run);
    struct segment_map named = {{0}};
    if (!panel || !read_segments(run, node, on ? "dark" : "lit", panel, &named))
        return false;
    if (!run->board)
        return true;
    struct segment_map wrong = board_lit(run->board);
    uint64_t any = 0;
    for (int com = 0; com < MOST_COMMONS; com++) {
        wrong.rows[com] = named.rows[com] & (on ? ~wrong.rows[com] : wrong.rows[com]);
        any |= wrong.rows[com];
    }
    if (!any)
        return true;
    struct segment_map *wanted = wanted_map(run);
    for (int com = 0; com < MOST_COMMONS; com++)
        wanted->rows[com] = (wanted->rows[com] & ~wrong.rows[com]) | (on ? wrong.rows[com] : 0);
    struct names_text names = segments_text(panel, &wrong);
    char expected[500] = "";
    char actual[500] = "";
    text_append(expected, sizeof expected, "%s: %s", on ? "lit" : "dark",
                node->kind == NODE_LIST ? segments_text(panel, &named).s : node->text);
    text_append(actual, sizeof actual, "%s: %s", on ? "dark" : "lit", names.s);
    run_mismatch(run, node, "segments", expected, actual);
    return true;
}

bool expect_lit(struct run *run, const struct node *node)
{
    return check_segments(run, node, true);
}

bool expect_dark(struct run *run, const struct node *node)
{
    return check_segments(run, node, false);
}

bool expect_rms(struct run *run, const struct node *node)
{
    const struct panel *panel = run_panel(run);
    if (!panel || !entries_expect(node, "rms", "{SEG0.COM0: 1.4V}", run->error))
        return false;
    for (int i = 0; i < node->count; i++) {
        struct segment_map named = {{0}};
        struct tolerance volts;
        if (!segments_read(panel, node->keys[i], &named, run->error) ||
            !tolerance_read(node->items[i], "rms", QUANTITY_VOLTAGE, &volts, run->error))
            return false;
        if (!run->board)
            continue;
        int com = 0;
        while (com < MOST_COMMONS - 1 && !named.rows[com])
            com++;
        struct picture picture = picture_selected(run->board);
        char subject[96] = "";
        text_append(subject, sizeof subject, "RMS voltage of %.64s", node->keys[i]->text);
        tolerance_compare(run, node->items[i], subject, QUANTITY_VOLTAGE, volts,
                          picture_rms_mv(&picture, __builtin_ctzll(named.rows[com]), com));
    }
    return true;
}
