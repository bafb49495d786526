/* What stands behind the public segsim_board. */
#ifndef SEGSIM_CHIPS_API_H
#define SEGSIM_CHIPS_API_H

#include <segsim/board.h>

#include "chips/trace.h"
#include "sim/capture/out_file.h"

/* A layer further down attaches the glass, which this one may not know. */
struct attached_glass {
    void *state;
    void (*diagnose)(const void *state, const struct board *board, struct findings *findings);
    bool (*spared_by)(const void *state, const char *output, struct error *error);
    void (*free)(void *state);
};

struct segsim_board {
    struct board board;
    struct error error;
    int64_t pin_cost_ps;

    segsim_irq_handler *irq_handler;
    void *irq_context;
    bool irq_level, in_handler;

    struct attached_glass glass;
    struct out_file vcd_file;
    struct trace trace;

    /* What the returned strings point into. */
    struct ram_text ram;
    struct findings findings;
    char finding[FINDING_MESSAGE_SIZE + 40];
};

/* Sets the board's error and is SEGSIM_ERROR. */
#define API_FAIL(handle, ...) (error_set(&(handle)->error, __VA_ARGS__), SEGSIM_ERROR)

/* Calls the handler if /IRQ has moved. */
void api_deliver_irq(segsim_board *handle);

#endif
