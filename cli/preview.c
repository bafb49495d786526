/* segsim preview: writes a picture to a simulated chip over its bus, and shows the glass. */
#include "cli/preview.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "chips/diagnosis.h"
#include "cli/chip_options.h"
#include "cli/commands.h"
#include "cli/pictures.h"
#include "cli/print_panel.h"
#include "cli/terminal.h"
#include "cli/waves.h"
#include "render/draw/artwork.h"
#include "render/glass/build.h"
#include "render/glass/diagnosis.h"
#include "render/glass/text.h"
#include "sim/text.h"

static bool blame(const char *option, struct error *error)
{
    error_prefix(error, "--%s: ", option);
    return false;
}

static bool read_ram(const struct part *part, const char *hex, struct segment_map *map,
                     struct error *error)
{
    int count = 0;
    for (const char *c = hex; *c; c++) {
        if (strchr(" _\t\n", *c))
            continue;
        if (*c != '-' && !isxdigit((unsigned char)*c))
            return FAIL(error,
                        "'%.40s' is not RAM; give one hex digit for each address from %s, as "
                        "in F0A5",
                        hex, part_address_text(part, part_first_address(part)).s);
        if (count == part_address_count(part))
            return FAIL(error,
                        "%s has only %d addresses with pins; give no more hex digits than that",
                        part->name, count);
        int address = part_first_address(part) + count++;
        uint64_t nibble = strtoul((const char[]){*c, '\0'}, NULL, 16);
        for (int bit = 0; bit < 4; bit++)
            map->rows[part_com_of(part, address, bit)] |= (nibble >> bit & 1)
                                                          << part_seg_of(part, address);
    }
    return true;
}

static bool read_names(const struct panel *panel, const char *list, struct segment_map *map,
                       struct error *error)
{
    struct segment_map whole = *map; /* "SEG9,COM2", or a name with a comma in it */
    if (panel_select(panel, list, &whole, error)) {
        *map = whole;
        return true;
    }
    for (list += strspn(list, ", "); *list; list += strspn(list, ", ")) {
        char name[2 * SEGMENT_NAME_SIZE] = "";
        size_t length = strcspn(list, ",");
        text_append(name, sizeof name, "%.*s", (int)length, list);
        if (!panel_select(panel, name, map, error))
            return false;
        list += length;
    }
    return true;
}

/* A shell makes it awkward to type the line break between rows, so "\n" stands for one. */
static bool read_text(const struct panel *panel, const char *typed, struct segment_map *map,
                      struct error *error)
{
    char *text = strdup(typed), *out = text;
    if (!text)
        return FAIL(error, "out of memory");
    for (; *typed; typed++) {
        bool is_break = typed[0] == '\\' && typed[1] == 'n';
        *out++ = (char)(is_break ? '\n' : *typed);
        typed += is_break;
    }
    *out = '\0';
    bool done = panel_write_text(panel, text, map, error);
    free(text);
    return done;
}

static void add_map(struct segment_map *map, const struct segment_map *more)
{
    for (int com = 0; com < MOST_COMMONS; com++)
        map->rows[com] |= more->rows[com];
}

/* What to light, with `text` if it is not NULL. */
static bool compose(const struct args *args, struct preview *preview, const char *text,
                    struct segment_map *map, struct error *error)
{
    const struct panel *panel = preview->panel;
    const char *ram = args_value(args, "ram");
    *map = (struct segment_map){{0}};
    if (ram && !read_ram(&panel->part, ram, map, error))
        return blame("ram", error);
    if (text && !read_text(panel, text, map, error))
        return blame("text", error);
    int cursor = 0;
    for (const char *list; (list = args_next_value(args, "on", &cursor));)
        if (!read_names(panel, list, &preview->listed, error))
            return blame("on", error);
    add_map(map, &preview->listed);
    if (args_flag(args, "all") || !(ram || text || args_flag(args, "on")))
        add_map(map, &panel->visible);
    return true;
}

/* Takes "1/3" or "3", from `least` to `most`. */
static bool read_fraction(const struct args *args, const char *option, const struct part *part,
                          int least, int most, int *value, struct error *error)
{
    const char *text = args_value(args, option);
    if (!text) {
        *value = (int)max_i64(least, min_i64(most, *value));
        return true;
    }
    *value = label_number(text, strncmp(text, "1/", 2) == 0 ? "1/" : "");
    if (*value >= least && *value <= most)
        return true;
    error_set(error, "--%s: %s cannot drive at '%.20s'; it has", option, part->name, text);
    for (int choice = least; choice <= most; choice++)
        error_append(error, "%s 1/%d", choice == least ? "" : choice < most ? "," : " and", choice);
    return false;
}

/* As the glass is rated, as far as the part can. */
static bool choose_drive(const struct args *args, struct preview *preview, struct error *error)
{
    const struct panel *panel = preview->panel;
    const struct part *part = &panel->part;
    int commons = panel->rating.commons, bias = panel->rating.bias ? panel->rating.bias : 3;
    for (int com = 0; com < MOST_COMMONS; com++)
        if (panel->visible.rows[com])
            commons = (int)max_i64(commons, com + 1);
    bool eight = part->commons > 4;
    if (!read_fraction(args, "duty", part, part_has(part, PART_BIAS_COMMAND) ? 2 : part->commons,
                       part->commons, &commons, error) ||
        !read_fraction(args, "bias", part, eight ? 4 : 2, eight ? 4 : 3, &bias, error))
        return false;
    preview->frames[0] = bus_frame_setup(part, commons, bias);
    preview->frames[2] = bus_frame_display_on(part, bias);
    return true;
}

/* Each --text in turn, for a second. */
static bool play(const struct args *args, struct preview *preview, struct error *error)
{
    const struct part *part = &preview->panel->part;
    struct board *board = &preview->board;
    int cursor = 0, first = part_first_address(part);
    const char *text = args_next_value(args, "text", &cursor);
    bus_frame_play(&preview->frames[0], board);
    for (bool lit = false; text || !lit; lit = true) {
        struct segment_map map;
        if (!compose(args, preview, text, &map, error))
            return false;
        struct ram ram = panel_ram(preview->panel, &map);
        preview->frames[1] =
            bus_frame_write(part, first, ram.cells + first, part_address_count(part));
        if (lit)
            board_wait(board, PS_PER_S);
        bus_frame_play(&preview->frames[1], board);
        if (!lit)
            bus_frame_play(&preview->frames[2], board);
        text = args_next_value(args, "text", &cursor);
    }
    return true;
}

/* The frames are preview's own, so what they do to the bus is not the user's concern. */
static void diagnose(struct preview *preview)
{
    struct findings *findings = &preview->findings;
    board_diagnose(&preview->board, findings);
    int kept = 0;
    for (int i = 0; i < findings->count; i++) {
        enum finding_code code = findings->items[i].code;
        if (code == FINDING_SUPPLY_RANGE || code == FINDING_UNDRIVEN_COM)
            findings->items[kept++] = findings->items[i];
    }
    findings->count = kept;
    panel_diagnose(preview->panel, &preview->board, findings);
}

static bool set_up(const struct args *args, struct preview *preview, struct error *error)
{
    struct board_config config;
    if (args->operand_count) {
        preview->panel = panel_load(args->operands[0], artwork_add_segments, error);
        if (!preview->panel ||
            !chip_options_read(args, panel_default_part(preview->panel), &config, error) ||
            !panel_fit(preview->panel, &config.part, error))
            return false;
    } else if (!args_flag(args, "chip")) {
        return FAIL(error, "segsim preview: give a panel, or --chip for a grid of SEG by COM\n"
                           "See 'segsim preview --help'.");
    } else {
        if (!chip_options_read(args, NULL, &config, error))
            return false;
        preview->panel = panel_grid(&config.part);
        if (!preview->panel)
            return FAIL(error, "out of memory");
    }
    print_panel_doubts(preview->panel);
    board_init(&preview->board, &config);
    preview->board.visible = preview->panel->visible;
    return choose_drive(args, preview, error);
}

static int run(const struct args *args)
{
    struct preview *preview = calloc(1, sizeof *preview);
    struct pictures pictures = {0};
    struct waves_job waves = {0};
    struct error error = {"out of memory"};
    bool done = preview && set_up(args, preview, &error) &&
                pictures_start(&pictures, args, NULL, preview->panel, &preview->board, &error) &&
                waves_job_begin(&waves, args, preview->panel, &preview->board, &error) &&
                play(args, preview, &error) &&
                waves_job_finish(&waves, &preview->board, NULL, &error) &&
                pictures_finish(&pictures, &preview->board, true, &error);
    pictures_free(&pictures);
    waves_job_free(&waves);
    if (done) {
        diagnose(preview);
        if (args_flag(args, "segments"))
            add_map(&preview->listed, &preview->panel->visible);
        if (args_flag(args, "json"))
            preview_print_json(preview);
        else
            preview_print(preview);
    }
    if (preview)
        panel_free(preview->panel);
    free(preview);
    return done ? EXIT_FINE : print_failure(&error);
}

static const struct option content_options[] = {
    {"text", "TEXT", "Text for the digits, with \\n between rows; repeat it to animate a --gif"},
    {"on", "NAME,...", "Segments to light and look up, by name or as in SEG9.COM2"},
    {"ram", "HEX", "RAM from its first address, one hex digit for each"},
    {"all", NULL, "Every segment (the default)"},
    {0},
};

static const struct option drive_options[] = {
    {"duty", "1/N", "On a part that can choose (default: as the glass is rated)"},
    {"bias", "1/N", "Likewise"},
    {0},
};

static const struct option output_options[] = {
    {"segments", NULL, "Look up every segment: pins, address, bit and RMS voltage"},
    {"json", NULL, "One JSON object in place of the text report"},
    {0},
};

const struct command preview_command = {
    .name = "segsim preview",
    .operands = "PANEL [--chip PART]",
    .summary = "Show a layout without hardware, with the RAM and bus frames that light it.",
    .details =
        "PANEL is a pin table, a panel file or SVG artwork; with only --chip, the glass is a "
        "grid of SEG by COM. Without --chip, the part is the panel file's, or the smallest "
        "that fits.",
    .most_operands = 1,
    .groups = (const struct option_group[]){{"What to light", content_options},
                                            {"Chip", chip_options},
                                            {"Drive", drive_options},
                                            {"Report", output_options},
                                            {"Pictures", picture_options},
                                            {NULL, waves_options},
                                            {0}},
    .examples = "segsim preview glass.csv --text 12.5 --on BAT1,BAT2 --png glass.png\n"
                "# How do I set SEG9, COM2?\n"
                "segsim preview --chip vkl076 --on SEG9.COM2\n"
                "# What would too low a VLCD look like?\n"
                "segsim preview glass.panel.yaml --vlcd 2.5V --png dim.png",
    .run = run,
};
