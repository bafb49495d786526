/* The text report's timing table. */
#include <inttypes.h>
#include <math.h>

#include "cli/report.h"
#include "cli/terminal.h"
#include "sim/text.h"

#define COLUMNS "  %-11s %-7s %14s %9s %10s %9s  "

static void print_row(const struct timing_row *row)
{
    static const struct {
        const char *word;
        enum style style;
    } verdicts[] = {
        [TIMING_NOT_MEASURED] = {"not measured", STYLE_DIM},
        [TIMING_PASSED] = {"ok", STYLE_GREEN},
        [TIMING_UNCERTAIN] = {"uncertain", STYLE_CYAN},
        [TIMING_SHORT_OF_TYPICAL] = {"short", STYLE_YELLOW},
        [TIMING_VIOLATED] = {"FAIL", STYLE_RED},
    };
    enum timing_verdict verdict = timing_verdict(row);
    const struct timing_parameter *parameter = row->parameter;
    if (verdict == TIMING_NOT_MEASURED) {
        printf("%s" COLUMNS "%s%s\n", style(STYLE_DIM), parameter->title, parameter->symbol,
               timing_limit_text(row).s, "-", "-", "-", verdicts[verdict].word, style(STYLE_PLAIN));
        return;
    }
    char margin[48] = "";
    char count[48] = "";
    text_append(margin, sizeof margin, "%s%s", row->worst_margin_ps > 0 ? "+" : "",
                timing_text(row, row->worst_margin_ps).s);
    text_append(count, sizeof count, "%" PRId64 "/%" PRId64, row->violations, row->measured);
    printf(COLUMNS "%s%-9s%s  %s", parameter->title, parameter->symbol, timing_limit_text(row).s,
           timing_text(row, row->worst_ps).s, margin, count, style(verdicts[verdict].style),
           verdict == TIMING_SHORT_OF_TYPICAL && parameter->is_maximum ? "slow"
                                                                       : verdicts[verdict].word,
           style(STYLE_PLAIN), decimal_text(row->worst_at_ps, PS_PER_S, 6, " s").s);
    if (row->worst_frame)
        printf(", frame %" PRId64, row->worst_frame);
    putchar('\n');
}

static void print_headroom(const struct timing *timing)
{
    double speed;
    const struct timing_row *row = timing_headroom(timing, &speed);
    if (!row)
        return;
    char line[240] = "";
    const char *title = row->parameter->title;
    /* Each factor is rounded to the safe side. */
    if (timing_verdict(row) == TIMING_UNCERTAIN)
        text_append(line, sizeof line, "None to count on: %s is within one sample of its limit.",
                    title);
    else if (speed <= 0)
        text_append(line, sizeof line, "No slower clock can help while %s takes no time at all.",
                    title);
    else if (speed < 1)
        text_append(line, sizeof line, "The whole bus must run %.2f times slower, for %s.",
                    ceil(100 / speed - 1e-9) / 100, title);
    else if (speed < 1.01)
        text_append(line, sizeof line, "The bus cannot run any faster: %s is at its limit.", title);
    else
        text_append(line, sizeof line,
                    "The whole bus could run %.2f times as fast; %s is the limit.",
                    floor(speed * 100 + 1e-9) / 100, title);
    printf("\n  Headroom: ");
    print_wrapped(12, line);
}

void print_timing(const struct report *report)
{
    const struct board_config *config = &report->board->config;
    char title[120] = "";
    text_append(title, sizeof title, "Timing, against the %s limits at %s",
                config->limits == LIMITS_STRICT ? "strict" : "datasheet's",
                voltage_text(config->vdd_mv).s);
    print_heading(title);
    printf(COLUMNS "%-9s  %s\n", "", "Symbol", "Limit", "Worst", "Margin", "Broken", "Result",
           "Worst at");
    for (int i = 0; i < TIMING_ROWS; i++)
        if (report->timing.rows[i].parameter)
            print_row(&report->timing.rows[i]);
    print_headroom(&report->timing);
    if (config->untimed)
        puts("\n  The traffic came as bytes, without edges, so it has no timing to measure.");
}
