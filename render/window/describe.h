/* The words that the window uses for what is in a view. */
#ifndef SEGSIM_RENDER_WINDOW_DESCRIBE_H
#define SEGSIM_RENDER_WINDOW_DESCRIBE_H

#include "render/window/view.h"

struct words {
    char s[1100];
};

/* "segsim - NAME - paused at 2 s - 1A"; it stays the same while a run plays. */
struct words describe_title(const struct view *view);

/* A name on the first line, then pins, RAM, voltage and the frame that last changed it. */
struct words describe_spot(const struct view *view, struct spot spot);

/* What the pointer is on, or how to go on. */
struct words describe_status(const struct view *view);

/* Why the firmware has lit nothing; "" if it has. */
struct words describe_blank(const struct view *view);

/* "real time", "1/100 ×". */
struct short_text describe_speed(const struct view *view);

/* "3.34 us (299.4 kHz)". */
struct words describe_interval(int64_t ps);

/* Labels and values for the chip's state. Returns how many. */
struct fact {
    const char *label;
    char value[96];
};

enum { MOST_FACTS = 6 };

int describe_chip(const struct view *view, struct fact facts[MOST_FACTS]);

#endif
