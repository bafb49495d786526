/* Runs a reader on a thread of its own, so that parsing and simulating overlap. The results are
 * those of reading in turn. Short captures and pipes get no thread: the first gain nothing, and a
 * thread waiting on the second could not be stopped. */
#ifndef SEGSIM_SIM_CAPTURE_READ_AHEAD_H
#define SEGSIM_SIM_CAPTURE_READ_AHEAD_H

#include "sim/capture/reader.h"

struct read_ahead;

/* NULL if there is no memory. From now on, only the reader's channels may be looked at freely. */
struct read_ahead *read_ahead_open(struct reader *reader);
void read_ahead_close(struct read_ahead *ahead);

/* As reader_read. The changes are valid until the next call. */
bool read_ahead_next(struct read_ahead *ahead, const struct change **changes, size_t *count,
                     struct error *error);

double read_ahead_progress(const struct read_ahead *ahead);

/* Waits until the thread is as far ahead as it may get. The reader may then be looked at, until
 * the next read_ahead_next. */
void read_ahead_rest(struct read_ahead *ahead);

#endif
