/* The story of a failed case: where, when, what was wanted, and what the glass shows. */

#include <stdlib.h>
#include <string.h>

#include "chips/diagnosis.h"
#include "chips/outputs.h"
#include "cli/run.h"
#include "cli/terminal.h"
#include "render/glass/sketch.h"
#include "sim/text.h"

enum { INDENT = 6, VALUE_INDENT = INDENT + 12, MOST_FINDINGS_SHOWN = 8 };

struct page {
    FILE *stream;
    bool colour;
    int columns;
};

static const char *ink(const struct page *page, enum style which)
{
    return page->colour ? style(which) : "";
}

char *failure_message(const struct finished_case *one)
{
    const struct mismatch *first = &one->result->mismatches[0];
    char message[PATH_SIZE + sizeof *first] = "";
    text_append(message, sizeof message, "%s:%d:%d: at %s: %s: expected %s; actual %s",
                scenario_path(one->scenario), first->line, first->column,
                time_text(first->time_ps).s, first->subject, first->expected, first->actual);
    text_clean(message);
    for (char *c = strchr(message, '\n'); c; c = strchr(c, '\n'))
        *c = ' ';
    return strdup(message);
}

static void put_place(const struct page *page, const struct finished_case *one,
                      const struct mismatch *mismatch)
{
    const struct scenario_result *result = one->result;
    fprintf(page->stream, "\n%*s%s", INDENT, "", ink(page, STYLE_BOLD));
    print_clean(page->stream, scenario_path(one->scenario));
    fprintf(page->stream, ":%d%s, at %s", mismatch->line, ink(page, STYLE_PLAIN),
            time_text(mismatch->time_ps).s);
    if (result->pass)
        fprintf(page->stream, ", in pass %d of its repeat", result->pass);
    struct source_line source = scenario_line(one->scenario, mismatch->line);
    fprintf(page->stream, "\n%*s%s%s%s\n", INDENT + 2, "", ink(page, STYLE_DIM),
            source.s + strspn(source.s, " "), ink(page, STYLE_PLAIN));
}

static void put_value(const struct page *page, const char *label, enum style colour,
                      const char *value)
{
    fprintf(page->stream, "%*s%s%-10s%s", INDENT + 2, "", ink(page, colour), label,
            ink(page, STYLE_PLAIN));
    write_wrapped(page->stream, page->columns, VALUE_INDENT, value);
}

static void put_mismatches(const struct page *page, const struct finished_case *one)
{
    const struct scenario_result *result = one->result;
    for (int i = 0; i < result->mismatch_count; i++) {
        const struct mismatch *mismatch = &result->mismatches[i];
        if (i == 0 || mismatch->line != mismatch[-1].line ||
            mismatch->time_ps != mismatch[-1].time_ps)
            put_place(page, one, mismatch);
        fprintf(page->stream, "%*s", INDENT, "");
        write_wrapped(page->stream, page->columns, INDENT, mismatch->subject);
        put_value(page, "expected", STYLE_GREEN, mismatch->expected);
        put_value(page, "actual", STYLE_RED, mismatch->actual);
    }
}

static void put_glass(const struct page *page, const char *title, const struct panel *panel,
                      const struct segment_map *lit)
{
    struct sketch_options options = {INDENT + 2, page->columns, page->colour};
    char *sketch = panel_sketch(panel, lit, options);
    fprintf(page->stream, "\n%*s%s\n%s", INDENT, "", title, sketch ? sketch : "");
    free(sketch);
}

static void put_glasses(const struct page *page, const struct finished_case *one)
{
    const struct panel *panel = scenario_panel(one->scenario, one->index);
    if (!panel)
        return;
    if (one->result->wants_other_segments)
        put_glass(page, "The glass should show", panel, &one->result->wanted);
    struct segment_map lit = board_lit(one->board);
    struct explanation why = board_why_blank(one->board);
    char title[sizeof why + 32] = "";
    text_append(title, sizeof title, why.s[0] ? "The glass is blank: %s" : "The glass shows%s",
                why.s);
    put_glass(page, title, panel, &lit);
    for (int i = 0; i < panel->note_count; i++) {
        fprintf(page->stream, "%*s", INDENT + 2, "");
        write_wrapped(page->stream, page->columns, INDENT + 2, panel->notes[i].s);
    }
}

static bool is_told_already(const struct scenario_result *result, const struct finding *finding)
{
    for (int i = 0; i < result->mismatch_count; i++)
        if (strcmp(result->mismatches[i].actual, finding->message) == 0)
            return true;
    return false;
}

/* They often name the cause. */
static void put_findings(const struct page *page, const struct scenario_result *result)
{
    static const enum style styles[] = {STYLE_CYAN, STYLE_YELLOW, STYLE_RED};
    int shown = 0;
    for (int i = 0; i < result->findings.count; i++) {
        const struct finding *finding = &result->findings.items[i];
        if (is_told_already(result, finding) || shown++ >= MOST_FINDINGS_SHOWN)
            continue;
        enum severity severity = finding_severity(finding->code);
        fprintf(page->stream, "%s%*s%s%s%s %s, at %s\n%*s", shown == 1 ? "\n" : "", INDENT, "",
                ink(page, styles[severity]), severity_name(severity), ink(page, STYLE_PLAIN),
                finding_code_name(finding->code), time_text(finding->first_ps).s, INDENT + 2, "");
        write_wrapped(page->stream, page->columns, INDENT + 2, finding->message);
    }
    if (shown > MOST_FINDINGS_SHOWN)
        fprintf(page->stream, "%*sand %d more, which --json lists\n", INDENT, "",
                shown - MOST_FINDINGS_SHOWN);
}

static void put_evidence(const struct page *page, const struct evidence *evidence)
{
    if (evidence->count == 0)
        return;
    fprintf(page->stream, "\n%*sLeft in ", INDENT, "");
    print_clean(page->stream, evidence->folder);
    for (int i = 0; i < evidence->count; i++)
        fprintf(page->stream, "%s%s", i ? ", " : "/: ", evidence->names[i]);
    fputc('\n', page->stream);
}

char *failure_details(const struct finished_case *one, bool colour, int columns)
{
    char *text = NULL;
    size_t size = 0;
    struct page page = {open_memstream(&text, &size), colour, columns};
    if (!page.stream)
        return NULL;
    put_mismatches(&page, one);
    put_glasses(&page, one);
    put_findings(&page, one->result);
    put_evidence(&page, one->evidence);
    fclose(page.stream);
    return text;
}
