#include "cli/waves.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "chips/diagnosis.h"
#include "chips/outputs.h"
#include "config.h"
#include "render/draw/picture.h"
#include "render/draw/timeline_search.h"
#include "render/draw/waves_file.h"
#include "sim/text.h"

enum { MOST_EDGES = 20000000, LCD_FRAMES_SHOWN = 2 }; /* the edges take about 300 MB */

const struct option waves_options[] = {
    {"waves", "FILE",
     "Draw waveforms, as .png or .svg: one bus frame decoded, and the COM and SEG voltages"},
    {"waves-frame", "N",
     "The bus frame to draw (default: the first fault, else the last to change the RAM)"},
    {"waves-from", "TIME", "Draw everything on one axis instead, from this time"},
    {"waves-to", "TIME", "Likewise, up to this time"},
    {"waves-segments", "NAME,NAME",
     "Whose voltages to draw, such as 1A,SEG3.COM1 (default: a lit and a dark one)"},
    {0},
};

static bool add_probe(struct waves_job *job, const char *name, struct error *error)
{
    struct segment_map map = {{0}};
    if (!panel_select(job->panel, name, &map, error))
        return false;
    if (job->probe_count == MOST_PROBES)
        return FAIL(error, "one picture takes %d segments at most", MOST_PROBES);
    int com = 0;
    while (com < MOST_COMMONS - 1 && !map.rows[com])
        com++;
    const struct segment *named = job->panel->is_grid ? NULL : panel_find(job->panel, name);
    struct probe *probe = &job->probes[job->probe_count++];
    *probe = probe_at(job->panel, __builtin_ctzll(map.rows[com]), com);
    if (named)
        memcpy(probe->name, named->name, sizeof probe->name);
    return true;
}

static bool read_segments(struct waves_job *job, const struct args *args, struct error *error)
{
    int cursor = 0;
    for (const char *list; (list = args_next_value(args, "waves-segments", &cursor));) {
        for (size_t length; *(list += strspn(list, ", \t")); list += length) {
            char name[2 * SEGMENT_NAME_SIZE] = "";
            length = strcspn(list, ",");
            while (list[length - 1] == ' ' || list[length - 1] == '\t')
                length--;
            text_append(name, sizeof name, "%.*s", (int)length, list);
            if (!add_probe(job, name, error)) {
                error_prefix(error, "--waves-segments: ");
                return false;
            }
        }
    }
    return true;
}

static bool has_span(const struct waves_job *job)
{
    return job->span.from_ps != INT64_MIN || job->span.to_ps != TIME_NEVER;
}

static bool read_options(struct waves_job *job, const struct args *args, const char *path,
                         struct error *error)
{
    const char *suffix = strrchr(path, '.');
    job->svg = suffix && strcasecmp(suffix, ".svg") == 0;
    if (!job->svg && (!suffix || strcasecmp(suffix, ".png") != 0))
        return FAIL(error, "--waves: '%s' does not say which format; end it in .png or .svg", path);
    if (!args_quantity(args, "waves-from", QUANTITY_TIME, &job->span.from_ps, error) ||
        !args_quantity(args, "waves-to", QUANTITY_TIME, &job->span.to_ps, error) ||
        !args_integer(args, "waves-frame", 1, INT_MAX, &job->frame, error))
        return false;
    if (job->frame && has_span(job))
        return FAIL(error, "--waves-frame: give either a frame, or --waves-from and --waves-to");
    if (job->span.to_ps <= job->span.from_ps)
        return FAIL(error, "--waves-to: %s is not after --waves-from, %s",
                    time_text(job->span.to_ps).s, time_text(job->span.from_ps).s);
    return read_segments(job, args, error);
}

bool waves_job_begin(struct waves_job *job, const struct args *args, const struct panel *panel,
                     struct board *board, struct error *error)
{
    *job = (struct waves_job){.span = ALL_TIME, .panel = panel};
    const char *path = args_value(args, "waves");
    for (const struct option *option = waves_options + 1; !path && option->name; option++)
        if (args_flag(args, option->name))
            return FAIL(error, "--%s: needs --waves FILE, to say where the picture goes",
                        option->name);
    if (!path)
        return true;
    if (!pictures_available(error) || !read_options(job, args, path, error) ||
        !panel_spared_by(panel, path, error))
        return false;
    for (int i = 0; i < args->operand_count; i++)
        if (!out_file_spares(path, args->operands[i], error))
            return false;
    if (!out_file_open(&job->file, path, error))
        return false;
    job->timeline = timeline_new(job->span, MOST_EDGES);
    if (!job->timeline)
        return FAIL(error, "out of memory");
    timeline_record(job->timeline, board);
    return true;
}

#define TITLE(chart, ...) text_append((chart)->title, sizeof(chart)->title, __VA_ARGS__)

static bool plan_span(const struct waves_job *job, struct chart *chart, struct error *error)
{
    struct time_span run = job->timeline->span;
    chart->span = (struct time_span){max_i64(job->span.from_ps, run.from_ps),
                                     min_i64(job->span.to_ps, run.to_ps)};
    if (job->timeline->full)
        return FAIL(error, "--waves: the span has more than %d million edges; choose a shorter one",
                    MOST_EDGES / 1000000);
    if (chart->span.to_ps <= chart->span.from_ps)
        return FAIL(error, "--waves: nothing lies in that span; the run goes from %s to %s",
                    time_text(board_config_start_ps(&job->timeline->config)).s,
                    time_text(run.to_ps).s);
    TITLE(chart, "from %s to %s", time_text(chart->span.from_ps).s, time_text(chart->span.to_ps).s);
    return true;
}

static const struct recorded_frame *frame_numbered(const struct timeline *timeline, int64_t number)
{
    for (size_t i = 0; i < timeline->frames.count; i++)
        if (timeline_frames(timeline)[i].number == number)
            return &timeline_frames(timeline)[i];
    return NULL;
}

/* The worst finding that the bus can show. */
static const struct finding *first_fault(const struct timeline *timeline,
                                         const struct findings *findings)
{
    for (int i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        bool shows = finding_severity(finding->code) == SEVERITY_ERROR ||
                     finding->code == FINDING_PARTIAL_FRAME ||
                     finding->code == FINDING_UNKNOWN_COMMAND;
        const struct recorded_frame *frame = timeline_frame_before(timeline, finding->first_ps);
        if (shows && frame && finding->first_ps <= frame->end_ps + PS_PER_US)
            return finding;
    }
    return NULL;
}

static const struct recorded_frame *last_changing_frame(const struct timeline *timeline)
{
    const struct ram_write *writes = timeline->writes.items;
    for (size_t i = timeline->writes.count; i > 0; i--)
        if (writes[i - 1].changed)
            return &timeline_frames(timeline)[writes[i - 1].frame_index];
    return NULL;
}

static bool plan_bus(const struct waves_job *job, struct chart *chart, struct error *error)
{
    const struct timeline *timeline = job->timeline;
    const struct finding *fault = first_fault(timeline, chart->findings);
    const struct recorded_frame *frame =
        job->frame ? frame_numbered(timeline, job->frame) : last_changing_frame(timeline);
    if (job->frame && !frame)
        return FAIL(error, "--waves-frame: there is no frame %d%s", job->frame,
                    timeline->full ? " among the edges that are kept; use --waves-from"
                                   : "; --log lists the frames");
    if (fault && !job->frame) {
        chart->span = span_of_finding(timeline, fault);
        TITLE(chart, "%s", fault->message);
    } else if (frame) {
        chart->span = span_of_frame(frame);
        TITLE(chart, "bus frame %" PRId64 "%s", frame->number,
              job->frame       ? ""
              : timeline->full ? ", the last to change the RAM among the edges that are kept"
                               : ", the last to change the RAM");
    } else {
        int64_t first_ps = timeline_step_edge(timeline, INPUT_PINS, timeline->span.from_ps - 1, 1);
        int64_t last_ps = timeline_step_edge(timeline, INPUT_PINS, TIME_NEVER, -1);
        chart->span = span_of_frame(&(struct recorded_frame){
            .start_ps = first_ps == TIME_NEVER ? timeline->span.from_ps : first_ps,
            .end_ps = first_ps == TIME_NEVER ? timeline->span.to_ps : last_ps});
        TITLE(chart, "all the bus activity, none of which changes the RAM");
    }
    return true;
}

/* A recording often ends with its last write, before the scan has shown it. So a copy of the board
 * runs on, to where a scan begins, and is recorded into `scan`. */
static void plan_scan(struct board *copy, struct timeline *scan, struct chart *chart)
{
    struct explanation why = board_why_blank(copy);
    int64_t frame_ps = lcd_frame_ps(copy);
    struct error error;
    if (copy->lcd.mode.on && copy->oscillator.source.kind == CLOCK_PIN && !chart->timeline->full) {
        /* Its clock ends with the recording. */
        chart->span = (struct time_span){copy->now_ps - LCD_FRAMES_SHOWN * frame_ps, copy->now_ps};
    } else {
        int64_t scan_ticks = copy->lcd.mode.slot_ticks * copy->lcd.mode.commons;
        int64_t done = (oscillator_ticks(&copy->oscillator, copy->now_ps) - copy->lcd.scan_origin) /
                       scan_ticks;
        int64_t start_ps =
            oscillator_time_of(&copy->oscillator, copy->lcd.scan_origin + (done + 1) * scan_ticks);
        if (copy->lcd.mode.on && start_ps != TIME_NEVER)
            board_advance_to(copy, start_ps);
        timeline_record(scan, copy);
        board_wait(copy, LCD_FRAMES_SHOWN * frame_ps - 1);
        if (timeline_finish(scan, copy, &error))
            chart->timeline = scan;
        chart->span = (struct time_span){scan->span.from_ps, scan->span.to_ps + 1};
    }
    TITLE(chart, "The LCD drive as the run leaves it: ");
    if (copy->lcd.mode.on)
        TITLE(chart, "1/%d duty, 1/%d bias, %d scans of %s", copy->lcd.mode.commons,
              copy->lcd.mode.bias, LCD_FRAMES_SHOWN, duration_text(frame_ps).s);
    else
        TITLE(chart, "off, because %s", why.s);
}

static bool write_charts(struct waves_job *job, const struct chart *charts, int count,
                         struct error *error)
{
#if HAVE_DRAW
    return waves_write(job->file.stream, job->svg, charts, count, error) &&
           out_file_commit(&job->file, error);
#else
    (void)job, (void)charts, (void)count;
    return pictures_available(error);
#endif
}

static void choose_probes(struct waves_job *job, struct playhead *playhead,
                          const struct board *board)
{
    if (has_span(job)) {
        playhead_init(playhead, job->timeline);
        board = playhead_seek(playhead, job->span.to_ps);
    }
    struct segment_map lit = board_lit(board);
    job->probe_count = probes_default(job->panel, &lit, job->probes);
}

static bool draw(struct waves_job *job, struct board *copy, struct timeline *scan,
                 const struct findings *findings, struct error *error)
{
    struct chart charts[MOST_CHARTS] = {
        {.timeline = job->timeline, .findings = findings, .bus = true},
        {.timeline = job->timeline},
    };
    int count = has_span(job) ? 1 : 2;
    charts[count - 1].probes = job->probes;
    charts[count - 1].probe_count = job->probe_count;
    TITLE(&charts[0], "%s: ", copy->config.part.name);
    if (has_span(job)) {
        charts[0].outputs = true;
        return plan_span(job, &charts[0], error) && write_charts(job, charts, count, error);
    }
    plan_scan(copy, scan, &charts[1]);
    return plan_bus(job, &charts[0], error) && write_charts(job, charts, count, error);
}

bool waves_job_finish(struct waves_job *job, struct board *board, const struct findings *findings,
                      struct error *error)
{
    if (!job->timeline)
        return true;
    board_unobserve(board, &job->timeline->observer);
    struct {
        struct board copy;
        struct playhead playhead;
        struct findings findings;
    } *work = malloc(sizeof *work);
    struct timeline *scan = timeline_new(ALL_TIME, MOST_EDGES);
    bool done = (work && scan) || FAIL(error, "out of memory");
    if (done) {
        work->findings = findings ? *findings : (struct findings){0};
        findings_place_at_worst(&work->findings, &board->timing);
        work->copy = *board;
        board_drop_observers(&work->copy);
        /* A preview has no end of its own. */
        if (!board->config.recorded && has_span(job))
            board_advance_to(&work->copy,
                             job->span.to_ps != TIME_NEVER
                                 ? job->span.to_ps
                                 : job->span.from_ps + LCD_FRAMES_SHOWN * lcd_frame_ps(board));
        done = timeline_finish(job->timeline, &work->copy, error);
    }
    if (done && job->probe_count == 0)
        choose_probes(job, &work->playhead, board);
    done = done && draw(job, &work->copy, scan, &work->findings, error);
    timeline_free(scan);
    free(work);
    return done;
}

void waves_job_free(struct waves_job *job)
{
    out_file_discard(&job->file);
    timeline_free(job->timeline);
    job->timeline = NULL;
}
