/* What the window shows: a recorded run, its glass and its findings. */
#ifndef SEGSIM_RENDER_WINDOW_DOCUMENT_H
#define SEGSIM_RENDER_WINDOW_DOCUMENT_H

#include "render/draw/painter.h"
#include "render/draw/timeline.h"
#include "render/glass/lint.h"

enum document_kind { DOCUMENT_CAPTURE, DOCUMENT_SCENARIO, DOCUMENT_PANEL, DOCUMENT_DEMO };

enum { MOST_NOTICES = 4 };

/* A line in the list of findings, or something else that belongs there. */
struct remark {
    enum severity severity;
    const char *title, *message;
    int64_t time_ps;               /* TIME_NEVER if it has no place */
    const struct finding *finding; /* or NULL */
};

struct document {
    enum document_kind kind;
    char name[200];
    int choice, choices; /* of chips, or of a scenario's combinations */
    struct board board;  /* as the run ended; a panel's goes on running */
    struct timeline *timeline;
    struct panel *panel;
    struct painter *painter;
    struct problems problems;        /* with the panel */
    struct findings source_findings; /* about the file and not the chip */
    struct findings findings;        /* all of them */
    int notice_count;
    struct notice {
        enum severity severity;
        const char *title;
        struct error text;
        int64_t time_ps;
    } notices[MOST_NOTICES];
};

/* With an empty timeline. NULL without memory. */
struct document *document_new(void);
void document_free(struct document *document);

/* Starts the board and records it. */
void document_start(struct document *document, const struct board_config *config);

/* Takes over the panel, which may be NULL with the reason in `error`. On failure the old stays. */
bool document_set_panel(struct document *document, struct panel *panel, struct error *error);

/* Once the board has run, and it has a panel: closes the timeline, and judges the run. */
bool document_finish(struct document *document, struct error *error);

/* `title` must outlive the document. */
void document_notice(struct document *document, enum severity severity, const char *title,
                     int64_t time_ps, const char *format, ...) PRINTF_LIKE(5, 6);

/* The notices, the findings, then the panel's problems and notes. False after the last. */
bool document_remark(const struct document *document, int index, struct remark *remark);

#endif
