/* A capture of any format, as a stream of steps on the chip's input pins. */
#ifndef SEGSIM_SIM_CAPTURE_FEED_H
#define SEGSIM_SIM_CAPTURE_FEED_H

#include "sim/findings.h"
#include "sim/pins.h"

struct feed;

struct feed_options {
    enum bus bus;
    unsigned pins;          /* PIN_BIT of each input that the chip has */
    const char *map;        /* "CS=D0,WR=D1", or NULL */
    int64_t sample_millihz; /* for files that do not say; else 0 */
    int vil_mv, vih_mv;     /* where an analog channel changes level */
    int threshold_mv;       /* replaces both when it is not 0 */
    bool any_bus;           /* ignore `bus` and `pins`: find the bus, and say it in feed_info */
};

enum feed_mapping { MAPPED_BY_NAME, MAPPED_BY_USER, MAPPED_BY_ACTIVITY };

struct feed_info {
    enum bus bus;
    const char *format;       /* "VCD", "sigrok session", ... */
    int64_t sample_period_ps; /* 0 if the times are exact or the rate is unknown */
    bool decoded;             /* a log of bytes: its edges are made up and have no timing */
    bool analog;              /* steps carry slew_ps */
    const char *channels[INPUT_PIN_COUNT]; /* clean UTF-8; NULL where a pin has none */
    enum feed_mapping mapping[INPUT_PIN_COUNT];
    int64_t end_ps; /* the end of the recording; known once feed_read has returned no steps */
};

/* "-" is standard input. Returns NULL with the reason in `error`. */
struct feed *feed_open(const char *path, const struct feed_options *options, struct error *error);
void feed_close(struct feed *feed);

const struct feed_info *feed_info(const struct feed *feed);

/* Points `steps` at the next batch, valid until the next call; `count` is 0 at the end. The very
 * first step gives the levels at which the recording began, and is no edge; its time is negative
 * if the capture starts before its trigger. Times never fall, and two steps share one only where
 * a pin changes twice at that time. */
bool feed_read(struct feed *feed, const struct pin_step **steps, size_t *count,
               struct error *error);

/* How much has been read, from 0 to 1; negative if that cannot be known. */
double feed_progress(const struct feed *feed);

/* Adds what was wrong with the part read so far: capture-cut, capture-rounded, input-level. */
void feed_findings(const struct feed *feed, struct findings *findings);

#endif
