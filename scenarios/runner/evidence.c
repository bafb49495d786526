#include "scenarios/runner/evidence.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "chips/outputs.h"
#include "chips/trace.h"
#include "scenarios/runner/files.h"
#include "scenarios/runner/golden.h"
#include "sim/capture/out_file.h"
#include "sim/text.h"

enum evidence_file { TRACE, TRACE_END, EXPECTED, ACTUAL, DIFFERENCE };
enum { MOST_TRIES = 6, ROOM_FOR_NAMES = 160 };

static const char *const file_names[EVIDENCE_FILES] = {"trace.vcd", "trace-end.vcd", "expected.png",
                                                       "actual.png", "difference.png"};

struct file_path {
    char s[PATH_SIZE];
};

static struct file_path path_of(const struct evidence *evidence, enum evidence_file file)
{
    struct file_path path = {""};
    text_append(path.s, sizeof path.s, "%s/%s", evidence->folder, file_names[file]);
    return path;
}

/* OUT/the/scenario/path/vk0256-5V. Whatever the path, the folder is inside OUT. */
static bool name_folder(struct evidence *evidence, const char *out, const char *path,
                        const char *label, struct error *error)
{
    char *folder = evidence->folder;
    if (strlen(out) + 2 * strlen(path) + ROOM_FOR_NAMES > PATH_SIZE)
        return FAIL(error, "%.200s: the path is too long; choose a shorter --out", out);
    text_append(folder, PATH_SIZE, "%s", out);
    while (strlen(folder) > 1 && folder[strlen(folder) - 1] == '/')
        folder[strlen(folder) - 1] = '\0';
    for (int length; *path; path += length + (path[length] == '/')) {
        length = (int)strcspn(path, "/");
        int stem = length > 5 && strcmp(path + length - 5, ".yaml") == 0 ? length - 5 : length;
        if (length == 2 && strncmp(path, "..", 2) == 0)
            text_append(folder, PATH_SIZE, "/_up");
        else if (length > 1 || (length == 1 && *path != '.'))
            text_append(folder, PATH_SIZE, "/%.*s%s", stem, path,
                        stem == length && !path[length] ? "_" : "");
    }
    text_append(folder, PATH_SIZE, "/");
    for (; *label; label++)
        if (*label != ' ')
            text_append(folder, PATH_SIZE, "%c",
                        isalnum((unsigned char)*label) || *label == '.' ? *label : '-');
    return true;
}

/* A second run of the case, traced from `from_ps` until the file is full. */
struct rerun {
    struct board board;
    struct scenario_result result;
    struct trace trace;
    FILE *stream;
    int64_t from_ps, full_at_ps;
    bool started, fine;
    struct error *error;
};

static void advance_traced(void *context, struct board *board, int64_t time_ps)
{
    struct rerun *rerun = context;
    if (!rerun->started && time_ps >= rerun->from_ps) {
        board_advance_to(board, rerun->from_ps);
        rerun->started = true;
        rerun->fine = trace_start(&rerun->trace, board, rerun->stream, rerun->error);
    }
    while (rerun->trace.writer && board->now_ps < time_ps) {
        board_advance_to(board, min_i64(board->queue.next_ps, time_ps));
        if (ftell(rerun->stream) > TRACE_MOST_BYTES) {
            rerun->full_at_ps = board->now_ps;
            rerun->fine = trace_stop(&rerun->trace, board, rerun->error);
        }
    }
    board_advance_to(board, time_ps);
}

static bool write_trace(struct rerun *rerun, struct scenario *scenario, int index, const char *path)
{
    struct out_file file;
    if (!out_file_open(&file, path, rerun->error))
        return false;
    rerun->stream = file.stream;
    rerun->started = false;
    rerun->full_at_ps = TIME_NEVER;
    scenario_board_init(scenario, index, &rerun->board);
    struct scenario_options options = {.context = rerun, .advance = advance_traced};
    scenario_run(scenario, index, &rerun->board, &options, &rerun->result);
    if (trace_stop(&rerun->trace, &rerun->board, rerun->error) && rerun->fine)
        return out_file_commit(&file, rerun->error);
    out_file_discard(&file);
    return false;
}

static bool write_traces(struct evidence *evidence, struct scenario *scenario, int index,
                         int64_t end_ps, struct error *error)
{
    struct rerun *rerun = calloc(1, sizeof *rerun);
    if (!rerun)
        return FAIL(error, "out of memory");
    rerun->error = error;
    bool fine = true;
    for (int tries = 0; fine && tries < MOST_TRIES; tries++) {
        enum evidence_file file = tries == 0 ? TRACE : TRACE_END;
        fine = write_trace(rerun, scenario, index, path_of(evidence, file).s);
        if (fine && tries < 2)
            evidence->names[evidence->count++] = file_names[file];
        if (rerun->full_at_ps == TIME_NEVER)
            break;
        /* Half of what has just fitted, unless the end is busier still. */
        rerun->from_ps = end_ps - min_i64((rerun->full_at_ps - rerun->from_ps) / 2, PS_PER_S);
    }
    free(rerun);
    return fine;
}

static bool write_picture(struct evidence *evidence, enum evidence_file file,
                          const struct image *image, struct error *error)
{
    if (!image_write_png(image, path_of(evidence, file).s, error))
        return false;
    evidence->names[evidence->count++] = file_names[file];
    return true;
}

/* Leaves `image` empty if the step expected nothing of the glass. */
static bool draw_expected(struct image *image, const struct panel *panel, const struct board *board,
                          const struct scenario_result *result, struct error *error)
{
    if (result->golden_path[0] && access(result->golden_path, F_OK) == 0)
        return image_read_png(image, result->golden_path, error);
    if (!result->wants_other_segments)
        return true;
    struct picture picture = picture_selected(board);
    picture.on = result->wanted;
    if (!picture.driven || picture.frozen) {
        /* The chip's drive would show nothing, so take one that suits the glass. */
        const struct glass_rating *rating = &panel->rating;
        picture =
            (struct picture){.driven = true,
                             .commons = rating->commons ? rating->commons : panel->part.commons,
                             .bias = rating->bias ? rating->bias : 3,
                             .vop_mv = rating->mv ? rating->mv : board->config.vdd_mv,
                             .on = result->wanted};
    }
    return golden_draw(image, panel, &picture, error);
}

static bool write_pictures(struct evidence *evidence, const struct panel *panel,
                           const struct board *board, const struct scenario_result *result,
                           struct error *error)
{
    struct image actual = {0};
    struct image expected = {0};
    struct picture picture = picture_selected(board);
    bool fine = golden_draw(&actual, panel, &picture, error) &&
                draw_expected(&expected, panel, board, result, error) &&
                (!expected.pixels || write_picture(evidence, EXPECTED, &expected, error)) &&
                write_picture(evidence, ACTUAL, &actual, error);
    if (fine && expected.width == actual.width && expected.height == actual.height) {
        golden_mark_difference(&actual, &expected, panel);
        fine = write_picture(evidence, DIFFERENCE, &actual, error);
    }
    image_free(&actual);
    image_free(&expected);
    return fine;
}

bool evidence_write(struct evidence *evidence, const char *out, struct scenario *scenario,
                    int index, const struct board *board, const struct scenario_result *result,
                    struct error *error)
{
    *evidence = (struct evidence){.count = 0};
    const struct panel *panel = scenario_panel(scenario, index);
    if (!panel)
        return FAIL(error, "out of memory");
    if (!name_folder(evidence, out, scenario_path(scenario), scenario_case(scenario, index)->label,
                     error) ||
        !folders_make_for(path_of(evidence, TRACE).s, error))
        return false;
    for (int file = 0; file < EVIDENCE_FILES; file++)
        if (!scenario_spared_by(scenario, path_of(evidence, file).s, error))
            return false;
    /* An earlier failure's files would pass for this one's. */
    for (int file = TRACE_END; file < EVIDENCE_FILES; file++)
        unlink(path_of(evidence, file).s);
    struct error unused;
    return write_traces(evidence, scenario, index, result->time_ps, error) &&
           (!pictures_available(&unused) || write_pictures(evidence, panel, board, result, error));
}
