#include "render/window/document.h"

#include <stdlib.h>

#include "chips/diagnosis.h"
#include "render/draw/artwork_lint.h"
#include "render/draw/waves_plan.h"
#include "render/glass/diagnosis.h"
#include "sim/text.h"

enum { MOST_EDGES = 100000000 }; /* about 2 GB */

struct document *document_new(void)
{
    struct document *document = calloc(1, sizeof *document);
    if (document && (document->timeline = timeline_new(ALL_TIME, MOST_EDGES)))
        return document;
    free(document);
    return NULL;
}

void document_free(struct document *document)
{
    if (!document)
        return;
    if (document->painter)
        painter_free(document->painter);
    panel_free(document->panel);
    timeline_free(document->timeline);
    free(document);
}

void document_start(struct document *document, const struct board_config *config)
{
    board_init(&document->board, config);
    timeline_record(document->timeline, &document->board);
}

bool document_set_panel(struct document *document, struct panel *panel, struct error *error)
{
    struct painter *painter = panel ? painter_new(panel, false, error) : NULL;
    if (!painter) {
        panel_free(panel);
        return false;
    }
    if (document->painter)
        painter_free(document->painter);
    panel_free(document->panel);
    document->panel = panel;
    document->painter = painter;
    document->problems = (struct problems){0};
    if (!panel->is_grid) {
        struct error unused; /* the artwork has been read once already */
        panel_lint_names(panel, &document->problems);
        panel_lint_wiring(panel, &document->problems);
        artwork_lint(panel, &document->problems, &unused);
    }
    return true;
}

/* With a panel alone, odd shapes are the user's own doing, and the frames are ours. */
static void keep_findings_about_the_drive(struct findings *findings)
{
    int kept = 0;
    for (int i = 0; i < findings->count; i++) {
        enum finding_code code = findings->items[i].code;
        if (code == FINDING_LOW_CONTRAST || code == FINDING_GHOSTING ||
            code == FINDING_SUPPLY_RANGE)
            findings->items[kept++] = findings->items[i];
    }
    findings->count = kept;
}

bool document_finish(struct document *document, struct error *error)
{
    document->board.visible = document->panel->visible;
    if (!timeline_finish(document->timeline, &document->board, error))
        return false;
    board_diagnose(&document->board, &document->findings);
    findings_merge(&document->findings, &document->source_findings);
    panel_diagnose(document->panel, &document->board, &document->findings);
    if (document->kind == DOCUMENT_PANEL)
        keep_findings_about_the_drive(&document->findings);
    findings_place_at_worst(&document->findings, &document->board.timing);
    return true;
}

void document_notice(struct document *document, enum severity severity, const char *title,
                     int64_t time_ps, const char *format, ...)
{
    if (document->notice_count == MOST_NOTICES)
        return;
    struct notice *notice = &document->notices[document->notice_count++];
    *notice = (struct notice){.severity = severity, .title = title, .time_ps = time_ps};
    va_list arguments;
    va_start(arguments, format);
    text_append_list(notice->text.message, sizeof notice->text.message, format, arguments);
    va_end(arguments);
}

bool document_remark(const struct document *document, int index, struct remark *remark)
{
    if (index < 0)
        return false;
    if (index < document->notice_count) {
        const struct notice *notice = &document->notices[index];
        *remark = (struct remark){notice->severity, notice->title, notice->text.message,
                                  notice->time_ps, NULL};
        return true;
    }
    index -= document->notice_count;
    if (index < document->findings.count) {
        const struct finding *finding = &document->findings.items[index];
        /* A panel's findings are about its present state. */
        int64_t time_ps = document->kind == DOCUMENT_PANEL ? TIME_NEVER : finding->first_ps;
        *remark = (struct remark){finding_severity(finding->code), finding_code_name(finding->code),
                                  finding->message, time_ps, finding};
        return true;
    }
    index -= document->findings.count;
    if (index < document->problems.count) {
        const struct problem *problem = &document->problems.items[index];
        *remark =
            (struct remark){problem->severity, problem->code, problem->message, TIME_NEVER, NULL};
        return true;
    }
    index -= document->problems.count;
    if (index >= document->panel->note_count)
        return false;
    *remark = (struct remark){SEVERITY_NOTE, "about the panel", document->panel->notes[index].s,
                              TIME_NEVER, NULL};
    return true;
}
