/* A recorded run, in which any moment can be revisited at once.
 *
 * It observes a board, whatever drives that. It keeps the edges of the input pins, the decoded
 * traffic, the RAM writes, and a snapshot of the chip whenever a setting changes and after every
 * few writes. The outputs are not stored: the model computes them from a snapshot, so an idle
 * hour takes no memory. Needs no graphics library. */
#ifndef SEGSIM_RENDER_DRAW_TIMELINE_H
#define SEGSIM_RENDER_DRAW_TIMELINE_H

#include "chips/board.h"
#include "render/draw/timeline_list.h"

struct time_span {
    int64_t from_ps, to_ps;
};

/* A /CS frame, or an I2C transfer to any device. */
struct recorded_frame {
    int64_t start_ps, end_ps;
    int64_t number; /* from 1; 0 for another device's transfer */
    size_t first_field, field_count;
};

struct ram_write {
    int64_t time_ps;
    uint32_t frame_index; /* into `frames` */
    uint8_t address, value;
    uint8_t changed; /* the bits that it turned; all four at an address's first write */
};

/* The outputs that the chip makes by itself, other than COM and SEG. */
enum output { OUTPUT_IRQ, OUTPUT_BZ, OUTPUT_COUNT };

/* The part of a board that decides what it shows and puts out. */
struct snapshot {
    int64_t time_ps;
    size_t writes, osci_edges;    /* how many came before it */
    uint32_t moves[OUTPUT_COUNT]; /* earlier snapshots under or after which the output moved */
    int tone_ticks;               /* 0 when silent */
    int vdd_mv, vlcd_mv;
    bool powered, ever_driven;
    struct since_reset since_reset;
    int64_t switched_ps, display_changed_ps;
    struct registers registers;
    struct ram ram;
    struct oscillator oscillator;
    struct external_clock external;
    struct time_base time_base;
    struct lcd_drive lcd;
    struct power power;
};

struct timeline {
    struct board_config config;
    struct segment_map visible;
    struct time_span span;
    unsigned first_pins; /* the levels before the first edge */

    struct list edges[INPUT_PIN_COUNT];  /* int64_t; each turns its pin over */
    struct list fields;                  /* struct field, but for BEGIN and END */
    struct list frames;                  /* struct recorded_frame */
    struct list writes;                  /* struct ram_write */
    struct list changes[MOST_ADDRESSES]; /* those of `writes` that turned a bit */
    struct list snapshots;               /* struct snapshot; never empty once finished */
    size_t edge_count;
    bool full; /* recording stopped early, at the limit or for want of memory */

    /* While recording. */
    struct observer observer;
    struct time_span wanted;
    size_t most_edges;
    bool in_frame, stopped;
    uint8_t cells_written[MOST_ADDRESSES];
};

/* NULL without memory. It keeps at least `wanted`, and no more than `most_edges`. */
struct timeline *timeline_new(struct time_span wanted, size_t most_edges);
void timeline_free(struct timeline *timeline);

#define ALL_TIME ((struct time_span){INT64_MIN, TIME_NEVER})

/* Starts recording. The timeline must outlive the board's running. */
void timeline_record(struct timeline *timeline, struct board *board);

/* Extends the span to the board's present; call it before reading. Recording may go on. Fails if
 * memory ran out before anything was kept. */
bool timeline_finish(struct timeline *timeline, const struct board *board, struct error *error);

/* Reading. */

static inline const struct snapshot *timeline_snapshots(const struct timeline *timeline)
{
    return timeline->snapshots.items;
}

static inline const struct recorded_frame *timeline_frames(const struct timeline *timeline)
{
    return timeline->frames.items;
}

static inline const struct field *timeline_fields(const struct timeline *timeline)
{
    return timeline->fields.items;
}

/* The level of an input pin after its first `edges` edges. */
static inline bool timeline_level(const struct timeline *timeline, enum pin pin, size_t edges)
{
    return ((timeline->first_pins >> pin) ^ edges) & 1;
}

/* A place in a timeline. Its board answers chips/outputs.h and board_why_blank as the recorded one
 * did at that time, but cannot be run. */
struct playhead {
    const struct timeline *timeline;
    size_t snapshot, writes;
    struct board board;
};

void playhead_init(struct playhead *playhead, const struct timeline *timeline);

/* The state after everything that happened at `time_ps`. */
const struct board *playhead_seek(struct playhead *playhead, int64_t time_ps);

/* Quicker, for the display alone: the input pins and the frame count are left as they were. */
const struct board *playhead_seek_display(struct playhead *playhead, int64_t time_ps);

/* When a COM or SEG pin may next move, or TIME_NEVER. */
int64_t playhead_next_level(const struct playhead *playhead);

/* /IRQ or BZ under one snapshot: its level, and when it next turns if the snapshot still holds. */
struct output_state {
    bool high;
    int64_t next_ps;
};

struct output_state timeline_output(const struct timeline *timeline,
                                    const struct snapshot *snapshot, enum output output,
                                    int64_t time_ps);

/* The snapshot's clocks, with the OSCI edges that have come since, up to a time. */
void timeline_clocks(const struct timeline *timeline, const struct snapshot *snapshot,
                     int64_t time_ps, struct oscillator *oscillator,
                     struct external_clock *external);

/* The index of the snapshot in force. The search starts at `near`. */
size_t timeline_snapshot_at(const struct timeline *timeline, int64_t time_ps, size_t near);

#endif
