#include "cli/terminal.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "cli/args.h"
#include "sim/text.h"

enum { WIDEST = 100, NARROWEST = 60, PROGRESS_DELAY_MS = 300, PROGRESS_INTERVAL_MS = 100 };

bool terminal_has_colour(void)
{
    static int known = -1;
    if (known < 0) {
        const char *no_colour = getenv("NO_COLOR");
        const char *term = getenv("TERM");
        known = isatty(STDOUT_FILENO) && !(no_colour && *no_colour) &&
                !(term && strcmp(term, "dumb") == 0);
    }
    return known;
}

const char *style(enum style which)
{
    static const char *const codes[] = {"\033[0m",    "\033[1m",    "\033[2m", "\033[1;31m",
                                        "\033[1;33m", "\033[1;32m", "\033[36m"};
    return terminal_has_colour() ? codes[which] : "";
}

int terminal_width(void)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0)
        return WIDEST;
    return (int)max_i64(NARROWEST, min_i64(size.ws_col, WIDEST));
}

void print_heading(const char *title)
{
    printf("\n%s%s%s\n", style(STYLE_BOLD), title, style(STYLE_PLAIN));
}

/* A quantity is kept on one line: "3.34 us" does not break at its blank. */
static size_t word_length(const char *text)
{
    size_t length = strcspn(text, " \n");
    if (length > 0 && text[length] == ' ' && text[length - 1] >= '0' && text[length - 1] <= '9') {
        size_t unit = strcspn(text + length + 1, " \n");
        if (unit > 0 && unit <= 4)
            length += 1 + unit;
    }
    return length;
}

void print_wrapped(int indent, const char *text)
{
    write_wrapped(stdout, terminal_width(), indent, text);
}

void write_wrapped(FILE *stream, int width, int indent, const char *text)
{
    char *copy = strdup(text);
    if (!copy)
        return;
    text_clean(copy);
    int column = indent;
    for (const char *at = copy; *at;) {
        int blanks = (int)strspn(at, " ");
        int length = (int)word_length(at + blanks);
        if (at[blanks] == '\n' || (column > indent && column + blanks + length > width)) {
            fprintf(stream, "\n%*s", indent, "");
            column = indent;
            at += blanks + (at[blanks] == '\n');
            continue;
        }
        column += fprintf(stream, "%.*s", blanks + length, at);
        at += blanks + length;
    }
    fputc('\n', stream);
    free(copy);
}

void print_clean(FILE *stream, const char *text)
{
    char *copy = strdup(text);
    if (!copy)
        return;
    text_clean(copy);
    fputs(copy, stream);
    free(copy);
}

int print_failure(const struct error *error)
{
    progress_clear();
    fflush(stdout);
    print_clean(stderr, error->message);
    fputc('\n', stderr);
    return EXIT_USAGE;
}

static struct {
    int64_t due_ms;
    bool shown;
} progress;

void progress_show(const char *label, double fraction)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    int64_t now_ms = (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
    if (progress.due_ms == 0)
        progress.due_ms = isatty(STDERR_FILENO) ? now_ms + PROGRESS_DELAY_MS : INT64_MAX;
    if (now_ms < progress.due_ms)
        return;
    progress.due_ms = now_ms + PROGRESS_INTERVAL_MS;
    progress.shown = true;
    fputs("\r\033[K", stderr);
    print_clean(stderr, label);
    if (fraction >= 0)
        fprintf(stderr, " %d %%", (int)(fraction * 100));
    else
        fprintf(stderr, " %c", "|/-\\"[now_ms / PROGRESS_INTERVAL_MS % 4]);
}

void progress_clear(void)
{
    if (progress.shown)
        fputs("\r\033[K", stderr);
    progress.shown = false;
}

int terminal_finish(int status)
{
    progress_clear();
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    fprintf(stderr, "standard output: cannot write it: %s\n", strerror(errno));
    return EXIT_USAGE;
}
