/* Mistakes in a panel that do not stop it from loading. */
#ifndef SEGSIM_RENDER_GLASS_LINT_H
#define SEGSIM_RENDER_GLASS_LINT_H

#include "render/glass/panel.h"
#include "sim/findings.h"

enum { MOST_PROBLEMS = 64 };

/* All zeros is empty. The counts go on when the list is full. */
struct problems {
    int count, errors, warnings;
    struct problem {
        enum severity severity;
        const char *code;
        char message[600]; /* "file:line: what is wrong; what to do" */
    } items[MOST_PROBLEMS];
};

void problems_add(struct problems *problems, enum severity severity, const char *code,
                  const char *format, ...) PRINTF_LIKE(4, 5);

/* Names and digits; the panel need not be fitted. */
void panel_lint_names(const struct panel *panel, struct problems *problems);

/* Bits and drive, for a fitted panel. */
void panel_lint_wiring(const struct panel *panel, struct problems *problems);

#endif
