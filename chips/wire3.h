/* The 3/4-wire receiver: /CS, /WR, /RD and DATA.
 *
 * DATA is sampled as /WR rises, however short the pulse. A frame is an ID, then commands of nine
 * bits, or an address and nibbles. A read drives each bit from one /RD fall to the next.
 *
 * Assumed: a command acts on its ninth clock; /CS high drops a fragment and releases DATA; a frame
 * with an invalid ID is ignored; in read-modify-write the chip yields DATA once it has been read.
 */
#ifndef SEGSIM_CHIPS_WIRE3_H
#define SEGSIM_CHIPS_WIRE3_H

#include "chips/parts.h"

enum { WIRE3_ID_BITS = 3, WIRE3_ID_COMMAND = 4, WIRE3_ID_WRITE = 5, WIRE3_ID_READ = 6 };
enum { WIRE3_MOST_IGNORED = 32 }; /* bits in one dropped field */

static inline bool wire3_id_is_valid(const struct part *part, unsigned id)
{
    return id == WIRE3_ID_COMMAND || id == WIRE3_ID_WRITE ||
           (id == WIRE3_ID_READ && part_has(part, PART_READS));
}

enum wire3_phase {
    WIRE3_IDLE,
    WIRE3_CUT, /* /CS was low before the run began, so the frame's start is unknown */
    WIRE3_ID,
    WIRE3_COMMAND,
    WIRE3_ADDRESS,
    WIRE3_WRITE,
    WIRE3_READ,
    WIRE3_INVALID,
};

/* The last edges of /WR or /RD in this frame; TIME_NEVER before the first. */
struct wire3_clock {
    int64_t fall_ps, rise_ps;
};

struct wire3 {
    enum wire3_phase phase;
    unsigned id;
    uint32_t shift;
    int bit_count, bits_wanted;
    int64_t field_start_ps;
    int64_t clocks; /* /WR rises in this frame */
    int read_bits;  /* of the nibble being read */
    unsigned read_seen;
    int64_t read_start_ps;
    bool yielding;
    uint8_t last_address, last_nibble; /* written */

    struct wire3_clock wr, rd;
    int64_t select_ps;
    int64_t data_ps;                  /* the last change of DATA, until a clock samples it */
    int64_t hold_ps;                  /* the last /WR rise, until DATA changes */
    int64_t deselect_ps;              /* TIME_NEVER until a frame has ended */
    int64_t gap_start_ps, gap_end_ps; /* the longest /CS high since the last frame */
};

#endif
