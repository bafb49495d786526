/* How long the window takes to open a capture, and to paint a frame at each zoom.
 *
 *     bench_window CAPTURE --chip PART [the other options of segsim view]
 *
 * It runs the window's own loading and painting at 1920x1080, with no display. Copying the
 * finished pixels to a screen is not part of the figures. */
#include <stdlib.h>
#include <time.h>

#include "cli/commands.h"
#include "cli/terminal.h"
#include "cli/view.h"
#include "cli/view_load.h"
#include "sim/text.h"

enum { WIDTH = 1920, HEIGHT = 1080, FRAMES = 100 };

static double clock_ms(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static double now_ms(void)
{
    return clock_ms(CLOCK_MONOTONIC);
}

static bool carry_on(void *context, double fraction, struct error *error)
{
    (void)context, (void)fraction, (void)error;
    return true;
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void pan(struct view *view, int frame)
{
    view_pan(view, view->waves.span, frame < FRAMES / 2 ? 0.02 : -0.02);
}

static void play(struct view *view, int frame)
{
    if (frame == 0 || !view->playing)
        view_play(view, true);
    view_tick(view, 1.0 / 60);
}

/* Backwards, which is the harder way: the glass's fade is worked out afresh each time. */
static void scrub(struct view *view, int frame)
{
    struct time_span run = view->document->timeline->span;
    view_jump(view, run.to_ps - (run.to_ps - run.from_ps) / FRAMES * frame);
    view->settled = false;
}

static void measure(struct app *app, const char *doing, void (*step)(struct view *view, int frame))
{
    double times_ms[FRAMES];
    double used_ms = clock_ms(CLOCK_PROCESS_CPUTIME_ID);
    for (int frame = 0; frame < FRAMES; frame++) {
        double start_ms = now_ms();
        step(&app->view, frame);
        paint_view(&app->canvas, &app->view);
        times_ms[frame] = now_ms() - start_ms;
    }
    qsort(times_ms, FRAMES, sizeof times_ms[0], ascending);
    struct time_span span = app->view.waves.span;
    printf("%-6s %12s %9.1f ms %9.1f ms %9.1f ms\n", doing,
           duration_text(span.to_ps - span.from_ps).s, times_ms[FRAMES / 2],
           times_ms[FRAMES * 95 / 100], (clock_ms(CLOCK_PROCESS_CPUTIME_ID) - used_ms) / FRAMES);
}

static void measure_frames(struct app *app)
{
    struct view *view = &app->view;
    struct time_span run = view->document->timeline->span;
    printf("%-6s %12s %12s %12s %12s\n", "frames", "in sight", "median", "95 % under", "mean CPU");
    view_show(view, view_whole_span(view));
    measure(app, "play", play);
    measure(app, "scrub", scrub);
    view_jump(view, run.from_ps + (run.to_ps - run.from_ps) / 2);
    do {
        measure(app, "pan", pan);
        view_zoom(view, view->waves.now_ps, 0.1);
    } while (view->waves.span.to_ps - view->waves.span.from_ps > LEAST_SPAN_PS);
}

int view_run(const struct args *args)
{
    struct view_files files = {.args = args};
    struct request request = {.choice = NONE};
    struct error error = {"out of memory"};
    const char *panel = args_value(args, "panel");
    text_append(request.path, sizeof request.path, "%s",
                args->operand_count ? args->operands[0] : "");
    text_append(request.panel_path, sizeof request.panel_path, "%s", panel ? panel : "");

    double start_ms = now_ms();
    struct app *app = app_new(view_loader(&files), (struct progress){NULL, carry_on});
    bool opened =
        app && app_open(app, &request, &error) && canvas_resize(&app->canvas, WIDTH, HEIGHT, 1);
    if (opened) {
        view_resize(&app->view, WIDTH, HEIGHT);
        paint_view(&app->canvas, &app->view);
        printf("open: %.0f ms (%.0f ms of CPU) for %zu edges, up to the first frame\n",
               now_ms() - start_ms, clock_ms(CLOCK_PROCESS_CPUTIME_ID),
               app->view.document->timeline->edge_count);
        measure_frames(app);
    }
    app_free(app);
    return opened ? EXIT_FINE : print_failure(&error);
}

int main(int argc, char **argv)
{
    return command_main(&view_command, argc - 1, argv + 1);
}
