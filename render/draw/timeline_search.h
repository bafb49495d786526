/* Questions about a timeline's traffic. */
#ifndef SEGSIM_RENDER_DRAW_TIMELINE_SEARCH_H
#define SEGSIM_RENDER_DRAW_TIMELINE_SEARCH_H

#include "render/draw/timeline.h"

/* The last frame that has begun by a time, or NULL. */
const struct recorded_frame *timeline_frame_before(const struct timeline *timeline,
                                                   int64_t time_ps);

/* The first frame to end after a time, or with `direction` -1 the last to end before; or NULL. */
const struct recorded_frame *timeline_step_frame(const struct timeline *timeline, int64_t time_ps,
                                                 int direction);

/* The nearest edge of the input pins in `pins` after or before a time, or TIME_NEVER. */
int64_t timeline_step_edge(const struct timeline *timeline, unsigned pins, int64_t time_ps,
                           int direction);

/* The write that last turned one of `bits` at an address, up to a time; or NULL. */
const struct ram_write *timeline_last_change(const struct timeline *timeline, int address,
                                             unsigned bits, int64_t time_ps);

struct frame_text {
    char s[200];
};

/* "SYS EN, LCD ON"; "write 6: F0A5". Long frames end in an ellipsis. */
struct frame_text timeline_frame_text(const struct timeline *timeline,
                                      const struct recorded_frame *frame);

/* Something in the field came to nothing: an invalid ID, an unknown command, dropped bits. */
bool field_is_faulty(const struct field *field, const struct part *part);

#endif
