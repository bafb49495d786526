/* `replay`: a capture drives the pins, from the present time on. */
#include <string.h>

#include "chips/replay.h"
#include "scenarios/runner/values.h"
#include "sim/text.h"

enum { STEPS_PER_REPLAY = 100 }; /* what opening a file counts as, toward the limit on repeats */

const char *const replay_keys[] = {"file", "map", "sample-rate", "threshold", "until", NULL};

struct playback {
    const char *path;
    char map[1024]; /* for `options`, if the step has it as a YAML map */
    struct feed_options options;
    int64_t until_ps;  /* in the capture's time */
    int64_t origin_ps; /* the capture's time at `start_ps` */
    int64_t start_ps;
    unsigned held; /* pins kept idle until the capture first has them so */
};

static bool read_channels(const struct node *node, struct playback *playback, struct error *error)
{
    if (node->kind != NODE_MAP) {
        playback->options.map = value_text(node, "map", "{CS: D0, WR: D1}", error);
        return playback->options.map != NULL;
    }
    playback->map[0] = '\0';
    for (int i = 0; i < node->count; i++) {
        const char *channel = value_text(node->items[i], "a channel", "D0", error);
        if (!channel)
            return false;
        text_append(playback->map, sizeof playback->map, "%s%s=%s", i ? "," : "",
                    node->keys[i]->text, channel);
    }
    playback->options.map = node->count ? playback->map : NULL;
    return strlen(playback->map) + 8 < sizeof playback->map ||
           NODE_FAIL(node, error, "map is too long; leave out the channels' outer scopes");
}

static bool read_playback(struct run *run, const struct node *node, struct playback *playback)
{
    struct error *error = run->error;
    bool map = node->kind == NODE_MAP;
    if (map && (!node_check_keys(node, replay_keys, "replay", error) ||
                !value_needed(node, "file", "replay", error)))
        return false;
    struct feed_options *options = &playback->options;
    *options = replay_feed_options(run->board ? &run->board->config
                                              : &scenario_case(run->scenario, run->index)->config);
    const struct node *channels = node_get(node, "map");
    if (channels && !read_channels(channels, playback, error))
        return false;
    int64_t threshold_mv = 0;
    playback->until_ps = TIME_NEVER;
    const struct input *capture =
        scenario_input(run->scenario, map ? node_get(node, "file") : node, "the capture", error);
    if (!capture)
        return false;
    playback->path = capture->path;
    bool fine =
        node_quantity(node_get(node, "sample-rate"), "sample-rate", QUANTITY_FREQUENCY,
                      &options->sample_millihz, error) &&
        node_quantity(node_get(node, "threshold"), "threshold", QUANTITY_VOLTAGE, &threshold_mv,
                      error) &&
        node_quantity(node_get(node, "until"), "until", QUANTITY_TIME, &playback->until_ps, error);
    options->threshold_mv = (int)threshold_mv;
    return fine;
}

static bool advance(struct run *run, const struct playback *playback, int64_t capture_ps)
{
    wide_int time_ps = (wide_int)capture_ps - playback->origin_ps + playback->start_ps;
    if (time_ps > TIME_LIMIT_PS)
        return FAIL(run->error, "%s: takes the run past its limit of 100 days; check its time unit",
                    playback->path);
    run_advance_to(run, (int64_t)time_ps);
    return true;
}

static bool play_step(struct run *run, struct playback *playback, struct pin_step step)
{
    struct board *board = run->board;
    if (!advance(run, playback, step.time_ps))
        return false;
    /* A capture that begins inside a frame must not look like the start of one. */
    if ((step.high & playback->held) == playback->held)
        playback->held = 0;
    step.high |= (uint8_t)playback->held;
    step.time_ps = board->now_ps;
    board_play(board, &step, 1);
    return true;
}

static bool play_steps(struct run *run, struct playback *playback, struct feed *feed)
{
    for (bool first = true;; first = false) {
        const struct pin_step *steps;
        size_t count;
        if (!feed_read(feed, &steps, &count, run->error))
            return false;
        if (count == 0)
            return advance(run, playback, min_i64(feed_info(feed)->end_ps, playback->until_ps));
        if (first)
            playback->origin_ps = min_i64(steps[0].time_ps, 0);
        for (size_t i = 0; i < count; i++) {
            if (steps[i].time_ps > playback->until_ps)
                return advance(run, playback, playback->until_ps);
            if (!play_step(run, playback, steps[i]))
                return false;
        }
    }
}

/* Leaves the bus idle for the steps that follow. /CS goes first, so that no bit is clocked. */
static void hand_back_bus(struct run *run)
{
    static const enum pin order[] = {PIN_CS, PIN_WR, PIN_RD, PIN_DATA, PIN_SCL, PIN_SDA};
    board_flush(run->board);
    for (size_t i = 0; i < COUNT_OF(order); i++)
        run_drive(run, order[i], DRIVE_RELEASED);
    board_flush(run->board);
    run->host.busy = false;
}

/* With NULL, the host is live again. */
static void set_recording(struct board *board, const struct feed_info *info)
{
    board->nets.recorded = info != NULL;
    board->config.analog = info && info->analog;
    board->config.sample_period_ps = info ? info->sample_period_ps : 0;
    /* A scenario may leave the bus silent, but a silent capture is a mistake. */
    board->config.traffic_optional = false;
    limits_apply(&board->timing, &board->config);
}

static bool play(struct run *run, struct playback *playback, struct feed *feed)
{
    struct board *board = run->board;
    const struct feed_info *info = feed_info(feed);
    playback->start_ps = board->now_ps;
    playback->origin_ps = 0;
    playback->held =
        run->part->bus == BUS_I2C ? PIN_BIT(PIN_SCL) | PIN_BIT(PIN_SDA) : PIN_BIT(PIN_CS);
    set_recording(board, info);
    struct timing judged = board->timing;
    bool fine = play_steps(run, playback, feed);
    /* Made-up edges have no timing, and the edges that end a cut frame are not the capture's. */
    if (!info->decoded)
        judged = board->timing;
    hand_back_bus(run);
    board->timing = judged;
    set_recording(board, NULL);
    feed_findings(feed, &run->capture_findings);
    return fine;
}

bool step_replay(struct run *run, const struct node *node)
{
    struct playback playback;
    if (!read_playback(run, node, &playback))
        return false;
    if (!run_reserve_steps(run, node, STEPS_PER_REPLAY))
        return false;
    /* While checking, this finds a missing file or channel before anything runs. */
    struct feed *feed = feed_open(playback.path, &playback.options, run->error);
    if (!feed)
        return node_blame(node, run->error);
    bool fine = !run->board || play(run, &playback, feed);
    feed_close(feed);
    return fine || node_blame(node, run->error);
}
