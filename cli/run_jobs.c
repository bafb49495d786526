/* Shares the files out among threads, and keeps their reports in the files' order. */
#include <ctype.h>
#include <fnmatch.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include <libxml/parser.h>

#include "cli/run.h"
#include "sim/text.h"

enum { NAME_SIZE = 400, THREAD_STACK_BYTES = 8 << 20 };

struct pool {
    const struct run_settings *settings;
    struct file_report *files;
    size_t count;
    atomic_size_t taken;
    pthread_mutex_t printing; /* guards `done` in each file, and what follows */
    size_t printed;
    struct totals *totals;
};

static void make_lower_case(char *text)
{
    for (; *text; text++)
        *text = (char)tolower((unsigned char)*text);
}

static bool is_chosen(const struct args *args, const char *path, const char *name)
{
    if (!args_value(args, "filter"))
        return true;
    char title[PATH_SIZE + NAME_SIZE] = "";
    text_append(title, sizeof title, "%s: %s", path, name);
    make_lower_case(title);
    int cursor = 0;
    for (const char *filter; (filter = args_next_value(args, "filter", &cursor));) {
        char pattern[PATH_SIZE] = "";
        text_append(pattern, sizeof pattern, "*%s*", filter);
        make_lower_case(pattern);
        for (char *c = strchr(pattern, '['); c; c = strchr(c, '['))
            *c = '?'; /* only * and ? are wildcards */
        if (fnmatch(pattern, title, FNM_NOESCAPE) == 0)
            return true;
    }
    return false;
}

/* Users' text, made fit to stand in one line of any report. */
static char *line_of(const char *text)
{
    char *line = strdup(text);
    if (!line)
        return NULL;
    for (char *c = strchr(line, '\n'); c; c = strchr(c, '\n'))
        *c = c[1] ? ' ' : '\0';
    text_clean(line);
    return line;
}

static void report_failure(const struct run_settings *settings, struct finished_case *one,
                           struct evidence *evidence, struct case_report *report)
{
    struct error error;
    if (!evidence_write(evidence, settings->out, one->scenario, one->index, one->board, one->result,
                        &error))
        report->trouble = line_of(error.message);
    one->evidence = evidence;
    report->message = failure_message(one);
    report->details = failure_details(one, false, settings->columns);
    if (settings->colour)
        report->coloured = failure_details(one, true, settings->columns);
}

static void run_case(const struct run_settings *settings, struct scenario *scenario, int index,
                     struct case_report *report)
{
    struct board board;
    struct scenario_result result;
    struct evidence evidence;
    struct scenario_options options = {.update_pictures = settings->update};
    scenario_board_init(scenario, index, &board);
    scenario_run(scenario, index, &board, &options, &result);

    struct finished_case one = {scenario, index, &board, &result, NULL};
    report->outcome = result.outcome;
    report->pictures_updated = result.pictures_updated;
    if (result.outcome == OUTCOME_FAILED)
        report_failure(settings, &one, &evidence, report);
    else if (result.outcome != OUTCOME_PASSED)
        report->message = line_of(result.error.message);
    if (settings->format == FORMAT_JSON)
        report->json = case_json(&one, report);
}

static void run_cases(const struct run_settings *settings, struct scenario *scenario,
                      struct file_report *file)
{
    struct error unused;
    file->junit_is_input = !scenario_spared_by(scenario, settings->junit, &unused);
    file->name = line_of(scenario_name(scenario));
    for (int i = 0; file->name && i < scenario_case_count(scenario); i++) {
        char name[NAME_SIZE] = "";
        text_append(name, sizeof name, "%.300s (%s)", file->name,
                    scenario_case(scenario, i)->label);
        if (!is_chosen(settings->args, file->path, name))
            continue;
        struct case_report *report = &file->cases[file->count++];
        report->name = line_of(name);
        run_case(settings, scenario, i, report);
    }
    file->lost = !file->name;
}

static void run_file(const struct run_settings *settings, struct file_report *file)
{
    struct error error;
    struct scenario *scenario = scenario_load(file->path, &error);
    file->cases = calloc(scenario ? (size_t)scenario_case_count(scenario) : 1, sizeof *file->cases);
    if (!file->cases) {
        file->lost = true;
    } else if (scenario) {
        run_cases(settings, scenario, file);
    } else {
        struct case_report *report = &file->cases[file->count++];
        *report = (struct case_report){.outcome = OUTCOME_BROKEN,
                                       .name = line_of("cannot be run"),
                                       .message = line_of(error.message)};
        if (settings->format == FORMAT_JSON)
            report->json = broken_file_json(file->path, report);
    }
    for (int i = 0; file->cases && i < file->count; i++) {
        const struct case_report *report = &file->cases[i];
        file->lost |= !report->name || (report->outcome != OUTCOME_PASSED && !report->message);
    }
    scenario_free(scenario);
}

static void *work(void *context)
{
    struct pool *pool = context;
    for (size_t next; (next = atomic_fetch_add(&pool->taken, 1)) < pool->count;) {
        run_file(pool->settings, &pool->files[next]);
        pthread_mutex_lock(&pool->printing);
        pool->files[next].done = true;
        while (pool->printed < pool->count && pool->files[pool->printed].done)
            print_file(pool->settings, &pool->files[pool->printed++], pool->totals);
        pthread_mutex_unlock(&pool->printing);
    }
    return NULL;
}

void run_files(const struct run_settings *settings, struct file_report *files, size_t count,
               struct totals *totals)
{
    struct pool pool = {settings, files, count, 0, PTHREAD_MUTEX_INITIALIZER, 0, totals};
    size_t helpers = (size_t)max_i64(min_i64(settings->jobs, (int64_t)count) - 1, 0);
    pthread_t *threads = calloc(helpers + 1, sizeof *threads);
    xmlInitParser(); /* before any two threads read artwork */
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    /* Boards and results live on the stack, and some C libraries give a thread very little. */
    pthread_attr_setstacksize(&attributes, THREAD_STACK_BYTES);
    /* A thread that cannot be started only leaves more for the others. */
    size_t started = 0;
    while (threads && started < helpers &&
           pthread_create(&threads[started], &attributes, work, &pool) == 0)
        started++;
    work(&pool);
    for (size_t i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
    pthread_attr_destroy(&attributes);
    free(threads);
}

void file_report_free(struct file_report *file)
{
    for (int i = 0; i < file->count; i++) {
        struct case_report *report = &file->cases[i];
        free(report->name);
        free(report->message);
        free(report->details);
        free(report->coloured);
        free(report->trouble);
        json_decref(report->json);
    }
    free(file->cases);
    free(file->name);
}
