#include "cli/session.h"

#include <string.h>
#include <sys/stat.h>

#include "cli/chip_options.h"
#include "cli/print_panel.h"
#include "cli/terminal.h"
#include "render/draw/artwork.h"
#include "render/draw/open.h"
#include "render/glass/diagnosis.h"
#include "sim/text.h"

const struct option session_options[] = {
    {"panel", "FILE", "The glass: a pin table, panel file or SVG (default: a SEG by COM grid)"},
    {"limits", "datasheet|strict", "The AC limits; strict adds Holtek's later minima"},
    {0},
};

const struct option report_options[] = {
    {"log", NULL, "A line for each frame: time, bits, meaning, segments switched"},
    {"segments", NULL, "List every segment with its pins, RAM bit and RMS voltage"},
    {"battery", "CAPACITY", "How long a battery such as 220mAh would last"},
    {"json", NULL, "One JSON object in place of the text report"},
    {0},
};

const struct option verdict_options[] = {
    {"fail-on", "error|warning", "The least severity that fails (default: error)"},
    {"allow", "CODE", "A finding that does not fail; may be a list, or repeated"},
    {"junit", "FILE", "Write the verdict as JUnit XML"},
    {0},
};

static bool read_allowed(const struct args *args, uint64_t *allowed, struct error *error)
{
    int cursor = 0;
    for (const char *list; (list = args_next_value(args, "allow", &cursor));) {
        do {
            int length = (int)strcspn(list, ",");
            char name[48] = "";
            enum finding_code code;
            text_append(name, sizeof name, "%.*s", length, list);
            if (!finding_code_parse(name, &code, error)) {
                error_prefix(error, "--allow: ");
                return false;
            }
            *allowed |= UINT64_C(1) << code;
            list += length;
        } while (*list++ == ',');
    }
    return true;
}

static bool read_choices(struct session *session, struct error *error)
{
    static const char *const profiles[] = {"datasheet", "strict", NULL};
    static const char *const severities[] = {"error", "warning", NULL};
    const struct args *args = session->args;
    struct report *report = &session->report;
    int profile = 0;
    int severity = 0;
    if (!args_choice(args, "limits", profiles, &profile, error) ||
        !args_choice(args, "fail-on", severities, &severity, error) ||
        !args_quantity(args, "at", QUANTITY_TIME, &session->stop_ps, error) ||
        !args_quantity(args, "until", QUANTITY_TIME, &session->until_ps, error) ||
        !args_quantity(args, "battery", QUANTITY_CHARGE, &report->battery_uah, error))
        return false;
    session->config.limits = (enum limit_profile)profile;
    session->config.running = args_flag(args, "running");
    report->fail_on = severity ? SEVERITY_WARNING : SEVERITY_ERROR;
    report->segments = args_flag(args, "segments");
    return read_allowed(args, &report->allowed, error);
}

bool session_configure(struct session *session, const struct args *args, bool judging,
                       struct error *error)
{
    const char *panel_path = args_value(args, "panel");
    session->args = args;
    session->input = args->operands[0];
    session->stop_ps = TIME_NEVER;
    session->report.judging = judging;
    session->report.input = strcmp(session->input, "-") == 0 ? "standard input" : session->input;
    /* A panel file may name the chip, so it is read first and fitted afterwards. */
    if (panel_path && !(session->panel = panel_load(panel_path, artwork_add_segments, error)))
        return false;
    const struct part *part =
        session->panel && session->panel->chip[0] ? panel_default_part(session->panel) : NULL;
    session->lacks_part = !part && !args_value(args, "chip");
    if (!chip_options_read(args, part, &session->config, error) || !read_choices(session, error))
        return false;
    if (!session->panel)
        return (session->panel = panel_open(NULL, &session->config.part, error)) != NULL;
    if (!panel_fit(session->panel, &session->config.part, error))
        return false;
    print_panel_doubts(session->panel);
    return true;
}

static bool folder_of(const char *path, const char *name, struct stat *status)
{
    char folder[4096] = "";
    text_append(folder, sizeof folder, "%.*s.", (int)(name - path), path);
    return stat(folder, status) == 0;
}

/* Whether two paths name one file, which need not exist yet. */
static bool same_place(const char *a, const char *b)
{
    const char *a_name = strrchr(a, '/') ? strrchr(a, '/') + 1 : a;
    const char *b_name = strrchr(b, '/') ? strrchr(b, '/') + 1 : b;
    struct stat a_folder, b_folder;
    struct error unused;
    return !out_file_spares(a, b, &unused) ||
           (strcmp(a_name, b_name) == 0 && folder_of(a, a_name, &a_folder) &&
            folder_of(b, b_name, &b_folder) && a_folder.st_dev == b_folder.st_dev &&
            a_folder.st_ino == b_folder.st_ino);
}

/* No output may replace an input or another output, nor mix with the report. */
static bool check_outputs(const struct session *session, struct error *error)
{
    static const char *const names[] = {"vcd", "wav", "junit", "png", "gif", "waves"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *path = args_value(session->args, names[i]);
        if (!path)
            continue;
        if (strcmp(path, "-") == 0)
            return FAIL(error, "--%s: the report goes to standard output; name a file", names[i]);
        if (!out_file_spares(path, session->input, error) ||
            !panel_spared_by(session->panel, path, error))
            return false;
        for (size_t other = 0; other < i; other++) {
            const char *earlier = args_value(session->args, names[other]);
            if (earlier && same_place(path, earlier))
                return FAIL(error, "%s: is named by both --%s and --%s; give each its own file",
                            path, names[other], names[i]);
        }
    }
    return true;
}

bool session_start(struct session *session, struct error *error)
{
    const struct args *args = session->args;
    const char *junit = args_value(args, "junit");
    struct board *board = &session->board;
    board_init(board, &session->config);
    board->visible = session->panel->visible;
    if (!check_outputs(session, error) ||
        (junit && !out_file_open(&session->junit, junit, error)) ||
        !recordings_start(&session->recordings, args, session->panel, board, error))
        return false;
    if (args_flag(args, "log"))
        frame_log_start(&session->log, board, session->panel, args_flag(args, "json"));
    return true;
}

/* In slices while something is being recorded, to show progress; otherwise it takes no time. */
static void run_on(struct board *board, int64_t end_ps)
{
    int64_t start_ps = board->now_ps;
    end_ps = min_i64(end_ps, board_config_start_ps(&board->config) + TIME_LIMIT_PS);
    while (board->now_ps < end_ps) {
        int64_t next_ps = min_i64(board->queue.next_ps, end_ps);
        board_advance_to(board, next_ps + min_i64(end_ps - next_ps, PS_PER_S));
        progress_show("Simulating",
                      (double)(board->now_ps - start_ps) / (double)(end_ps - start_ps));
    }
    progress_clear();
}

int session_finish(struct session *session, const struct findings *more)
{
    struct board *board = &session->board;
    struct report *report = &session->report;
    bool at_moment = session->stop_ps != TIME_NEVER;
    run_on(board, at_moment ? session->stop_ps : session->until_ps);
    report->log = frame_log_stop(&session->log, board);
    report->board = board;
    report->panel = session->panel;
    report->timing = board_timing(board);
    board_diagnose(board, &report->findings);
    if (more)
        findings_merge(&report->findings, more);
    panel_diagnose(session->panel, board, &report->findings);
    findings_sort(&report->findings);

    struct error error;
    if (!recordings_finish(&session->recordings, board, &report->findings, at_moment, &error))
        return print_failure(&error);
    if (session->junit.stream && (!report_junit(report, session->junit.stream, &error) ||
                                  !out_file_commit(&session->junit, &error)))
        return print_failure(&error);
    if (args_flag(session->args, "json"))
        report_json(report);
    else
        report_text(report);
    return report->judging && report_failures(report) > 0 ? EXIT_FAILED : EXIT_FINE;
}

void session_close(struct session *session)
{
    json_decref(session->log.frames);
    recordings_free(&session->recordings);
    out_file_discard(&session->junit);
    if (session->panel)
        panel_free(session->panel);
}
