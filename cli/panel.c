/* segsim panel: check a layout, or write it as a C header or as artwork to edit. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/chip_options.h"
#include "cli/commands.h"
#include "cli/json.h"
#include "cli/panel_header.h"
#include "cli/print_panel.h"
#include "cli/terminal.h"
#include "render/draw/artwork.h"
#include "render/draw/artwork_lint.h"
#include "render/draw/auto_art.h"
#include "sim/capture/out_file.h"
#include "sim/text.h"

static void print_problems(const struct panel *panel, const struct part *part,
                           const struct problems *problems)
{
    static const enum style styles[] = {STYLE_CYAN, STYLE_YELLOW, STYLE_RED};
    int icons = 0;
    for (int i = 0; i < panel->segment_count; i++)
        icons += panel->segments[i].kind == SEGMENT_ICON;
    printf("%s%s on %s%s: %d segment%s, making %d digit%s and %d icon%s\n", style(STYLE_BOLD),
           panel->name, part->name, style(STYLE_PLAIN), panel->segment_count,
           plural(panel->segment_count), panel->digit_count, plural(panel->digit_count), icons,
           plural(icons));
    for (int i = 0; i < problems->count; i++) {
        const struct problem *problem = &problems->items[i];
        printf("\n  %s%s%s %s\n    ", style(styles[problem->severity]),
               severity_name(problem->severity), style(STYLE_PLAIN), problem->code);
        print_wrapped(4, problem->message);
    }
    if (problems->count == MOST_PROBLEMS)
        printf("\n  Only the first %d are listed.\n", MOST_PROBLEMS);
    if (problems->errors || problems->warnings)
        printf("\n%d error%s, %d warning%s\n", problems->errors, plural(problems->errors),
               problems->warnings, plural(problems->warnings));
    else
        printf("\n%sNo problems found.%s\n", style(STYLE_GREEN), style(STYLE_PLAIN));
}

static void print_json(const struct panel *panel, const struct part *part,
                       const struct problems *problems)
{
    json_t *list = json_array();
    for (int i = 0; i < problems->count; i++) {
        const struct problem *problem = &problems->items[i];
        json_array_append_new(list, json_pack("{ss ss so}", "code", problem->code, "severity",
                                              severity_name(problem->severity), "message",
                                              json_user_text(problem->message)));
    }
    json_print(json_pack("{si ss si si so}", "schema", 1, "chip", part->name, "segment_count",
                         panel->segment_count, "digit_count", panel->digit_count, "problems",
                         list));
}

static int check(const struct args *args, struct panel *panel, const struct part *part)
{
    struct problems problems = {0};
    struct error error;
    if (panel_fit(panel, part, &error))
        panel_lint_wiring(panel, &problems);
    else
        problems_add(&problems, SEVERITY_ERROR, "no-such-pin", "%s", error.message);
    panel_lint_names(panel, &problems);
    if (!artwork_lint(panel, &problems, &error))
        return print_failure(&error);
    for (int i = 0; i < panel->note_count; i++)
        problems_add(&problems, SEVERITY_NOTE, "assumed", "%s", panel->notes[i].s);
    if (args_flag(args, "json"))
        print_json(panel, part, &problems);
    else
        print_problems(panel, part, &problems);
    return problems.errors ? EXIT_FAILED : EXIT_FINE;
}

/* The drawing is there to be edited, so one that differs may hold hours of work. */
static bool spares_edits(const char *path, const char *svg, struct error *error)
{
    struct stat status;
    if (strcmp(path, "-") == 0 || stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
        status.st_size == 0)
        return true;
    struct text_file old;
    bool read = text_file_read_bytes(&old, path, strlen(svg) + 1, error);
    bool same = read && strcmp(old.text, svg) == 0;
    if (read)
        free(old.text);
    return same ||
           FAIL(error,
                "%s: exists, and any edits in it would be lost; remove it, or choose another name",
                path);
}

static bool write_art(FILE *out, const char *path, const struct panel *panel, struct error *error)
{
    char *svg = auto_art(panel);
    if (!svg)
        return FAIL(error, "out of memory");
    bool spared = spares_edits(path, svg, error);
    if (spared)
        fputs(svg, out);
    free(svg);
    return spared;
}

static int write_out(const struct args *args, struct panel *panel, const struct part *part,
                     bool art)
{
    const char *path = args_value(args, "o"), *prefix = args_value(args, "prefix");
    struct out_file file = {0};
    struct error error;
    if (!path)
        path = "-";
    bool done = panel_fit(panel, part, &error) && panel_spared_by(panel, path, &error) &&
                out_file_open(&file, path, &error) &&
                (art ? write_art(file.stream, path, panel, &error)
                     : panel_header_write(file.stream, panel, prefix ? prefix : "lcd", &error)) &&
                out_file_commit(&file, &error);
    out_file_discard(&file);
    if (!done)
        return print_failure(&error);
    print_panel_doubts(panel);
    if (!art && !args_flag(args, "chip") && !panel->chip[0])
        fprintf(stderr, "The addresses are for a %s; give --chip for another part.\n", part->name);
    return EXIT_FINE;
}

static bool check_usage(const struct args *args, struct error *error)
{
    static const struct {
        const char *option, *actions;
    } uses[] = {{"json", "check"}, {"o", "header and art"}, {"prefix", "header"}};
    const char *action = args->operands[0];
    if (strcmp(action, "check") != 0 && strcmp(action, "header") != 0 && strcmp(action, "art") != 0)
        return FAIL(error, "segsim panel: unknown action '%.40s'; use check, header or art",
                    action);
    for (size_t i = 0; i < COUNT_OF(uses); i++)
        if (args_flag(args, uses[i].option) && !strstr(uses[i].actions, action))
            return FAIL(error, "segsim panel %s: %s%s is only for %s; leave it out", action,
                        uses[i].option[1] ? "--" : "-", uses[i].option, uses[i].actions);
    return true;
}

static int run(const struct args *args)
{
    struct error error;
    struct panel *panel = check_usage(args, &error)
                              ? panel_load(args->operands[1], artwork_add_segments, &error)
                              : NULL;
    struct board_config config;
    int status;
    if (!panel || !chip_options_read(args, panel_default_part(panel), &config, &error))
        status = print_failure(&error);
    else if (strcmp(args->operands[0], "check") == 0)
        status = check(args, panel, &config.part);
    else
        status = write_out(args, panel, &config.part, strcmp(args->operands[0], "art") == 0);
    panel_free(panel);
    return status;
}

static const struct option options[] = {
    {"chip", "PART", "The driver (default: the panel file's, or the smallest that fits)"},
    {"quirk", "NAME=VALUE", "The other reading of an unsettled behaviour, such as first-seg"},
    {"json", NULL, "check: one JSON object in place of the text"},
    {"o", "FILE", "header, art: where to write (default: standard output)"},
    {"prefix", "NAME", "header: what every C name starts with (default: lcd)"},
    {0},
};

const struct command panel_command = {
    .name = "segsim panel",
    .operands = "check|header|art PANEL",
    .summary = "Check a layout, or write it as a C header or an editable SVG.",
    .details =
        "PANEL is a pin table, a panel file or SVG artwork. 'check' looks for a bit or a name "
        "used twice, a digit that lacks a stroke, a pin that the chip does not have, and "
        "shapes or wires that lack each other; it exits 1 if it finds an error. 'header' "
        "writes C99 with each segment's address and bit, a font, and functions that print "
        "text. 'art' writes the automatic drawing, to refine in Inkscape.",
    .least_operands = 2,
    .most_operands = 2,
    .groups = (const struct option_group[]){{"Options", options}, {0}},
    .examples = "segsim panel check glass.csv --chip vk0256\n"
                "segsim panel header glass.csv --chip vk0256 -o glass.h\n"
                "segsim panel art glass.csv -o glass.svg",
    .run = run,
};
