/* The verdict as JUnit cases: one for each AC limit and each other finding code. The set is the
 * same in every run, so a CI server can follow each case's history. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/junit.h"
#include "cli/report.h"
#include "sim/text.h"

enum { MOST_CASES = TIMING_ROWS + FINDING_CODE_COUNT + 1, ANY_VARIANT = -1 };

struct cases {
    size_t count;
    struct junit_case items[MOST_CASES];
    char details[MOST_CASES][4096];
    char groups[2][300];
};

static bool is_timing(enum finding_code code)
{
    return code == FINDING_TIMING || code == FINDING_TIMING_TYPICAL ||
           code == FINDING_TIMING_UNCERTAIN;
}

/* A timing row's findings carry its index as their variant. */
static struct junit_case *add_case(struct cases *cases, const struct report *report,
                                   const char *name, enum finding_code code, int row)
{
    struct junit_case *one = &cases->items[cases->count];
    char *details = cases->details[cases->count++];
    *one = (struct junit_case){.group = cases->groups[row == ANY_VARIANT], .name = name};
    for (int i = 0; i < report->findings.count; i++) {
        const struct finding *finding = &report->findings.items[i];
        if (row == ANY_VARIANT ? finding->code != code
                               : !is_timing(finding->code) || finding->variant != row)
            continue;
        if (report_fails_on(report, finding->code) && one->outcome != JUNIT_FAILED) {
            one->outcome = JUNIT_FAILED;
            one->message = finding->message;
        }
        text_append(details, sizeof cases->details[0], "%s %s, %" PRId64 " time%s from %s: %s\n",
                    severity_name(finding_severity(finding->code)),
                    finding_code_name(finding->code), finding->count, plural(finding->count),
                    time_text(finding->first_ps).s, finding->message);
        one->details = details;
    }
    return one;
}

bool report_junit(const struct report *report, FILE *stream, struct error *error)
{
    struct cases *cases = calloc(1, sizeof *cases);
    if (!cases)
        return FAIL(error, "out of memory");
    text_append(cases->groups[0], sizeof cases->groups[0], "%.280s.timing", report->input);
    text_append(cases->groups[1], sizeof cases->groups[1], "%.280s.findings", report->input);
    for (int i = 0; i < TIMING_ROWS; i++) {
        const struct timing_row *row = &report->timing.rows[i];
        if (!row->parameter)
            continue;
        struct junit_case *one = add_case(cases, report, row->parameter->name, FINDING_TIMING, i);
        if (!row->measured) {
            one->outcome = JUNIT_SKIPPED;
            one->message = "not measured";
        }
    }
    for (int i = 0; i < FINDING_CODE_COUNT; i++) {
        enum finding_code code = (enum finding_code)i;
        if (!is_timing(code))
            add_case(cases, report, finding_code_name(code), code, ANY_VARIANT);
    }
    if (report->aborted)
        cases->items[cases->count++] =
            (struct junit_case){cases->groups[1], "run", JUNIT_ERROR, report->aborted, NULL};
    bool written = junit_write(stream, report->input, cases->items, cases->count, error);
    free(cases);
    return written;
}
