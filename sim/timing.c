#include "sim/timing.h"

#include <inttypes.h>
#include <stdlib.h>

#include "sim/text.h"

static struct timing_row fresh_row(const struct timing_parameter *parameter,
                                   struct timing_limit limit)
{
    return (struct timing_row){
        .parameter = parameter,
        .limit = limit,
        .attention_ps = INT64_MAX,
        .worst_margin_ps = INT64_MAX,
        .worst_limit_ps = limit.ps,
        .closest_ps = INT64_MAX,
    };
}

static void update_attention(const struct timing *timing, struct timing_row *row)
{
    row->attention_ps = row->limit.ps + max_i64(row->worst_margin_ps, timing->sample_period_ps);
}

void timing_set_limit(struct timing *timing, int index, const struct timing_parameter *parameter,
                      struct timing_limit limit)
{
    struct timing_row *row = &timing->rows[index];
    if (row->measured == 0)
        *row = fresh_row(parameter, limit);
    row->limit = limit;
    if (row->measured > 0)
        update_attention(timing, row);
}

void timing_hold(struct timing *timing, int index, int64_t from_ps, int64_t to_ps)
{
    if (timing->held_count == TIMING_MOST_HELD)
        return;
    timing->held[timing->held_count].index = index;
    timing->held[timing->held_count].from_ps = from_ps;
    timing->held[timing->held_count++].to_ps = to_ps;
}

void timing_release(struct timing *timing, bool is_traffic)
{
    for (int i = 0; is_traffic && i < timing->held_count; i++)
        timing_measure(timing, timing->held[i].index, timing->held[i].from_ps,
                       timing->held[i].to_ps);
    timing->held_count = 0;
}

void timing_forget(struct timing *timing)
{
    for (struct timing_row *row = timing->rows; row < timing->rows + TIMING_ROWS; row++)
        *row = fresh_row(row->parameter, row->limit);
}

void timing_note_worst(struct timing *timing, struct timing_row *row, int64_t margin_ps,
                       int64_t at_ps)
{
    row->worst_margin_ps = margin_ps;
    row->worst_ps = row->limit.ps + (row->parameter->is_maximum ? -margin_ps : margin_ps);
    row->worst_at_ps = at_ps;
    row->worst_frame = timing->frame;
    row->worst_limit_ps = row->limit.ps;
    row->worst_vdd_mv = timing->vdd_mv;
    update_attention(timing, row);
}

void timing_note_uncertain(struct timing_row *row, int64_t margin_ps, int64_t at_ps)
{
    if (row->uncertain++ == 0)
        row->first_uncertain_ps = at_ps;
    if (margin_ps != 0)
        row->closest_ps = min_i64(row->closest_ps, llabs(margin_ps));
}

enum timing_verdict timing_verdict(const struct timing_row *row)
{
    if (row->violations)
        return row->limit.typical ? TIMING_SHORT_OF_TYPICAL : TIMING_VIOLATED;
    if (row->uncertain)
        return TIMING_UNCERTAIN;
    return row->measured ? TIMING_PASSED : TIMING_NOT_MEASURED;
}

const struct timing_row *timing_headroom(const struct timing *timing, double *speed)
{
    const struct timing_row *tightest = NULL;
    for (const struct timing_row *row = timing->rows; row < timing->rows + TIMING_ROWS; row++) {
        if (!row->measured || row->parameter->is_maximum || row->limit.typical ||
            row->worst_limit_ps == 0)
            continue;
        double ratio = (double)row->worst_ps / (double)row->worst_limit_ps;
        if (!tightest || ratio < *speed) {
            tightest = row;
            *speed = ratio;
        }
    }
    return tightest;
}

struct short_text timing_text(const struct timing_row *row, int64_t ps)
{
    int64_t ns = (llabs(ps) + PS_PER_NS / 2) / PS_PER_NS;
    if (row->worst_limit_ps < PS_PER_US || ns >= 100000 || (ns == 0 && ps != 0))
        return duration_text(ps);
    struct short_text text = {""};
    bool coarse = ns % 10 == 0;
    text_append(text.s, sizeof text.s, "%s%" PRId64 ".%0*" PRId64 " us", ps < 0 ? "-" : "",
                ns / 1000, coarse ? 2 : 3, ns % 1000 / (coarse ? 10 : 1));
    return text;
}

const char *timing_limit_kind(const struct timing_row *row)
{
    return row->limit.typical ? "typ" : row->parameter->is_maximum ? "max" : "min";
}

struct short_text timing_limit_text(const struct timing_row *row)
{
    struct short_text text = {""};
    text_append(text.s, sizeof text.s, "%s. %s", timing_limit_kind(row),
                timing_text(row, row->worst_limit_ps).s);
    return text;
}

static void add_violation(const struct timing_row *row, int index, struct findings *findings)
{
    const struct timing_parameter *parameter = row->parameter;
    int64_t lacking_ps = scale_up(-row->worst_margin_ps, 1, PS_PER_NS) * PS_PER_NS;
    const char *bound = row->limit.typical      ? "typical figure"
                        : parameter->is_maximum ? "maximum"
                                                : "minimum";
    findings_add(findings, row->limit.typical ? FINDING_TIMING_TYPICAL : FINDING_TIMING, index,
                 row->first_violation_ps, "%s %s; %s is the %s at %s: %s %s %s (%s, worst at %s).",
                 parameter->phrase, timing_text(row, row->worst_ps).s,
                 timing_text(row, row->worst_limit_ps).s, bound, voltage_text(row->worst_vdd_mv).s,
                 parameter->is_maximum ? "cut" : "add", timing_text(row, lacking_ps).s,
                 parameter->remedy, parameter->symbol, time_text(row->worst_at_ps).s)
        ->count += row->violations - 1;
}

/* The next of 1, 2, 5, 10... MHz whose period is no longer than `ps`. */
static int64_t rate_that_resolves(int64_t ps)
{
    static const int steps[] = {1, 2, 5};
    int64_t decade_millihz = 1000000 * MILLIHZ_PER_HZ;
    for (int i = 0;; i++) {
        int64_t millihz = decade_millihz * steps[i % 3];
        if (PS_MILLIHZ / millihz <= ps)
            return millihz;
        decade_millihz *= i % 3 == 2 ? 10 : 1;
    }
}

static void add_uncertainty(const struct timing *timing, int index, struct findings *findings)
{
    const struct timing_row *row = &timing->rows[index];
    /* A value on the limit itself is no distance from it; a tenth of a sample is a fair try. */
    bool on_limit = row->closest_ps == INT64_MAX;
    int64_t needed_ps = max_i64(on_limit ? timing->sample_period_ps / 10 : row->closest_ps, 1);
    findings_add(findings, FINDING_TIMING_UNCERTAIN, index, row->first_uncertain_ps,
                 "%s (%s) is within one sample (%s) of its limit of %s, so this capture can "
                 "neither pass nor fail it. %s %s or faster%s.",
                 row->parameter->title, row->parameter->symbol,
                 duration_text(timing->sample_period_ps).s, timing_text(row, row->limit.ps).s,
                 on_limit ? "It measures exactly the limit: try sampling at" : "Sample at",
                 frequency_text(rate_that_resolves(needed_ps)).s, on_limit ? "" : " to settle it")
        ->count += row->uncertain - 1;
}

void timing_findings(const struct timing *timing, struct findings *findings)
{
    for (int i = 0; i < TIMING_ROWS; i++) {
        if (timing->rows[i].violations)
            add_violation(&timing->rows[i], i, findings);
        if (timing->rows[i].uncertain)
            add_uncertainty(timing, i, findings);
    }
}
