/* segsim preview's report, as text or JSON. */
#include <stdlib.h>
#include <string.h>

#include "chips/outputs.h"
#include "cli/json.h"
#include "cli/preview.h"
#include "cli/print_findings.h"
#include "cli/print_ram.h"
#include "cli/terminal.h"
#include "render/glass/crystal.h"
#include "render/glass/optics.h"
#include "render/glass/sketch.h"
#include "render/glass/text.h"
#include "sim/text.h"

/* Where one segment is, or one bit that has none. */
struct place {
    const char *name; /* NULL if the glass has nothing there */
    int seg, com, address;
};

struct places {
    int count;
    struct place items[PANEL_MOST_SEGMENTS + MOST_SEGMENTS * MOST_COMMONS];
};

static void find_places(const struct panel *panel, const struct segment_map *map,
                        struct places *places)
{
    const struct part *part = &panel->part;
    places->count = 0;
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *s = &panel->segments[i];
        if (segment_lit(s, map))
            places->items[places->count++] =
                (struct place){s->name, s->seg, s->com, part_address(part, s->seg, s->com)};
    }
    for (int seg = 0; seg < MOST_SEGMENTS; seg++)
        for (int com = 0; com < MOST_COMMONS; com++)
            if (segment_map_has(map, seg, com) && !segment_map_has(&panel->visible, seg, com))
                places->items[places->count++] =
                    (struct place){NULL, seg, com, part_address(part, seg, com)};
}

static struct bus_frame frame_for(const struct part *part, const struct place *place)
{
    uint8_t nibble = (uint8_t)(1 << place->com % 4);
    return bus_frame_write(part, place->address, &nibble, 1);
}

static void print_places(const struct preview *preview, const struct picture *picture)
{
    const struct part *part = &preview->panel->part;
    struct places places;
    find_places(preview->panel, &preview->listed, &places);
    if (places.count == 0)
        return;
    print_heading("Segments");
    printf("  %-11s %7s %3s %7s  %-19s %s\n", "Pins", "Address", "Bit", "RMS", "Frame for it alone",
           "Name");
    for (int i = 0; i < places.count; i++) {
        const struct place *place = &places.items[i];
        char pins[24];
        snprintf(pins, sizeof pins, "SEG%d.COM%d", place->seg, place->com);
        printf("  %-11s %7s %3d %5.2f V  %-19s %s\n", pins,
               part_address_text(part, place->address).s, place->com % 4,
               picture_rms_mv(picture, place->seg, place->com) / 1000, frame_for(part, place).wire,
               place->name ? place->name : "(none)");
    }
    if (part->bus == BUS_I2C)
        puts("  A data byte's top bit is COM0, and its low four bits go to the next address.");
}

static void print_drive(const struct panel *panel, const struct picture *picture)
{
    if (!picture->driven)
        return;
    struct contrast contrast = contrast_of(panel->rating, picture);
    printf("  Drive  1/%d duty, 1/%d bias, %s: lit %.2f V RMS (%.0f %% dark), unlit %.2f V (%.0f "
           "%%)\n",
           picture->commons, picture->bias, voltage_text(picture->vop_mv).s, contrast.on_mv / 1000,
           100 * contrast.on, contrast.off_mv / 1000, 100 * contrast.off);
}

void preview_print(const struct preview *preview)
{
    const struct panel *panel = preview->panel;
    struct segment_map lit = board_lit(&preview->board);
    struct picture picture = board_coming_picture(&preview->board);
    printf("%s%s on %s%s\n\n", style(STYLE_BOLD), panel->is_grid ? "Every SEG by COM" : panel->name,
           panel->part.name, style(STYLE_PLAIN));
    char *sketch = panel_sketch(
        panel, &lit, (struct sketch_options){2, terminal_width(), terminal_has_colour()});
    fputs(sketch ? sketch : "", stdout);
    free(sketch);
    struct glass_text text = panel_read_text(panel, &lit);
    for (const char *row = text.s; *row; row += *row == '\n') {
        int length = (int)strcspn(row, "\n");
        printf("  %-6s \"%.*s\"\n", row == text.s ? "Text" : "", length, row);
        row += length;
    }
    print_drive(panel, &picture);
    print_places(preview, &picture);
    print_ram(&preview->board);
    print_heading(panel->part.bus == BUS_I2C
                      ? "I2C transfers (bytes in hex, from the address byte)"
                      : "Bus frames (bits in the order sent, each frame inside one /CS low)");
    for (int i = 0; i < PREVIEW_FRAMES; i++) {
        printf("  %s%s%s\n    ", style(STYLE_DIM), preview->frames[i].meaning, style(STYLE_PLAIN));
        print_wrapped(4, preview->frames[i].wire);
    }
    print_findings(&preview->findings, 0);
}

static json_t *json_places(const struct preview *preview, const struct segment_map *map)
{
    struct picture picture = board_coming_picture(&preview->board);
    struct places places;
    find_places(preview->panel, map, &places);
    json_t *list = json_array();
    for (int i = 0; i < places.count; i++) {
        const struct place *place = &places.items[i];
        json_array_append_new(
            list, json_pack("{ss? si si si si sb so ss}", "name", place->name, "seg", place->seg,
                            "com", place->com, "address", place->address, "bit", place->com % 4,
                            "lit", segment_map_has(&picture.on, place->seg, place->com), "rms_v",
                            json_rounded(picture_rms_mv(&picture, place->seg, place->com) / 1000),
                            "wire", frame_for(&preview->panel->part, place).wire));
    }
    return list;
}

void preview_print_json(const struct preview *preview)
{
    const struct panel *panel = preview->panel;
    struct segment_map lit = board_lit(&preview->board);
    struct segment_names names;
    panel_names(panel, &lit, &names);
    json_t *lit_names = json_array(), *bus = json_array();
    for (int i = 0; i < names.count; i++)
        json_array_append_new(lit_names, json_user_text(names.names[i]));
    for (int i = 0; i < PREVIEW_FRAMES; i++)
        json_array_append_new(bus, json_pack("{ss ss}", "meaning", preview->frames[i].meaning,
                                             "wire", preview->frames[i].wire));
    json_print(json_pack("{si ss si ss so ss so so so}", "schema", 1, "chip", panel->part.name,
                         "ram_first", part_first_address(&panel->part), "ram",
                         ram_text(&preview->board.ram, &panel->part).s, "lit", lit_names, "text",
                         panel_read_text(panel, &lit).s, "segments",
                         json_places(preview, &preview->listed), "bus", bus, "findings",
                         json_findings(&preview->findings)));
}
