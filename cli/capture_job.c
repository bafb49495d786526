#include "cli/capture_job.h"

#include <stdlib.h>

#include "chips/identify.h"
#include "chips/replay.h"
#include "cli/session.h"
#include "cli/terminal.h"
#include "sim/text.h"

const struct option capture_options[] = {
    {"map", "PIN=CHANNEL,...",
     "Pins to channels where names and activity do not settle it, such as "
     "CS=D0,WR=D1,DATA=D2; also RD, OSCI, VDD, SCL and SDA"},
    {"sample-rate", "FREQ", "The capture's sample rate, for a file that does not say"},
    {"threshold", "V", "Where analog channels switch (default: the chip's VIL and VIH)"},
    {"running", NULL, "The capture began on a chip that was already set up and lit"},
    {0},
};

const struct option moment_options[] = {
    {"at", "TIME", "Stop at this moment and report it"},
    {"until", "TIME", "Keep simulating past the capture's end, up to this time"},
    {0},
};

bool capture_options_read(const struct args *args, struct feed_options *options,
                          struct error *error)
{
    int64_t threshold_mv = 0;
    options->map = args_value(args, "map");
    if (!args_quantity(args, "sample-rate", QUANTITY_FREQUENCY, &options->sample_millihz, error) ||
        !args_quantity(args, "threshold", QUANTITY_VOLTAGE, &threshold_mv, error))
        return false;
    options->threshold_mv = (int)threshold_mv;
    return true;
}

/* Always fails: with the parts that would do, or with why the capture cannot be read. */
static bool suggest_parts(const struct args *args, struct error *error)
{
    struct board_config config = board_config_default(part_at(0));
    struct feed_options options = replay_feed_options(&config);
    struct part_guess guess;
    if (!capture_options_read(args, &options, error) ||
        !identify_part(args->operands[0], options, &guess, error))
        return false;
    error_set(error, "%s: say which part with --chip. ", args->command->name);
    if (guess.count == 0) {
        error_append(error,
                     "No part makes sense of this %s traffic; try yours, and the report will "
                     "say why. 'segsim chips' lists them.",
                     guess.bus == BUS_I2C ? "I2C" : "3-wire");
        return false;
    }
    error_append(error, "The %s traffic fits", guess.bus == BUS_I2C ? "I2C" : "3-wire");
    for (int i = 0; i < guess.count; i++)
        error_append(error, "%s%s",
                     i == 0                ? " "
                     : i + 1 < guess.count ? ", "
                                           : " and ",
                     guess.parts[i]->name);
    error_append(error, "%s; try --chip %s.", guess.count > 1 ? ", the likeliest first" : "",
                 guess.parts[0]->name);
    return false;
}

static void describe_source(struct report *report, const struct feed_info *info)
{
    text_append(report->source, sizeof report->source, "%s", info->format);
    if (info->sample_period_ps && !info->decoded)
        text_append(report->source, sizeof report->source, ", sampled at %s",
                    frequency_text(PS_MILLIHZ / info->sample_period_ps).s);
    for (int pin = 0; pin < INPUT_PIN_COUNT; pin++) {
        report->channels[pin] = info->channels[pin];
        report->channels_guessed |= info->channels[pin] && info->mapping[pin] == MAPPED_BY_ACTIVITY;
    }
}

static bool play(struct session *session, struct replay *replay, struct error *error)
{
    struct feed_options options = replay_feed_options(&session->config);
    if (!capture_options_read(session->args, &options, error) ||
        !replay_open(replay, session->input, &options, &session->config, error) ||
        !session_start(session, error))
        return false;
    describe_source(&session->report, feed_info(replay->feed));
    while (!replay->ended) {
        if (!replay_continue(replay, &session->board, session->stop_ps, error))
            return false;
        progress_show("Replaying", feed_progress(replay->feed));
    }
    session->board.config.stopped_early = replay->count > 0;
    return true;
}

int capture_job_run(const struct args *args, bool judging)
{
    struct error error = {"out of memory"};
    struct session *session = calloc(1, sizeof *session);
    if (!session)
        return print_failure(&error);
    struct replay replay = {0};
    bool configured = session_configure(session, args, judging, &error) ||
                      (session->lacks_part && suggest_parts(args, &error));
    int status;
    if (configured && play(session, &replay, &error)) {
        struct findings findings = {0};
        replay_findings(&replay, &session->board, &findings);
        status = session_finish(session, &findings);
    } else {
        status = print_failure(&error);
    }
    session_close(session);
    replay_close(&replay);
    free(session);
    return status;
}
