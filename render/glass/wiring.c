/* From the glass's lines to a chip's pins. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "render/glass/build.h"
#include "sim/names.h"
#include "sim/text.h"

/* "SEG3", "COM0..COM3", "SEG9..27" or "5..16". */
struct pin_range {
    const char *prefix; /* "SEG", "COM", or "" for glass pins */
    int first, count, step;
};

static bool parse_range(const char *text, struct pin_range *range)
{
    static const char *const prefixes[] = {"SEG", "COM", "", "PIN"};
    struct range_text ends = range_split(text);
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        int first = label_number(ends.first, prefixes[i]);
        int last = (int)max_i64(label_number(ends.last, prefixes[i]), label_number(ends.last, ""));
        if (first != NONE && last != NONE) {
            const char *prefix = i < 2 ? prefixes[i] : "";
            *range =
                (struct pin_range){prefix, first, abs(last - first) + 1, last < first ? -1 : 1};
            return true;
        }
    }
    return false;
}

static struct panel_line *find_line(struct panel *panel, const char *prefix, int number)
{
    for (int i = 0; i < panel->line_count; i++) {
        struct panel_line *line = &panel->lines[i];
        if (prefix[0] ? line->is_com == (prefix[0] == 'C') && line->number == number
                      : line->glass_pin == number)
            return line;
    }
    return NULL;
}

/* A range of chip pins, or "NC", which stands for `open_count` pins. */
static bool read_target(const struct node *value, int open_count, struct pin_range *to,
                        struct error *error)
{
    if (!node_expect(value, NODE_SCALAR, "a chip pin", error))
        return false;
    *to = (struct pin_range){"", NOT_CONNECTED, open_count, 0};
    return name_equal(value->text, "NC") || !strcasecmp(value->text, "N/C") ||
           (parse_range(value->text, to) && to->prefix[0]) ||
           NODE_FAIL(value, error,
                     "'%.40s' is not a pin of the chip; write it as in SEG9, COM0 or SEG9..SEG20, "
                     "or NC for none",
                     value->text);
}

/* Wires the first pin of each range. */
static bool wire_up(struct panel *panel, const struct node *key, struct pin_range from,
                    struct pin_range to, struct error *error)
{
    struct panel_line *line = find_line(panel, from.prefix, from.first);
    if (!line)
        return NODE_FAIL(key, error,
                         "the table has no %s%d; wiring goes from the table's "
                         "headings to the chip's pins",
                         from.prefix[0] ? from.prefix : "pin ", from.first);
    if (to.prefix[0] && line->is_com != (to.prefix[0] == 'C'))
        return NODE_FAIL(key, error, "%s is a %s line; it cannot go to a %s pin",
                         panel_line_text(line).s, line->is_com ? "COM" : "SEG", to.prefix);
    if (line->wired != NONE)
        return NODE_FAIL(key, error, "%s is wired twice; keep one", panel_line_text(line).s);
    line->wired = to.first;
    return true;
}

static bool read_wire(struct panel *panel, const struct node *key, const struct node *value,
                      struct error *error)
{
    struct pin_range from, to;
    if (!parse_range(key->text, &from))
        return NODE_FAIL(key, error,
                         "'%.40s' is not a pin of the glass; write it as the table "
                         "does, as in SEG3, COM1, 7 or 5..16",
                         key->text);
    bool is_list = value->kind == NODE_LIST;
    int open_count = is_list ? 1 : from.count, count = 0;
    for (int i = 0; i < node_length(value); i++) {
        if (!read_target(node_at(value, i), open_count, &to, error))
            return false;
        count += to.count;
    }
    if (from.count != count)
        return NODE_FAIL(key, error, "%s is %d pin%s but %s is %d; make them match", key->text,
                         from.count, plural(from.count), is_list ? "its list" : value->text, count);
    for (int i = 0; i < node_length(value); i++) {
        if (!read_target(node_at(value, i), open_count, &to, error))
            return false;
        for (; to.count > 0; to.count--, to.first += to.step, from.first += from.step)
            if (!wire_up(panel, key, from, to, error))
                return false;
    }
    return true;
}

static void set_aside_unconnected(struct panel *panel)
{
    int kept = 0;
    for (int i = 0; i < panel->segment_count; i++) {
        struct segment segment = panel->segments[i];
        if (panel->lines[segment.seg_line].wired == NOT_CONNECTED ||
            panel->lines[segment.com_line].wired == NOT_CONNECTED)
            memcpy(panel->unconnected[panel->unconnected_count++], segment.name, SEGMENT_NAME_SIZE);
        else
            panel->segments[kept++] = segment;
    }
    panel->segment_count = kept;
}

bool panel_read_wiring(struct panel *panel, const struct node *wiring, struct error *error)
{
    if (!node_expect(wiring, NODE_MAP, "wiring", error))
        return false;
    for (int i = 0; i < wiring->count; i++)
        if (!read_wire(panel, wiring->keys[i], wiring->items[i], error))
            return false;
    set_aside_unconnected(panel);
    if (panel->unconnected_count && !panel->segment_count)
        return NODE_FAIL(wiring, error, "wiring leaves every segment unconnected; wire some");
    /* Once some glass pins are wired by hand, the order of the rest says nothing. */
    bool by_hand = false;
    for (int i = 0; i < panel->line_count; i++)
        by_hand |= !panel->lines[i].is_com && panel->lines[i].wired >= 0;
    for (int i = 0; by_hand && i < panel->segment_count; i++) {
        const struct panel_line *line = &panel->lines[panel->segments[i].seg_line];
        if (line->number == NONE && line->wired == NONE)
            return NODE_FAIL(wiring, error, "wiring leaves out %s, which has %s; add it",
                             panel_line_text(line).s, panel->segments[i].name);
    }
    return true;
}

static bool counts_from_one(const struct panel *panel, bool is_com)
{
    int lowest = NONE;
    for (int i = 0; i < panel->line_count; i++) {
        const struct panel_line *line = &panel->lines[i];
        if (line->is_com == is_com && !line->from_artwork &&
            (lowest == NONE || line->number < lowest))
            lowest = line->number;
    }
    return lowest == 1;
}

static int chip_pin(const struct panel *panel, const struct part *part, int index)
{
    const struct panel_line *line = &panel->lines[index];
    if (line->wired != NONE)
        return line->wired;
    if (line->number != NONE)
        return line->number - (line->is_com && counts_from_one(panel, true));
    int pin = part->first_seg;
    for (int i = 0; i < panel->line_count; i++)
        pin += panel->lines[i].number == NONE && panel->lines[i].wired != NOT_CONNECTED &&
               panel->lines[i].glass_pin < line->glass_pin;
    return pin;
}

static bool part_has_pin(const struct part *part, bool is_com, int pin)
{
    return is_com ? pin < part->commons
                  : pin >= part->first_seg && pin < part->first_seg + part->segments;
}

/* The SEG lines, or the COM lines, that have segments on them. */
struct usage {
    int count, lacking;
    int lowest, highest;                 /* indexes of lines, by their chip pins */
    int lowest_lacking, highest_lacking; /* chip pins */
    const struct segment *stranded;      /* one that is on a pin that the part lacks */
    bool in_order, by_hand;
};

static struct usage survey(const struct panel *panel, const struct part *part, bool is_com)
{
    struct usage usage = {.lowest_lacking = INT32_MAX};
    bool seen[PANEL_MOST_LINES] = {false};
    for (int i = 0; i < panel->segment_count; i++) {
        int index = is_com ? panel->segments[i].com_line : panel->segments[i].seg_line;
        if (seen[index])
            continue;
        seen[index] = true;
        int pin = chip_pin(panel, part, index);
        if (!usage.count || pin < chip_pin(panel, part, usage.lowest))
            usage.lowest = index;
        if (!usage.count++ || pin > chip_pin(panel, part, usage.highest))
            usage.highest = index;
        usage.by_hand |= panel->lines[index].wired != NONE;
        usage.in_order |= panel->lines[index].wired == NONE && panel->lines[index].number == NONE;
        if (part_has_pin(part, is_com, pin))
            continue;
        if (!usage.lacking++)
            usage.stranded = &panel->segments[i];
        usage.lowest_lacking = (int)min_i64(usage.lowest_lacking, pin);
        usage.highest_lacking = (int)max_i64(usage.highest_lacking, pin);
    }
    return usage;
}

static bool check_pins(const struct panel *panel, const struct part *part, bool is_com,
                       struct error *error)
{
    struct usage usage = survey(panel, part, is_com);
    if (!usage.stranded)
        return true;
    const char *kind = is_com ? "COM" : "SEG";
    int first = is_com ? 0 : part->first_seg, count = is_com ? part->commons : part->segments;
    int line = is_com ? usage.stranded->com_line : usage.stranded->seg_line;
    error_set(error, "%s:%d: %s is on %s%d, which %s does not have: its %s pins are %s%d..%s%d",
              segment_file(panel, usage.stranded), usage.stranded->file_line, usage.stranded->name,
              kind, chip_pin(panel, part, line), part->name, kind, kind, first, kind,
              first + count - 1);
    if (usage.lacking > 1)
        error_append(error, " (%d lines miss them, from %s%d to %s%d)", usage.lacking, kind,
                     usage.lowest_lacking, kind, usage.highest_lacking);
    int lowest = panel->lines[usage.lowest].number, highest = panel->lines[usage.highest].number;
    if (usage.count > count)
        error_append(error, "; the glass needs %d, so choose a larger chip", usage.count);
    else if (usage.by_hand || usage.in_order || highest - lowest >= count)
        error_append(error, "; correct the pin, or the wiring in the panel file");
    else
        error_append(error,
                     "; if those are the glass's own numbers, give a panel file with "
                     "'wiring: {%s%d..%s%d: %s%d..%s%d}'",
                     kind, lowest, kind, highest, kind, first, kind, first + highest - lowest);
    return false;
}

static void note_guesses(struct panel *panel, const struct part *part)
{
    struct usage segs = survey(panel, part, false), coms = survey(panel, part, true);
    if (segs.in_order)
        panel_note(panel,
                   "%s: glass pins %d..%d are taken as wired in order to SEG%d..SEG%d; if "
                   "the board differs, give 'wiring' in a panel file",
                   panel->table_path, panel->lines[segs.lowest].glass_pin,
                   panel->lines[segs.highest].glass_pin, chip_pin(panel, part, segs.lowest),
                   chip_pin(panel, part, segs.highest));
    if (counts_from_one(panel, true) && !segs.by_hand && part->first_seg == 0 &&
        counts_from_one(panel, false))
        panel_note(panel,
                   "%s: SEG1 is taken as the chip's SEG1, though the COM lines count from 1; if it "
                   "is the chip's SEG0, give 'wiring' in a panel file",
                   panel->table_path);
    /* COM1..COM4 on a part with four can mean nothing else. */
    int highest = panel->lines[coms.highest].number;
    if (counts_from_one(panel, true) && !coms.by_hand && highest < part->commons)
        panel_note(panel,
                   "%s: COM1..COM%d are taken as the chip's COM0..COM%d; if they are the "
                   "chip's own names, add an empty COM0 line",
                   panel->table_path, highest, highest - 1);
}

bool panel_fit(struct panel *panel, const struct part *part, struct error *error)
{
    if (!check_pins(panel, part, true, error) || !check_pins(panel, part, false, error))
        return false;
    panel->part = *part;
    panel->visible = (struct segment_map){{0}};
    for (int i = 0; i < panel->segment_count; i++) {
        struct segment *segment = &panel->segments[i];
        segment->seg = chip_pin(panel, part, segment->seg_line);
        segment->com = chip_pin(panel, part, segment->com_line);
        panel->visible.rows[segment->com] |= UINT64_C(1) << segment->seg;
    }
    note_guesses(panel, part);
    return true;
}

const struct part *panel_default_part(const struct panel *panel)
{
    struct error unused;
    if (panel->chip[0])
        return part_find(panel->chip, &unused);
    const struct part *best = NULL;
    int best_cost = INT32_MAX;
    for (int i = 0; part_at(i); i++) {
        const struct part *part = part_at(i);
        int lacking = survey(panel, part, true).lacking + survey(panel, part, false).lacking;
        /* The duty matters most, then having a datasheet of its own, then the size. */
        int cost = lacking * 100000 + part->commons * 1000 + part->relative * 200 +
                   part_has(part, PART_FIRST_SEG_ASSUMED) * 100 + part->segments;
        if (cost < best_cost) {
            best = part;
            best_cost = cost;
        }
    }
    return best;
}
