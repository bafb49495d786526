#include "cli/print_panel.h"

#include "cli/terminal.h"
#include "render/draw/artwork_lint.h"

enum { MOST_SHOWN = 3 };

static void print_doubt(const char *text)
{
    print_clean(stderr, text);
    fputc('\n', stderr);
}

void print_panel_doubts(const struct panel *panel)
{
    for (int i = 0; i < panel->note_count; i++)
        print_doubt(panel->notes[i].s);
    struct problems problems = {0};
    struct error unused; /* the artwork has been read once already */
    panel_lint_names(panel, &problems);
    /* A warning about a name is a reading that may be wrong, like a note. */
    for (int i = 0, shown = 0; i < problems.count && shown < MOST_SHOWN; i++) {
        if (problems.items[i].severity == SEVERITY_WARNING) {
            print_doubt(problems.items[i].message);
            shown++;
        }
    }
    panel_lint_wiring(panel, &problems);
    artwork_lint(panel, &problems, &unused);
    int shown = 0;
    for (int i = 0; i < problems.count && shown < MOST_SHOWN; i++) {
        if (problems.items[i].severity == SEVERITY_ERROR) {
            print_doubt(problems.items[i].message);
            shown++;
        }
    }
    if (problems.errors > shown)
        fprintf(stderr, "... and %d more; 'segsim panel check' lists them\n",
                problems.errors - shown);
}
