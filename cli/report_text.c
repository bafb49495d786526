/* The text report: the glass first, because that is what the user came to see. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/print_findings.h"
#include "cli/print_ram.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "render/glass/sketch.h"
#include "render/glass/text.h"
#include "sim/text.h"

static void print_title(const struct report *report)
{
    const struct board *board = report->board;
    printf("%s", style(STYLE_BOLD));
    print_clean(stdout, report->input);
    printf("%s on %s at %s: %" PRId64 " frame%s in %s\n", style(STYLE_PLAIN),
           board->config.part.name, voltage_text(board->config.vdd_mv).s, board->history.frames,
           plural(board->history.frames), duration_text(report_duration_ps(report)).s);
    char line[1024] = "";
    text_append(line, sizeof line, "%s", report->source);
    const char *separator = "; ";
    for (int pin = 0; pin < PIN_COUNT; pin++) {
        if (report->channels[pin]) {
            text_append(line, sizeof line, "%s%s=%s", separator, pin_name((enum pin)pin),
                        report->channels[pin]);
            separator = ", ";
        }
    }
    if (report->channels_guessed)
        text_append(line, sizeof line, " (worked out from their activity; --map overrides it)");
    fputs(style(STYLE_DIM), stdout);
    print_wrapped(0, line);
    fputs(style(STYLE_PLAIN), stdout);
}

static void print_glass(const struct report *report)
{
    struct segment_map lit = board_lit(report->board);
    char *sketch = panel_sketch(
        report->panel, &lit, (struct sketch_options){2, terminal_width(), terminal_has_colour()});
    printf("\n%s", sketch ? sketch : "");
    free(sketch);
    struct explanation why = board_why_blank(report->board);
    struct glass_text text = panel_read_text(report->panel, &lit);
    if (why.s[0]) {
        printf("\n  %sBlank:%s %s.\n", style(STYLE_BOLD), style(STYLE_PLAIN), why.s);
    } else if (report->panel->digit_count > 0) {
        printf("\n  Reads \"");
        for (const char *c = text.s; *c; c++)
            *c == '\n' ? fputs("\" / \"", stdout) : putchar(*c);
        puts("\"");
    }
}

/* With `all`, the dark ones too. */
static void print_segments(const struct report *report, bool all)
{
    const struct part *part = &report->board->config.part;
    struct segment_map lit = board_lit(report->board);
    struct picture picture = report_picture(report);
    print_heading(all ? "Segments" : "Lit segments, and the chip pins across each");
    int across = all ? 1 : max_i64(1, terminal_width() / 32) > 2 ? 3 : 2;
    int shown = 0;
    if (all)
        printf("  %-6s %-5s %7s %3s  %-7s %-5s %s\n", "SEG", "COM", "Address", "Bit", "RMS",
               "State", "Name");
    for (int i = 0; i < report->panel->segment_count; i++) {
        const struct segment *segment = &report->panel->segments[i];
        bool on = segment_lit(segment, &lit);
        char name[SEGMENT_NAME_SIZE] = "";
        text_append(name, sizeof name, "%s", segment->name);
        text_clean(name);
        double volts = picture_rms_mv(&picture, segment->seg, segment->com) / 1000;
        if (all)
            printf("  SEG%-3d COM%-2d %7s %3d  %.2f V  %-5s %s\n", segment->seg, segment->com,
                   part_address_text(part, part_address(part, segment->seg, segment->com)).s,
                   segment->com % 4, volts, on ? "on" : "off", name);
        else if (on)
            printf("  %8s SEG%-2d COM%d %.2f V%s", name, segment->seg, segment->com, volts,
                   ++shown % across ? "  " : "\n");
    }
    if (shown % across)
        putchar('\n');
}

static int count_at_least(const struct report *report, enum severity least)
{
    int count = 0;
    for (int i = 0; i < report->findings.count; i++)
        count += finding_severity(report->findings.items[i].code) >= least;
    return count;
}

static void print_all_clear(const struct report *report)
{
    char line[400] = "The chip gets well-formed traffic";
    if (report->board->history.frames == 0) {
        puts("No frame has come up to this moment.");
        return;
    }
    if (report->board->config.untimed)
        text_append(line, sizeof line, " (its timing could not be measured)");
    else if (findings_count(&report->findings, FINDING_TIMING_UNCERTAIN))
        text_append(line, sizeof line, " that breaks no limit as far as the samples can tell");
    else
        text_append(line, sizeof line, " within every limit measured");
    text_append(line, sizeof line,
                ". If the real display differs from the picture above, look at the board: wiring, "
                "solder joints, VLCD and the glass.%s",
                report->segments ? "" : " --segments lists each segment's pins and voltage.");
    print_wrapped(6, line);
}

static void print_verdict(const struct report *report)
{
    int errors = count_at_least(report, SEVERITY_ERROR);
    int warnings = count_at_least(report, SEVERITY_WARNING) - errors;
    bool failed = report_failures(report) > 0;
    if (!report->judging && errors + warnings > 0)
        return;
    printf("\n%s%s%s  ", style(failed ? STYLE_RED : STYLE_GREEN),
           failed            ? "FAIL"
           : report->judging ? "PASS"
                             : "Fine",
           style(STYLE_PLAIN));
    if (report->aborted) {
        printf("The run stopped short: %s.\n", report->aborted);
        return;
    }
    if (errors + warnings == 0) {
        print_all_clear(report);
        return;
    }
    if (errors)
        printf("%d error%s%s", errors, plural(errors), warnings ? " and " : "");
    if (warnings)
        printf("%d warning%s", warnings, plural(warnings));
    puts(failed                                          ? "; see Findings above."
         : errors || report->fail_on == SEVERITY_WARNING ? ", and none that is not allowed fails."
                                                         : " and no error.");
}

void report_text(const struct report *report)
{
    bool all_clear = count_at_least(report, SEVERITY_WARNING) == 0 && !report->aborted;
    print_title(report);
    print_glass(report);
    if (report->judging) {
        print_heading("State");
        print_drive(report);
    } else {
        print_state(report);
        print_ram(report->board);
    }
    if (report->segments)
        print_segments(report, true);
    else if (report->judging && all_clear && !report->panel->is_grid &&
             !board_why_blank(report->board).s[0])
        print_segments(report, false);
    if (!report->judging || report->battery_uah)
        print_power(report);
    if (report->judging)
        print_timing(report);
    print_findings(&report->findings, report->allowed);
    print_verdict(report);
}
