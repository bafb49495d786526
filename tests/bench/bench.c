/* Times whole segsim processes beside their peers, and prints the ratios.
 *
 *     bench FOLDER [PART]
 *
 * `segsim` and `bench_window` are taken from PATH. The workloads are made in FOLDER and kept. The
 * two sides of a row take turns, and the fastest run of each counts. PART runs only the rows whose
 * title has it. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "tests/bench/workloads.h"

enum { EDGES = 7000000, SCENARIOS = 10000, MOST_WORDS = 12, MOST_RUNS = 30 };

#define ENOUGH_SECONDS 3.0

struct outcome {
    double seconds;
    long peak_kib;
};

static double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static bool succeeded(pid_t child)
{
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status) &&
           WEXITSTATUS(status) == 0;
}

static bool execute(const char *command, bool quietly)
{
    char line[256];
    char *words[MOST_WORDS + 1] = {line};
    snprintf(line, sizeof line, "%s", command);
    for (int i = 1; i < MOST_WORDS && (words[i] = strchr(words[i - 1], ' ')); i++)
        *words[i]++ = '\0';
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        if (quietly)
            dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
        execvp(words[0], words);
        _exit(127);
    }
    return succeeded(child);
}

/* From a process of its own, because the peak memory of children is kept for all together. */
static struct outcome measure(const char *command)
{
    struct outcome outcome = {0};
    int ends[2];
    fflush(stdout);
    pid_t child = pipe(ends) == 0 ? fork() : -1;
    if (child == 0) {
        double start = clock_seconds();
        bool ok = execute(command, true);
        struct rusage usage;
        outcome.seconds = clock_seconds() - start;
        getrusage(RUSAGE_CHILDREN, &usage);
        outcome.peak_kib = usage.ru_maxrss;
        _exit(ok && write(ends[1], &outcome, sizeof outcome) > 0 ? 0 : 1);
    }
    if (!succeeded(child) || read(ends[0], &outcome, sizeof outcome) != sizeof outcome) {
        fprintf(stderr, "bench: '%s' failed\n", command);
        exit(1);
    }
    close(ends[0]);
    close(ends[1]);
    return outcome;
}

static bool make(const char *name)
{
    if (strcmp(name, "bus.vcd") == 0 || strcmp(name, "bus.csv") == 0)
        return write_wire3_text(name, EDGES, strstr(name, "csv"));
    if (strcmp(name, "long.vcd") == 0 || strcmp(name, "window.vcd") == 0)
        return write_wire3_text(name, *name == 'l' ? INT64_C(10) * EDGES : 10000000, false);
    if (strcmp(name, "i2c.sr") == 0)
        return write_i2c_session(name, 4000000);
    if (strcmp(name, "sparse.sr") == 0)
        return write_sparse_session(name, 1000000000);
    return strcmp(name, "idle.vcd") == 0 ? write_idle_start(name)
                                         : write_scenarios(name, SCENARIOS);
}

/* In a child too, to keep its memory out of the figures. */
static void need(const char *name)
{
    if (access(name, F_OK) == 0)
        return;
    fflush(stdout);
    pid_t child = fork();
    if (child == 0)
        _exit(make(name) ? 0 : 1);
    if (!succeeded(child)) {
        fprintf(stderr, "bench: cannot write %s\n", name);
        remove(name);
        exit(1);
    }
}

static const struct row {
    const char *title, *workload, *ours, *peer, *peer_name;
    bool faster; /* the ratio is a speed-up, with the target as its least */
    double target;
} rows[] = {
    {"3-wire VCD, 7 M edges", "bus.vcd", "segsim check bus.vcd --chip vk0256", "wc -l bus.vcd",
     "wc -l", false, 8},
    {"The same as CSV", "bus.csv", "segsim check bus.csv --chip vk0256", "wc -l bus.csv", "wc -l",
     false, 10},
    {"I2C .sr, 4 M edges", "i2c.sr", "segsim check i2c.sr --chip vkl076",
     "sigrok-cli -i i2c.sr -P i2c -A i2c=data-write", "sigrok-cli", true, 50},
    {"Sparse .sr, 1 G samples", "sparse.sr", "segsim check sparse.sr --chip vkl076",
     "unzip -tq sparse.sr", "unzip -t", false, 1.5},
    {"10 times the edges", "long.vcd", "segsim check long.vcd --chip vk0256",
     "segsim check bus.vcd --chip vk0256", "7 M edges", false, 11},
    {"30 idle days", "idle.vcd", "segsim check idle.vcd --chip vk0256 --until 30d",
     "segsim check idle.vcd --chip vk0256 --until 1s", "1 second", false, 2},
    {"10,000 scenarios, -j 2", "scenarios", "segsim run scenarios -j 2",
     "segsim run scenarios -j 1", "-j 1", true, 1.6},
};

static void run_row(const struct row *row)
{
    need("bus.vcd");
    need(row->workload);
    struct outcome best[2] = {{1e9, 0}, {1e9, 0}};
    double spent[2] = {0};
    for (int i = 0; i < 2 * MOST_RUNS; i++) {
        int side = i % 2;
        if (spent[side] > ENOUGH_SECONDS)
            continue;
        struct outcome outcome = measure(side ? row->peer : row->ours);
        spent[side] += outcome.seconds;
        if (outcome.seconds < best[side].seconds)
            best[side] = outcome;
    }
    double ratio =
        row->faster ? best[1].seconds / best[0].seconds : best[0].seconds / best[1].seconds;
    printf("%-24s %8.1f ms %5.1f MiB  %-10s %8.1f ms  %6.2fx %-8s  %s %g: %s\n", row->title,
           best[0].seconds * 1000, (double)best[0].peak_kib / 1024, row->peer_name,
           best[1].seconds * 1000, ratio, row->faster ? "as fast" : "the time",
           row->faster ? "at least" : "at most", row->target,
           (row->faster ? ratio >= row->target : ratio <= row->target) ? "met" : "MISSED");
    if (strcmp(row->workload, "scenarios") == 0)
        printf("%-24s %8.0f scenarios a second\n", "", SCENARIOS / best[0].seconds);
}

int main(int argc, char **argv)
{
    const char *part = argc > 2 ? argv[2] : "";
    if (argc < 2 || (mkdir(argv[1], 0777), chdir(argv[1]) != 0)) {
        fputs("Usage: bench FOLDER [PART]\n", stderr);
        return 2;
    }
    printf("%-24s %11s %9s  %-10s %11s  %-16s  %s\n", "Workload", "segsim", "memory", "Peer", "",
           "Ratio", "Target");
    for (const struct row *row = rows; row < rows + COUNT_OF(rows); row++)
        if (strstr(row->title, part))
            run_row(row);
    remove("long.vcd"); /* over a gigabyte */
    if (strstr("The window", part)) {
        puts("\nThe window, with 10 M edges");
        need("window.vcd");
        return execute("bench_window window.vcd --chip vk0256", false) ? 0 : 1;
    }
    return 0;
}
