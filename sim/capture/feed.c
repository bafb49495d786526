/* Joins the stages: source -> reader -> digitiser, if a pin is analog -> steps. */
#include "sim/capture/feed.h"

#include <stdlib.h>
#include <string.h>

#include "sim/capture/channel_names.h"
#include "sim/capture/digitiser.h"
#include "sim/capture/digits.h"
#include "sim/capture/mapping.h"
#include "sim/capture/read_ahead.h"

/* The step being gathered. It is complete only when a later change has been seen. */
struct fold {
    int64_t time_ps;
    unsigned levels;  /* pin_step's `high`, and above it `released` */
    unsigned touched; /* in the same form, the pins that have changed in this step */
    uint32_t slew_ps;
    uint16_t vdd_mv;
    bool begun; /* the first step is past */
};

struct feed {
    struct feed_info info;
    struct source source;
    struct reader *reader;
    struct read_ahead *ahead;
    struct digitiser *digitiser; /* NULL unless a pin is analog */
    struct change *digitised;    /* its batch */
    uint16_t *routes;            /* for each channel, its pin's two bits of `levels`, or 0 */
    struct fold fold;
    bool ended;
    struct pin_step steps[DIGITISER_BATCH + 1];
};

static const uint16_t level_patterns[] = {
    [LEVEL_LOW] = 0, [LEVEL_HIGH] = 0x00FF, [LEVEL_RELEASED] = 0xFFFF, [LEVEL_UNKNOWN] = 0xFFFF};

static struct pin_step step_of(const struct fold *fold)
{
    return (struct pin_step){
        .time_ps = fold->time_ps,
        .slew_ps = fold->slew_ps,
        .vdd_mv = fold->vdd_mv,
        .high = (uint8_t)fold->levels,
        .released = (uint8_t)(fold->levels >> 8),
    };
}

static unsigned levels_after(unsigned levels, unsigned route, int32_t value)
{
    return (levels & ~route) | (route & level_patterns[value & LEVEL_MASK]);
}

/* Takes the changes that only give the levels at the start. Returns how many those are. */
static size_t fold_start(struct feed *feed, const struct change *changes, size_t count)
{
    struct fold *fold = &feed->fold;
    size_t taken = 0;
    if (fold->time_ps == TIME_NEVER && count > 0)
        fold->time_ps = changes[0].time_ps;
    for (; taken < count && changes[taken].time_ps == fold->time_ps; taken++) {
        const struct change *change = &changes[taken];
        unsigned route = feed->routes[change->channel];
        fold->levels = levels_after(fold->levels, route, change->value);
        if (route & PIN_BIT(PIN_VDD))
            fold->vdd_mv = (uint16_t)(change->value >> LEVEL_BITS);
    }
    fold->begun = taken < count;
    return taken;
}

/* Whether a change opens a new step depends on the data, so it is counted, not branched on. */
static ALWAYS_INLINE size_t fold_changes(struct feed *feed, const struct change *changes,
                                         size_t count, bool analog)
{
    size_t first = feed->fold.begun ? 0 : fold_start(feed, changes, count);
    struct fold fold = feed->fold;
    if (!analog) /* so that the compiler need not carry them through the loop */
        fold.slew_ps = fold.vdd_mv = 0;
    const uint16_t *routes = feed->routes;
    size_t done = 0;
    for (size_t i = first; i < count; i++) {
        struct change change = changes[i];
        unsigned route = routes[change.channel];
        unsigned levels = levels_after(fold.levels, route, change.value);
        uint32_t detail = (uint32_t)change.value >> LEVEL_BITS;
        bool supply = analog && (route & PIN_BIT(PIN_VDD));
        if (UNLIKELY(levels == fold.levels && !(supply && detail != fold.vdd_mv)))
            continue;
        bool fresh = (change.time_ps != fold.time_ps) | ((fold.touched & route) != 0);
        feed->steps[done] = step_of(&fold);
        done += fresh;
        fold.touched = (fold.touched & (fresh - 1U)) | route;
        fold.time_ps = change.time_ps;
        fold.levels = levels;
        if (analog) {
            fold.slew_ps = (uint32_t)max_i64(fresh ? 0 : fold.slew_ps, supply ? 0 : detail);
            fold.vdd_mv = supply ? (uint16_t)detail : fold.vdd_mv;
        }
    }
    feed->fold = fold;
    return done;
}

static bool watch_analog(struct feed *feed, const struct feed_options *options, int channel,
                         enum pin pin, struct error *error)
{
    if (!feed->digitiser) {
        feed->digitiser = digitiser_open(feed->reader, options);
        feed->digitised = malloc(DIGITISER_BATCH * sizeof *feed->digitised);
    }
    if (!feed->digitiser || !feed->digitised)
        return FAIL(error, "out of memory");
    digitiser_watch(feed->digitiser, channel, pin, feed->info.channels[pin]);
    feed->info.analog = feed->info.analog || pin != PIN_VDD;
    return true;
}

static bool connect(struct feed *feed, const struct mapping *mapping,
                    const struct feed_options *options, struct error *error)
{
    struct reader *reader = feed->reader;
    feed->routes = calloc(reader->channel_count, sizeof *feed->routes);
    feed->ahead = read_ahead_open(reader);
    if (!feed->routes || !feed->ahead)
        return FAIL(error, "out of memory");
    for (int i = 0; i < reader->channel_count; i++)
        reader->channels[i].wanted = false;
    for (int pin = 0; pin < INPUT_PIN_COUNT; pin++) {
        if (mapping->channel[pin] == NO_CHANNEL)
            continue;
        int signal = reader->channels[mapping->channel[pin]].signal;
        reader->channels[signal].wanted = true;
        feed->routes[signal] = (uint16_t)(PIN_BIT(pin) * 0x101);
        feed->info.mapping[pin] = mapping->how[pin];
        feed->info.channels[pin] =
            reader_keep_name(reader, channel_label(reader, mapping->channel[pin]).s, error);
        if (!feed->info.channels[pin] ||
            (reader->channels[signal].analog &&
             !watch_analog(feed, options, signal, (enum pin)pin, error)))
            return false;
    }
    feed->info.bus = mapping->bus;
    feed->info.format = reader->format_name;
    feed->info.decoded = reader->decoded;
    feed->info.sample_period_ps = reader->decoded ? 0 : reader_sample_period_ps(reader);
    return true;
}

struct feed *feed_open(const char *path, const struct feed_options *options, struct error *error)
{
    struct feed *feed = calloc(1, sizeof *feed);
    if (!feed) {
        error_set(error, "out of memory");
        return NULL;
    }
    feed->fold = (struct fold){.time_ps = TIME_NEVER, .levels = 0xFFFF};
    struct mapping mapping;
    if (source_open(&feed->source, path, error))
        feed->reader = reader_open(&feed->source, options->sample_millihz, error);
    if (!feed->reader || !mapping_choose(&mapping, &feed->reader, options, error) ||
        !connect(feed, &mapping, options, error)) {
        feed_close(feed);
        return NULL;
    }
    source_forget(&feed->source);
    return feed;
}

void feed_close(struct feed *feed)
{
    if (!feed)
        return;
    read_ahead_close(feed->ahead);
    digitiser_close(feed->digitiser);
    reader_close(feed->reader);
    source_close(&feed->source);
    free(feed->digitised);
    free(feed->routes);
    free(feed);
}

const struct feed_info *feed_info(const struct feed *feed)
{
    return &feed->info;
}

/* Reads and folds one batch, which may complete no step. */
static bool next_batch(struct feed *feed, size_t *count, struct error *error)
{
    const struct change *changes;
    size_t read;
    if (!read_ahead_next(feed->ahead, &changes, &read, error))
        return false;
    if (feed->digitiser) {
        size_t edges = digitiser_run(feed->digitiser, changes, read, feed->digitised);
        *count = fold_changes(feed, feed->digitised, edges, true);
    } else {
        *count = fold_changes(feed, changes, read, false);
    }
    if (read == 0) {
        feed->ended = true;
        feed->info.end_ps = feed->reader->end_ps;
        feed->fold.time_ps = min_i64(feed->fold.time_ps, feed->info.end_ps);
        feed->steps[(*count)++] = step_of(&feed->fold);
    }
    return true;
}

bool feed_read(struct feed *feed, const struct pin_step **steps, size_t *count, struct error *error)
{
    *steps = feed->steps;
    *count = 0;
    while (*count == 0 && !feed->ended)
        if (!next_batch(feed, count, error))
            return false;
    return true;
}

double feed_progress(const struct feed *feed)
{
    return read_ahead_progress(feed->ahead);
}

void feed_findings(const struct feed *feed, struct findings *findings)
{
    read_ahead_rest(feed->ahead);
    findings_merge(findings, &feed->reader->findings);
    if (feed->digitiser)
        digitiser_findings(feed->digitiser, findings);
}
