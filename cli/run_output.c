/* The results of `segsim run` as text, TAP, JSON and JUnit. */
#include <stdlib.h>
#include <string.h>

#include "cli/json.h"
#include "cli/junit.h"
#include "cli/run.h"
#include "cli/terminal.h"
#include "sim/text.h"

static const struct {
    const char *word;           /* in the text report */
    const char *status, *total; /* in JSON; and in the totals */
    enum style style;
    enum junit_outcome junit;
} outcomes[OUTCOME_COUNT] = {
    [OUTCOME_PASSED] = {"ok", "passed", "passed", STYLE_GREEN, JUNIT_PASSED},
    [OUTCOME_FAILED] = {"FAIL", "failed", "failed", STYLE_RED, JUNIT_FAILED},
    [OUTCOME_SKIPPED] = {"skip", "skipped", "skipped", STYLE_YELLOW, JUNIT_SKIPPED},
    [OUTCOME_BROKEN] = {"ERROR", "error", "errors", STYLE_RED, JUNIT_ERROR},
};

static void print_title(enum outcome outcome, const char *path, const char *name)
{
    printf("%s%-5s%s ", style(outcomes[outcome].style), outcomes[outcome].word, style(STYLE_PLAIN));
    print_clean(stdout, path);
    printf(": %s", name);
}

static void print_text_case(const char *path, const struct case_report *report)
{
    print_title(report->outcome, path, report->name);
    if (report->pictures_updated)
        printf(": %d picture%s updated", report->pictures_updated,
               plural(report->pictures_updated));
    putchar('\n');
    if (report->details)
        puts(report->coloured ? report->coloured : report->details);
    else if (report->outcome != OUTCOME_PASSED && report->outcome != OUTCOME_BROKEN)
        printf("      %s\n", report->message);
}

static bool is_uneventful(const struct case_report *report)
{
    return report->outcome == OUTCOME_PASSED && !report->pictures_updated;
}

/* Neither prove nor meson may take a '#' in a name for the start of a SKIP or TODO. */
static void print_tap_text(const char *text)
{
    char copy[PATH_SIZE] = "";
    text_append(copy, sizeof copy, "%s", text);
    text_clean(copy);
    for (const char *c = copy; *c; c++) {
        if (*c == '#' || *c == '\\')
            putchar('\\');
        putchar(*c == '\n' ? ' ' : *c);
        if (*c == '#' && strspn(c + 1 + strspn(c + 1, " \n"), "SsTt") > 0)
            putchar('\\');
    }
}

static void print_tap_case(const char *path, const struct case_report *report, size_t number)
{
    bool fine = report->outcome == OUTCOME_PASSED || report->outcome == OUTCOME_SKIPPED;
    printf("%sok %zu - ", fine ? "" : "not ", number);
    print_tap_text(path);
    fputs(": ", stdout);
    print_tap_text(report->name);
    if (report->outcome == OUTCOME_SKIPPED)
        printf(" # SKIP %s", report->message);
    putchar('\n');
    for (const char *line = fine              ? ""
                            : report->details ? report->details
                                              : report->message;
         *line;) {
        int length = (int)strcspn(line, "\n");
        printf("#%s%.*s\n", length ? " " : "", length, line);
        line += length + (line[length] == '\n');
    }
}

static void print_problem(const char *message)
{
    fflush(stdout);
    print_clean(stderr, message);
    fputc('\n', stderr);
}

void print_start(const struct run_settings *settings)
{
    if (settings->format == FORMAT_TAP)
        puts("TAP version 13");
}

void print_file(const struct run_settings *settings, const struct file_report *file,
                struct totals *totals)
{
    if (file->lost) {
        print_problem("out of memory");
        totals->troubled = true;
        return;
    }
    bool text = settings->format == FORMAT_TEXT;
    bool in_one_line = file->count > 1;
    for (int i = 0; i < file->count; i++)
        in_one_line &= is_uneventful(&file->cases[i]);
    if (text && in_one_line && !settings->quiet) {
        print_title(OUTCOME_PASSED, file->path, file->name);
        printf(" (%d cases)\n", file->count);
    }
    for (int i = 0; i < file->count; i++) {
        const struct case_report *report = &file->cases[i];
        totals->cases++;
        totals->outcomes[report->outcome]++;
        totals->pictures_updated += report->pictures_updated;
        totals->troubled |= report->trouble != NULL;
        if (settings->format == FORMAT_TAP)
            print_tap_case(file->path, report, totals->cases);
        else if (text && !(is_uneventful(report) && (in_one_line || settings->quiet)))
            print_text_case(file->path, report);
        if (report->outcome == OUTCOME_BROKEN || report->trouble)
            print_problem(report->trouble ? report->trouble : report->message);
    }
}

static json_t *mismatches_json(const struct scenario_result *result)
{
    json_t *list = json_array();
    for (int i = 0; i < result->mismatch_count; i++) {
        const struct mismatch *one = &result->mismatches[i];
        json_array_append_new(list, json_pack("{si si so so so so}", "line", one->line, "column",
                                              one->column, "at_ns", json_ns(one->time_ps),
                                              "subject", json_user_text(one->subject), "expected",
                                              json_user_text(one->expected), "actual",
                                              json_user_text(one->actual)));
    }
    return list;
}

static json_t *evidence_json(const struct evidence *evidence)
{
    json_t *list = json_array();
    for (int i = 0; i < evidence->count; i++) {
        char path[PATH_SIZE] = "";
        text_append(path, sizeof path, "%s/%s", evidence->folder, evidence->names[i]);
        json_array_append_new(list, json_user_text(path));
    }
    return list;
}

json_t *broken_file_json(const char *path, const struct case_report *report)
{
    return json_pack("{so ss ss*}", "file", json_user_text(path), "status",
                     outcomes[report->outcome].status, "message", report->message);
}

json_t *case_json(const struct finished_case *one, const struct case_report *report)
{
    static const char *const corners[] = {"typ", "min", "max"};
    const struct scenario_case *chosen = scenario_case(one->scenario, one->index);
    const struct board_config *config = &chosen->config;
    struct short_text given = decimal_text(config->rc.millihz, MILLIHZ_PER_HZ, 3, "Hz");
    json_t *object = broken_file_json(scenario_path(one->scenario), report);
    json_t *more = json_pack(
        "{so ss so ss so so}", "name", json_user_text(scenario_name(one->scenario)), "chip",
        config->part.name, "vdd", json_rounded(config->vdd_mv / 1000.0), "osc",
        config->rc.corner == RC_GIVEN ? given.s : corners[config->rc.corner], "duration_ns",
        json_ns(one->result->time_ps), "findings", json_findings(&one->result->findings));
    json_object_update(object, more);
    json_decref(more);
    if (one->evidence) {
        json_object_set_new(object, "failures", mismatches_json(one->result));
        json_object_set_new(object, "files", evidence_json(one->evidence));
    }
    return object;
}

static void print_json(const struct file_report *files, size_t count, const struct totals *totals)
{
    json_t *root = json_pack("{si}", "schema", 1);
    for (int i = 0; i < OUTCOME_COUNT; i++)
        json_object_set_new(root, outcomes[i].total, json_integer((json_int_t)totals->outcomes[i]));
    json_t *cases = json_array();
    for (const struct file_report *file = files; file < files + count; file++)
        for (int i = 0; !file->lost && i < file->count; i++)
            json_array_append(cases, file->cases[i].json);
    json_object_set_new(root, "cases", cases);
    json_print(root);
}

static void print_totals(const struct run_settings *settings, const struct totals *totals)
{
    const size_t *counts = totals->outcomes;
    bool fine = !counts[OUTCOME_FAILED] && !counts[OUTCOME_BROKEN];
    printf("%s%s%zu passed", settings->quiet || !totals->cases ? "" : "\n",
           style(fine ? STYLE_GREEN : STYLE_RED), counts[OUTCOME_PASSED]);
    for (int i = OUTCOME_FAILED; i < OUTCOME_COUNT; i++)
        if (counts[i])
            printf(", %zu %s", counts[i],
                   i == OUTCOME_BROKEN ? "could not run" : outcomes[i].total);
    if (totals->pictures_updated)
        printf("; %d picture%s updated", totals->pictures_updated,
               plural(totals->pictures_updated));
    puts(style(STYLE_PLAIN));
}

void print_end(const struct run_settings *settings, const struct file_report *files, size_t count,
               const struct totals *totals)
{
    if (settings->format == FORMAT_TEXT)
        print_totals(settings, totals);
    else if (settings->format == FORMAT_TAP)
        printf("1..%zu%s\n", totals->cases, totals->cases ? "" : " # SKIP no case was chosen");
    else if (settings->format == FORMAT_JSON)
        print_json(files, count, totals);
}

bool write_junit(FILE *stream, const struct file_report *files, size_t count,
                 const struct totals *totals, struct error *error)
{
    struct junit_case *cases = calloc(totals->cases + 1, sizeof *cases);
    if (!cases)
        return FAIL(error, "out of memory");
    size_t written = 0;
    for (const struct file_report *file = files; file < files + count; file++) {
        for (int i = 0; !file->lost && i < file->count; i++) {
            const struct case_report *report = &file->cases[i];
            cases[written++] =
                (struct junit_case){file->path, report->name, outcomes[report->outcome].junit,
                                    report->message, report->details};
        }
    }
    bool fine = junit_write(stream, "segsim run", cases, written, error);
    free(cases);
    return fine;
}
