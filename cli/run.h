/* What the files of `segsim run` share. */
#ifndef SEGSIM_CLI_RUN_H
#define SEGSIM_CLI_RUN_H

#include <jansson.h>

#include "cli/args.h"
#include "scenarios/runner/evidence.h"
#include "scenarios/runner/files.h"

enum run_format { FORMAT_TEXT, FORMAT_TAP, FORMAT_JSON, FORMAT_NONE };

struct run_settings {
    const struct args *args; /* for --filter */
    enum run_format format;
    const char *out, *junit;
    int jobs;
    bool update, quiet;
    bool colour;
    int columns;
};

/* What is kept of a case once it has run. The strings are its own, and NULL where none applies. */
struct case_report {
    enum outcome outcome;
    int pictures_updated;
    char *name;     /* the scenario's, and in brackets the combination */
    char *message;  /* one line, starting with the place */
    char *details;  /* the whole story of a failure */
    char *coloured; /* the same for a terminal */
    char *trouble;  /* why its trace or pictures could not be written */
    json_t *json;
};

/* A file that cannot be loaded has one case, which is broken. */
struct file_report {
    const char *path;
    char *name;
    int count;
    struct case_report *cases;
    bool lost;           /* memory ran out */
    bool junit_is_input; /* --junit names a file that the scenario reads */
    bool done;
};

/* One case, just after its run. */
struct finished_case {
    struct scenario *scenario;
    int index;
    const struct board *board;
    const struct scenario_result *result;
    const struct evidence *evidence; /* NULL unless it failed */
};

struct totals {
    size_t cases, outcomes[OUTCOME_COUNT];
    int pictures_updated;
    bool troubled;
};

/* run_jobs.c: runs the files on `jobs` threads. Each is printed as soon as all before it are. */
void run_files(const struct run_settings *settings, struct file_report *files, size_t count,
               struct totals *totals);
void file_report_free(struct file_report *file);

/* run_failure.c: both are for the caller to free; NULL if memory runs out. */
char *failure_message(const struct finished_case *one);
char *failure_details(const struct finished_case *one, bool colour, int columns);

/* run_output.c */
json_t *case_json(const struct finished_case *one, const struct case_report *report);
json_t *broken_file_json(const char *path, const struct case_report *report);
void print_start(const struct run_settings *settings);
void print_file(const struct run_settings *settings, const struct file_report *file,
                struct totals *totals);
void print_end(const struct run_settings *settings, const struct file_report *files, size_t count,
               const struct totals *totals);
bool write_junit(FILE *stream, const struct file_report *files, size_t count,
                 const struct totals *totals, struct error *error);

#endif
