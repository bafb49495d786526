/* Writes VCD: declare every signal, then give their values in time order. */
#ifndef SEGSIM_SIM_CAPTURE_VCD_WRITER_H
#define SEGSIM_SIM_CAPTURE_VCD_WRITER_H

#include <stdio.h>

#include "sim/capture/level.h"
#include "sim/error.h"

/* Tells our reader that the edges were made up. */
#define VCD_DECODED_COMMENT "Made from a decoded log: the edges have no timing"

/* All zeros is a file of exact times in picoseconds. */
struct vcd_writer_options {
    int64_t tick_ps;        /* a power of ten that divides every time; 0 for 1 */
    int64_t sample_millihz; /* of the capture that the values come from, or 0 */
    bool decoded;
};

struct vcd_writer;

/* NULL if there is no memory. `options` may be NULL. The stream stays the caller's, who must check
 * it for errors; out_file_commit does. */
struct vcd_writer *vcd_writer_open(FILE *stream, const struct vcd_writer_options *options);

/* Each returns the signal's number; they count from 0. `scope` is a path such as "top.lcd", or "".
 * Characters that VCD cannot hold in a name become '_'. */
int vcd_writer_wire(struct vcd_writer *writer, const char *scope, const char *name);
int vcd_writer_real(struct vcd_writer *writer, const char *scope, const char *name);

/* A second name for a signal. */
void vcd_writer_alias(struct vcd_writer *writer, const char *scope, const char *name, int signal);

/* A value that the signal has already is left out. Times must not fall. The first may be negative:
 * VCD has no such times, so the file then counts from it and says so in $timezero. */
void vcd_writer_level(struct vcd_writer *writer, int64_t time_ps, int signal, enum level level);
void vcd_writer_microvolts(struct vcd_writer *writer, int64_t time_ps, int signal, int32_t value);

/* Marks the end of the recording and frees the writer. Fails if it ever ran out of memory. */
bool vcd_writer_finish(struct vcd_writer *writer, int64_t end_ps, struct error *error);

/* Frees a writer whose file is not wanted. Takes NULL. */
void vcd_writer_discard(struct vcd_writer *writer);

#endif
