#include "chips/replay.h"

enum { CUT_AT_END = 101 }; /* a variant that the readers do not use */

struct feed_options replay_feed_options(const struct board_config *config)
{
    const struct electrical *figures = config->part.electrical;
    return (struct feed_options){
        .bus = config->part.bus,
        .pins = part_pins(&config->part) & INPUT_PINS,
        .vil_mv = config->vdd_mv * figures->vil_percent / 100,
        .vih_mv = config->vdd_mv * figures->vih_percent / 100,
    };
}

bool replay_open(struct replay *replay, const char *path, const struct feed_options *options,
                 struct board_config *config, struct error *error)
{
    *replay = (struct replay){.feed = feed_open(path, options, error), .path = path};
    if (!replay->feed)
        return false;
    if (!feed_read(replay->feed, &replay->steps, &replay->count, error)) {
        replay_close(replay);
        return false;
    }
    if (replay->count > 0) {
        config->first = *replay->steps++;
        replay->count--;
    }
    const struct feed_info *info = feed_info(replay->feed);
    config->recorded = true;
    config->untimed = info->decoded;
    config->analog = info->analog;
    config->sample_period_ps = info->sample_period_ps;
    return true;
}

bool replay_continue(struct replay *replay, struct board *board, int64_t stop_ps,
                     struct error *error)
{
    if (replay->count == 0 && !feed_read(replay->feed, &replay->steps, &replay->count, error))
        return false;
    if (replay->count == 0) {
        board_advance_to(board, min_i64(feed_info(replay->feed)->end_ps, stop_ps));
        board_flush(board);
        replay->ended = true;
        return true;
    }
    size_t due = replay->count;
    while (due > 0 && replay->steps[due - 1].time_ps > stop_ps)
        due--;
    if (due > 0 &&
        replay->steps[due - 1].time_ps > board_config_start_ps(&board->config) + TIME_LIMIT_PS)
        return FAIL(error, "%s: is longer than the limit of 100 days; check its time unit",
                    replay->path);
    board_play(board, replay->steps, due);
    replay->steps += due;
    replay->count -= due;
    replay->ended = replay->count > 0;
    if (replay->ended)
        board_advance_to(board, stop_ps);
    return true;
}

void replay_findings(const struct replay *replay, const struct board *board,
                     struct findings *findings)
{
    feed_findings(replay->feed, findings);
    bool inside = board->config.part.bus == BUS_I2C
                      ? board->i2c.frame != 0
                      : board->wire3.phase > WIRE3_CUT && board->wire3.clocks > 1;
    if (inside && replay->count == 0 && findings_count(findings, FINDING_CAPTURE_CUT) == 0)
        findings_add(findings, FINDING_CAPTURE_CUT, CUT_AT_END, board->now_ps,
                     "The capture ends inside a frame, which is replayed as far as it goes. Record "
                     "for longer, or with a larger buffer.");
}

void replay_close(struct replay *replay)
{
    if (replay->feed)
        feed_close(replay->feed);
    replay->feed = NULL;
}
