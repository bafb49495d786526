/* What the two halves of the VCD reader share: vcd_header.c declares, vcd.c reads the changes. */
#ifndef SEGSIM_SIM_CAPTURE_VCD_H
#define SEGSIM_SIM_CAPTURE_VCD_H

#include "sim/capture/digits.h"
#include "sim/capture/reader.h"

enum { VCD_CODE_LIMIT = 15, VCD_WIDTH_LIMIT = 65536 };

/* What an identifier code stands for. */
struct vcd_variable {
    char code[VCD_CODE_LIMIT + 1]; /* padded with zeros; empty in a free slot of the table */
    int32_t channel;               /* of its leftmost bit */
    int32_t width;                 /* 0 for text, which has no channel */
};

struct vcd {
    struct vcd_variable *table; /* open addressing; the size is a power of two */
    size_t table_size, variable_count;
    int32_t wire_of[256]; /* 1 + the channel of a wire whose code is this one character */

    int64_t multiplier; /* a tick is multiplier x 10^exponent picoseconds */
    int exponent;
    int64_t tick_ps; /* the same, if it is a whole number; else 0 */
    int64_t zero_ps; /* the time of tick 0 */

    int64_t time_ps;
    bool timed;      /* a time stamp or a value has been read */
    int stamp_width; /* digits in the last time stamp */

    char bits[VCD_WIDTH_LIMIT]; /* the levels of a vector, which may take several batches */
    int32_t bits_channel, bits_count, bits_done;
};

struct vcd_word {
    const char *text; /* valid until the next word is read */
    int length;       /* 0 at the end of the file */
};

/* Whether the file ends with the word just read, without so much as a line end. */
bool vcd_stops_here(const struct source *source);

/* Leaves the source on the blank after the word. */
bool vcd_next_word(struct reader *reader, struct vcd_word *word, struct error *error);
bool vcd_word_is(struct vcd_word word, const char *text);

/* Reads up to $end, keeping as many of the words as fit. `closed` is false if the file ends first.
 */
bool vcd_section(struct reader *reader, char *text, size_t size, bool *closed, struct error *error);

bool vcd_read_header(struct reader *reader, struct error *error);

/* To the nearest; a result too large for any use stays too large. */
wide_int vcd_ticks_to_ps(const struct vcd *vcd, struct number ticks);

/* NULL if it was not declared. */
const struct vcd_variable *vcd_find(const struct vcd *vcd, struct vcd_word code);

#endif
