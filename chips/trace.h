/* Records every pin of a board as VCD: logic pins as wires, COM and SEG as volts. */
#ifndef SEGSIM_CHIPS_TRACE_H
#define SEGSIM_CHIPS_TRACE_H

#include "chips/board.h"
#include "sim/capture/vcd_writer.h"

/* All zeros is a trace that is not running. It must not move while it runs. */
struct trace {
    struct observer observer;
    struct vcd_writer *writer;
    FILE *amendable; /* the stream, if its first line may have to change */
    int wires[PIN_COUNT];
    int first_com, first_seg;
};

/* The stream stays the caller's. */
bool trace_start(struct trace *trace, struct board *board, FILE *stream, struct error *error);

/* Ends the file at the board's time. Does nothing to a trace that is not running. */
bool trace_stop(struct trace *trace, struct board *board, struct error *error);

#endif
