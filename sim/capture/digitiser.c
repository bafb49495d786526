#include "sim/capture/digitiser.h"

#include <stdlib.h>
#include <string.h>

#include "sim/quantity.h"

enum {
    UV_PER_MV = 1000,
    SUPPLY_ON_UV = 1500000,
    SUPPLY_OFF_UV = 1000000,
    SUPPLY_NOISE_UV = 100000, /* smaller changes of a sampled supply are not passed on */
    SLEW_LIMIT_PS = INT32_MAX >> LEVEL_BITS,
    SHORTEST_RUNT_PS = 100000, /* shorter excursions are ringing */
};

#define NOT_YET INT64_MIN
#define SLEW_PINS (PIN_BIT(PIN_WR) | PIN_BIT(PIN_RD) | PIN_BIT(PIN_SCL) | PIN_BIT(PIN_SDA))

/* The voltages that an edge passes, in its order: 10 % of VDD, VIL, VIH, 90 %, or the reverse. */
enum mark {
    MARK_START,
    MARK_LEAVE,
    MARK_ARRIVE,
    MARK_FINISH,
    MARK_SWITCH,
    MARK_MIDDLE,
    MARK_COUNT
};

struct gauge {
    int channel;
    enum pin pin;
    const char *name;
    bool sampled, high;
    int64_t time_ps; /* of the last sample */
    int32_t uv, least_uv, most_uv;

    /* When the line last passed each mark on its way to the other level. */
    int64_t passed_ps[MARK_COUNT];
    int32_t peak_uv; /* how far it has got since the middle */

    /* An edge that has switched the level, but not reached its last mark. */
    bool settling;
    int64_t edge_ps, start_ps, leave_ps, estimate_ps;

    /* Excursions from each level that passed the middle and fell back. */
    struct runts {
        int64_t count, first_ps;
        int32_t peak_uv;
    } runts[2];
};

struct digitiser {
    const struct reader *reader;
    int32_t vil_uv, vih_uv, threshold_uv; /* at the nominal supply, which is VIL + VIH */
    int32_t marks[2][MARK_COUNT];         /* for leaving low, and for leaving high */
    int64_t period_ps;
    int64_t ramp_ps; /* the longest that a line between samples can be */
    struct gauge gauges[INPUT_PIN_COUNT];
    int gauge_count;
    int64_t released_ps;
    size_t held_count;
    struct change held[DIGITISER_BATCH];
};

static void set_marks(struct digitiser *digitiser, int32_t vdd_uv)
{
    int64_t nominal_uv = max_i64(digitiser->vil_uv + digitiser->vih_uv, 1);
    int32_t vil = (int32_t)scale_down(digitiser->vil_uv, vdd_uv, nominal_uv);
    int32_t vih = vdd_uv - vil, low = vdd_uv / 10, high = vdd_uv - low;
    int32_t threshold = digitiser->threshold_uv, band = threshold / 20;
    int32_t middle = threshold ? threshold : vdd_uv / 2;
    const int32_t marks[2][MARK_COUNT] = {
        {low, vil, vih, high, threshold ? threshold + band : vih, middle},
        {high, vih, vil, low, threshold ? threshold - band : vil, middle},
    };
    memcpy(digitiser->marks, marks, sizeof marks);
}

struct digitiser *digitiser_open(const struct reader *reader, const struct feed_options *options)
{
    struct digitiser *digitiser = calloc(1, sizeof *digitiser);
    if (!digitiser)
        return NULL;
    digitiser->reader = reader;
    digitiser->vil_uv = options->vil_mv * UV_PER_MV;
    digitiser->vih_uv = options->vih_mv * UV_PER_MV;
    digitiser->threshold_uv = options->threshold_mv * UV_PER_MV;
    digitiser->ramp_ps = digitiser->period_ps = reader_sample_period_ps(reader);
    if (digitiser->ramp_ps == 0 && !reader->stepped)
        digitiser->ramp_ps = 1000 * PS_PER_S;
    digitiser->released_ps = -TIME_LIMIT_PS;
    set_marks(digitiser, digitiser->vil_uv + digitiser->vih_uv);
    return digitiser;
}

void digitiser_close(struct digitiser *digitiser)
{
    free(digitiser);
}

static void forget_marks(struct gauge *gauge)
{
    for (int mark = 0; mark < MARK_COUNT; mark++)
        gauge->passed_ps[mark] = NOT_YET;
}

void digitiser_watch(struct digitiser *digitiser, int channel, enum pin pin, const char *name)
{
    struct gauge *gauge = &digitiser->gauges[digitiser->gauge_count++];
    *gauge = (struct gauge){.channel = channel, .pin = pin, .name = name};
    forget_marks(gauge);
}

/* Returns the time given to it, which is never before what has gone out. */
static int64_t hold(struct digitiser *digitiser, int64_t time_ps, int channel, int32_t value)
{
    time_ps = max_i64(time_ps, digitiser->released_ps);
    size_t at = digitiser->held_count++;
    for (; at > 0 && digitiser->held[at - 1].time_ps > time_ps; at--)
        digitiser->held[at] = digitiser->held[at - 1];
    digitiser->held[at] = (struct change){time_ps, channel, value};
    return time_ps;
}

static void settle(struct digitiser *digitiser, struct gauge *gauge, int64_t slew_ps)
{
    size_t at = digitiser->held_count - 1;
    while (digitiser->held[at].channel != gauge->channel)
        at--;
    digitiser->held[at].value |= (int32_t)min_i64(slew_ps, SLEW_LIMIT_PS) << LEVEL_BITS;
    gauge->settling = false;
}

/* The line from a gauge's last sample to its next. */
struct segment {
    int64_t from_ps, to_ps;
    int32_t from_uv, to_uv;
};

/* When it reaches `mark_uv` going up, or down; else NOT_YET. */
static int64_t crossing(struct segment line, int32_t mark_uv, bool down)
{
    int64_t sign = down ? -1 : 1;
    int64_t ahead = sign * ((int64_t)mark_uv - line.from_uv);
    int64_t travel = sign * ((int64_t)line.to_uv - line.from_uv);
    if (ahead <= 0 || ahead > travel)
        return NOT_YET;
    return line.from_ps + scale_down(line.to_ps - line.from_ps, ahead, travel);
}

/* Continues the stretch from VIL to VIH in a straight line, for an edge that does not run all the
 * way from 10 % to 90 %. */
static int64_t estimate_slew(const struct digitiser *digitiser, int64_t leave_ps, int64_t arrive_ps)
{
    const int32_t *marks = digitiser->marks[0];
    if (leave_ps == NOT_YET || arrive_ps < leave_ps || marks[MARK_ARRIVE] <= marks[MARK_LEAVE])
        return 0;
    return min_i64(scale_down(arrive_ps - leave_ps, marks[MARK_FINISH] - marks[MARK_START],
                              marks[MARK_ARRIVE] - marks[MARK_LEAVE]),
                   SLEW_LIMIT_PS);
}

/* An RC curve takes 1.3 times the estimate; beyond twice, the level just lies near a mark. */
static int64_t settle_deadline(const struct gauge *gauge)
{
    return gauge->edge_ps + (gauge->estimate_ps ? 2 * gauge->estimate_ps : SLEW_LIMIT_PS);
}

static void follow_edge(struct digitiser *digitiser, struct gauge *gauge, struct segment line)
{
    const int32_t *marks = digitiser->marks[!gauge->high];
    int64_t arrive_ps = crossing(line, marks[MARK_ARRIVE], !gauge->high);
    int64_t finish_ps = crossing(line, marks[MARK_FINISH], !gauge->high);
    if (arrive_ps != NOT_YET && gauge->estimate_ps == 0)
        gauge->estimate_ps = estimate_slew(digitiser, gauge->leave_ps, arrive_ps);
    if (finish_ps == NOT_YET && line.to_ps <= settle_deadline(gauge))
        return;
    bool measured = finish_ps != NOT_YET && gauge->start_ps != NOT_YET &&
                    finish_ps >= gauge->start_ps &&
                    finish_ps - gauge->start_ps <= 2 * gauge->estimate_ps;
    settle(digitiser, gauge, measured ? finish_ps - gauge->start_ps : gauge->estimate_ps);
}

static void watch_for_runt(const struct digitiser *digitiser, struct gauge *gauge,
                           struct segment line)
{
    int64_t since_ps = gauge->passed_ps[MARK_MIDDLE];
    if (since_ps == NOT_YET)
        return;
    bool further = gauge->high ? line.to_uv < gauge->peak_uv : line.to_uv > gauge->peak_uv;
    gauge->peak_uv = further ? line.to_uv : gauge->peak_uv;
    int64_t back_ps = crossing(line, digitiser->marks[gauge->high][MARK_LEAVE], !gauge->high);
    if (back_ps == NOT_YET)
        return;
    gauge->passed_ps[MARK_MIDDLE] = NOT_YET;
    struct runts *runts = &gauge->runts[gauge->high];
    if (back_ps - since_ps < max_i64(SHORTEST_RUNT_PS, 2 * digitiser->period_ps))
        return;
    if (runts->count++ == 0)
        *runts = (struct runts){1, since_ps, gauge->peak_uv};
}

static void follow_signal(struct digitiser *digitiser, struct gauge *gauge, struct segment line)
{
    if (gauge->settling)
        follow_edge(digitiser, gauge, line);
    const int32_t *marks = digitiser->marks[gauge->high];
    for (int mark = 0; mark < MARK_COUNT; mark++) {
        int64_t time_ps = crossing(line, marks[mark], gauge->high);
        if (time_ps == NOT_YET || (mark == MARK_MIDDLE && gauge->passed_ps[mark] != NOT_YET))
            continue;
        gauge->passed_ps[mark] = time_ps;
        gauge->peak_uv = mark == MARK_MIDDLE ? line.to_uv : gauge->peak_uv;
    }
    if (gauge->high ? line.to_uv > marks[MARK_SWITCH] : line.to_uv < marks[MARK_SWITCH]) {
        watch_for_runt(digitiser, gauge, line);
        return;
    }
    if (gauge->settling)
        settle(digitiser, gauge, gauge->estimate_ps);
    int64_t edge_ps = max_i64(gauge->passed_ps[MARK_SWITCH], line.from_ps);
    gauge->high = !gauge->high;
    gauge->edge_ps = hold(digitiser, edge_ps, gauge->channel, gauge->high);
    gauge->start_ps = gauge->passed_ps[MARK_START];
    gauge->leave_ps = gauge->passed_ps[MARK_LEAVE];
    gauge->estimate_ps = estimate_slew(digitiser, gauge->leave_ps, gauge->passed_ps[MARK_ARRIVE]);
    gauge->settling = PIN_BIT(gauge->pin) & SLEW_PINS;
    forget_marks(gauge);
    if (gauge->settling)
        follow_edge(digitiser, gauge, line);
}

/* The inputs' thresholds follow a supply that was recorded. `peak_uv` is the last passed on. */
static void follow_supply(struct digitiser *digitiser, struct gauge *gauge, struct change sample)
{
    bool on = sample.value >= (gauge->high ? SUPPLY_OFF_UV : SUPPLY_ON_UV);
    int32_t uv = on ? (int32_t)min_i64(sample.value, UINT16_MAX * UV_PER_MV) : 0;
    int32_t noise_uv = digitiser->ramp_ps == 0 ? 0 : SUPPLY_NOISE_UV;
    if (gauge->sampled && abs(uv - gauge->peak_uv) <= noise_uv)
        return;
    gauge->high = on;
    gauge->peak_uv = uv;
    hold(digitiser, sample.time_ps, gauge->channel,
         (uv + UV_PER_MV / 2) / UV_PER_MV << LEVEL_BITS | on);
    if (on)
        set_marks(digitiser, uv);
}

/* A format may leave out samples that repeat, so after a gap the line starts one period back. */
static int64_t segment_start(const struct digitiser *digitiser, const struct gauge *gauge,
                             int64_t time_ps)
{
    bool gap = time_ps - gauge->time_ps > digitiser->ramp_ps + digitiser->ramp_ps / 2;
    return gap ? time_ps - digitiser->ramp_ps : gauge->time_ps;
}

static void take_sample(struct digitiser *digitiser, struct gauge *gauge, struct change sample)
{
    if (gauge->pin == PIN_VDD) {
        follow_supply(digitiser, gauge, sample);
    } else if (gauge->sampled) {
        int64_t from_ps = segment_start(digitiser, gauge, sample.time_ps);
        follow_signal(digitiser, gauge,
                      (struct segment){from_ps, sample.time_ps, gauge->uv, sample.value});
    } else {
        gauge->high = sample.value >= digitiser->marks[0][MARK_MIDDLE];
        gauge->least_uv = gauge->most_uv = sample.value;
        hold(digitiser, sample.time_ps, gauge->channel, gauge->high);
    }
    gauge->sampled = true;
    gauge->time_ps = sample.time_ps;
    gauge->uv = sample.value;
    gauge->least_uv = sample.value < gauge->least_uv ? sample.value : gauge->least_uv;
    gauge->most_uv = sample.value > gauge->most_uv ? sample.value : gauge->most_uv;
}

/* Passes on what no later sample can precede or add to; with TIME_NEVER, everything. */
static size_t release(struct digitiser *digitiser, int64_t now_ps, struct change *out)
{
    int64_t until_ps = now_ps;
    for (struct gauge *gauge = digitiser->gauges;
         gauge < digitiser->gauges + digitiser->gauge_count; gauge++) {
        int64_t next_ps = now_ps;
        if (gauge->sampled && now_ps != TIME_NEVER)
            next_ps = segment_start(digitiser, gauge, now_ps);
        if (gauge->settling && next_ps > settle_deadline(gauge))
            settle(digitiser, gauge, gauge->estimate_ps);
        until_ps = min_i64(until_ps, gauge->settling ? gauge->edge_ps : next_ps);
    }
    size_t count = 0;
    while (count < digitiser->held_count && digitiser->held[count].time_ps < until_ps)
        count++;
    if (count > 0)
        digitiser->released_ps = digitiser->held[count - 1].time_ps;
    digitiser->held_count -= count;
    memcpy(out, digitiser->held, count * sizeof *out);
    memmove(digitiser->held, digitiser->held + count, digitiser->held_count * sizeof *out);
    return count;
}

size_t digitiser_run(struct digitiser *digitiser, const struct change *changes, size_t count,
                     struct change *out)
{
    for (size_t i = 0; i < count; i++) {
        const struct channel *channel = &digitiser->reader->channels[changes[i].channel];
        if (channel->wanted && !channel->analog)
            hold(digitiser, changes[i].time_ps, changes[i].channel, changes[i].value);
        for (int g = 0; g < digitiser->gauge_count; g++)
            if (digitiser->gauges[g].channel == changes[i].channel)
                take_sample(digitiser, &digitiser->gauges[g], changes[i]);
    }
    size_t done = release(digitiser, count > 0 ? changes[count - 1].time_ps : TIME_NEVER, out);
    if (digitiser->held_count > READ_BATCH) /* there would be no room for the next batch */
        done += release(digitiser, TIME_NEVER, out + done);
    return done;
}

static struct short_text volts(int32_t uv)
{
    return decimal_text(uv, 1000000, 2, " V");
}

/* `high` is the level that the line fails to reach. */
static void judge_level(const struct digitiser *digitiser, const struct gauge *gauge, bool high,
                        struct findings *findings)
{
    const int32_t *marks = digitiser->marks[!high];
    const struct runts *runts = &gauge->runts[!high];
    int32_t extreme_uv = high ? gauge->most_uv : gauge->least_uv;
    int64_t sign = high ? 1 : -1;
    /* Noise about the other level, where an unused line rests, is no attempt to leave it. */
    int64_t attempt_uv = marks[MARK_LEAVE] + ((int64_t)marks[MARK_MIDDLE] - marks[MARK_LEAVE]) / 2;
    bool never =
        sign * extreme_uv < sign * marks[MARK_ARRIVE] && sign * extreme_uv > sign * attempt_uv;
    if (!never && runts->count == 0)
        return;
    const char *advice =
        never && high
            ? "Run the chip from the host's supply, or add a level shifter; if the chip's "
              "supply is another, give it with --vdd"
        : high ? "Look for a weak pull-up, a heavy load or two drivers at once"
               : "Look for a strong pull-up, a poor ground or two drivers at once";
    struct finding *finding = findings_add(
        findings, FINDING_INPUT_LEVEL, (int)gauge->pin * 2 + high, runts->first_ps,
        "%s (%.60s) %s to only %s, but at VDD = %s the chip needs %s (%s) to see a %s level. %s.",
        pin_label(gauge->pin), gauge->name,
        never ? (high ? "rises" : "falls")
              : (high ? "has pulses that rise" : "has pulses that fall"),
        volts(never ? extreme_uv : runts->peak_uv).s,
        volts(marks[MARK_START] + marks[MARK_FINISH]).s, volts(marks[MARK_ARRIVE]).s,
        high ? "VIH" : "VIL", high ? "high" : "low", advice);
    finding->count = max_i64(finding->count, runts->count);
}

void digitiser_findings(const struct digitiser *digitiser, struct findings *findings)
{
    for (int g = 0; g < digitiser->gauge_count && !digitiser->threshold_uv; g++) {
        const struct gauge *gauge = &digitiser->gauges[g];
        if (!gauge->sampled || gauge->pin == PIN_VDD)
            continue;
        judge_level(digitiser, gauge, true, findings);
        judge_level(digitiser, gauge, false, findings);
    }
}
