/* The default grid, and looking segments up. */
#include "render/glass/panel.h"

#include <string.h>
#include <strings.h>

#include "render/glass/build.h"
#include "sim/capture/out_file.h"
#include "sim/names.h"
#include "sim/text.h"

struct panel *panel_grid(const struct part *part)
{
    struct panel *panel = panel_new();
    if (!panel)
        return NULL;
    struct error unused; /* a part's own pins always fit */
    panel->is_grid = true;
    text_append(panel->name, sizeof panel->name, "%s", part->name);
    for (int seg = part->first_seg; seg < part->first_seg + part->segments; seg++) {
        for (int com = 0; com < part->commons; com++) {
            struct segment segment = {.cell = panel->segment_count};
            segment.seg_line =
                panel_add_line(panel, (struct panel_line){false, seg, NONE, seg, false});
            segment.com_line =
                panel_add_line(panel, (struct panel_line){true, com, NONE, com, false});
            char name[32] = "";
            text_append(name, sizeof name, "SEG%d.COM%d", seg, com);
            panel_add_segment(panel, name, segment, &unused);
        }
    }
    panel_fit(panel, part, &unused);
    return panel;
}

bool panel_spared_by(const struct panel *panel, const char *output, struct error *error)
{
    const char *paths[] = {panel->path, panel->table_path, panel->artwork_path};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        if (paths[i][0] && !out_file_spares(output, paths[i], error))
            return false;
    return true;
}

static const struct segment *find_in_digit(const struct panel *panel, const char *name)
{
    int number = NONE;
    bool letter_first;
    unsigned strokes = stroke_name_parse(name, &number, &letter_first);
    enum segment_kind kind = strokes ? SEGMENT_STROKE : SEGMENT_POINT;
    if (!strokes)
        number = point_name_parse(name);
    for (int i = 0; number != NONE && i < panel->segment_count; i++) {
        const struct segment *segment = &panel->segments[i];
        if (segment->kind == kind && segment->strokes == strokes &&
            panel->digits[segment->digit].number == number)
            return segment;
    }
    return NULL;
}

const struct segment *panel_find(const struct panel *panel, const char *name)
{
    /* "mA" and "MA" may both be icons, so the closest spelling wins. */
    const struct segment *best = NULL;
    int best_score = 0;
    for (int i = 0; i < panel->segment_count; i++) {
        const char *known = panel->segments[i].name;
        int score = !strcmp(name, known)       ? 3
                    : !strcasecmp(name, known) ? 2
                                               : name_equal(name, known);
        if (score > best_score) {
            best = &panel->segments[i];
            best_score = score;
        }
    }
    return best ? best : find_in_digit(panel, name);
}

const struct segment *panel_at(const struct panel *panel, int seg, int com,
                               const struct segment *previous)
{
    const struct segment *segment = previous ? previous + 1 : panel->segments;
    for (; segment < panel->segments + panel->segment_count; segment++)
        if (segment->seg == seg && segment->com == com)
            return segment;
    return NULL;
}

/* "SEG9.COM2", in either order, with any of ".:/ " or nothing between. */
static bool parse_pins(const char *name, int *seg, int *com)
{
    size_t length = strcspn(name, "0123456789");
    length += strspn(name + length, "0123456789");
    char first[24] = "";
    text_append(first, sizeof first, "%.*s", (int)length, name);
    const char *second = name + length + strspn(name + length, ".:/, ");
    *seg = (int)max_i64(label_number(first, "SEG"), label_number(second, "SEG"));
    *com = (int)max_i64(label_number(first, "COM"), label_number(second, "COM"));
    return *seg != NONE && *com != NONE;
}

bool panel_select(const struct panel *panel, const char *name, struct segment_map *map,
                  struct error *error)
{
    const struct segment *found = panel_find(panel, name);
    const struct part *part = &panel->part;
    struct nearest_name nearest = {.typed = name};
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *segment = &panel->segments[i];
        if (!found)
            nearest_name_offer(&nearest, segment->name);
        else if (strcmp(segment->name, found->name) == 0)
            map->rows[segment->com] |= UINT64_C(1) << segment->seg;
    }
    if (found)
        return true;
    int seg, com, last_seg = part->first_seg + part->segments - 1;
    if (parse_pins(name, &seg, &com)) {
        if (seg < part->first_seg || seg > last_seg || com >= part->commons)
            return FAIL(error, "%s has no %.40s; its pins are SEG%d..SEG%d and COM0..COM%d",
                        part->name, name, part->first_seg, last_seg, part->commons - 1);
        map->rows[com] |= UINT64_C(1) << seg;
        return true;
    }
    error_set(error, "the glass has no segment '%.60s'; ", name);
    if (panel->is_grid)
        error_append(error, "without a panel, name pins as in SEG%d.COM0", part->first_seg);
    else if (nearest.best)
        error_append(error, "did you mean '%s'?", nearest.best);
    else
        error_append(error, "use a name from the panel, or pins as in SEG%d.COM0", part->first_seg);
    return false;
}

void panel_names(const struct panel *panel, const struct segment_map *map,
                 struct segment_names *names)
{
    names->count = 0;
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *segment = &panel->segments[i];
        /* Namesakes are neighbours. */
        if (segment_lit(segment, map) &&
            !(names->count && strcmp(names->names[names->count - 1], segment->name) == 0))
            names->names[names->count++] = segment->name;
    }
}

struct ram panel_ram(const struct panel *panel, const struct segment_map *map)
{
    const struct part *part = &panel->part;
    struct ram ram = {{0}, {0}};
    for (int seg = part->first_seg; seg < part->first_seg + part->segments; seg++) {
        for (int com = 0; com < part->commons; com++) {
            int address = part_address(part, seg, com);
            bool on = segment_map_has(map, seg, com);
            ram.cells[address] |= (uint8_t)(on << com % 4);
            ram.written[address] |= on || segment_map_has(&panel->visible, seg, com);
        }
    }
    return ram;
}
