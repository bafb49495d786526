/* The state of the window and what input does to it. Nothing here knows SDL, or a wall clock. */
#ifndef SEGSIM_RENDER_WINDOW_VIEW_H
#define SEGSIM_RENDER_WINDOW_VIEW_H

#include "render/window/document.h"
#include "render/window/layout.h"

enum {
    VIEW_PROBES = 2,
    CURSORS = 2,
    MOST_REMARKS = MOST_NOTICES + FINDINGS_CAPACITY + MOST_PROBLEMS + PANEL_MOST_NOTES
};

#define LEAST_SPAN_PS (10 * PS_PER_NS)

enum drag {
    DRAG_NONE,
    DRAG_CLICK, /* on the traces, and not yet moved */
    DRAG_PAN,
    DRAG_RULER,
    DRAG_OVERVIEW,
    DRAG_CURSOR,
    DRAG_DIVIDER,
    DRAG_VLCD,
};

struct pointer {
    bool inside;
    double x, y;
    enum drag drag;
    int cursor; /* the one being dragged */
    double press_x, press_y;
    struct time_span press_span;
};

/* A RAM bit, by its pins. */
struct spot {
    int seg, com;                  /* NONE for no spot */
    const struct segment *segment; /* NULL if the glass has none there */
};

struct view {
    struct document *document;
    struct layout layout;
    struct waves waves;       /* its span is the zoom, and its now_ps the playhead's time */
    struct playhead playhead; /* always at that time */
    struct playhead roamer;   /* for looking elsewhere */

    bool playing, following, muted;
    int speed; /* a step; 0 is real time */
    int64_t cursors_ps[CURSORS];
    struct probe probes[VIEW_PROBES];
    int probe_count;

    /* After a jump the glass is shown as it will settle; otherwise as it is at that instant. */
    bool settled;
    struct optics optics;
    int64_t optics_ps; /* how far `optics` has been fed; TIME_NEVER for not at all */

    struct pointer pointer;
    int remark;                            /* the chosen one, or NONE */
    bool reveal_remark;                    /* the next painting scrolls to it */
    double remark_scroll;                  /* points */
    struct box remark_boxes[MOST_REMARKS]; /* as last painted */

    /* With a panel alone. */
    bool typing;
    char text[PANEL_MOST_DIGITS * 5 + 1];
    int walked; /* the bit that is lit, counted through the RAM; or NONE */

    bool help;
    struct error problem; /* shown over the glass until it is dismissed or put right; or "" */
    struct error message; /* shown in the status line until the next key or click; or "" */
    enum action wish;     /* what was asked for that the view cannot do itself */
};

void view_init(struct view *view);

/* The caller still owns the document. With `keep_place`, it is a new reading of the last one. */
void view_open(struct view *view, struct document *document, bool keep_place);
void view_resize(struct view *view, double width, double height);

/* After the lanes or the divider have changed. */
void view_arrange(struct view *view);

static inline bool view_is_workbench(const struct view *view)
{
    return view->document->kind == DOCUMENT_PANEL;
}

/* Moves the playhead alone. */
void view_seek(struct view *view, int64_t time_ps);

/* Pauses there, with the glass settled and the playhead in sight. */
void view_jump(struct view *view, int64_t time_ps);

/* These keep the span within the run, and no shorter than LEAST_SPAN_PS. */
void view_show(struct view *view, struct time_span span);
void view_zoom(struct view *view, int64_t about_ps, double factor);
void view_pan(struct view *view, struct time_span from, double spans);
struct time_span view_whole_span(const struct view *view);

void view_play(struct view *view, bool playing);
void view_change_speed(struct view *view, int steps);
double view_speed(const struct view *view);

/* Lets real time pass. */
void view_tick(struct view *view, double seconds);

void view_choose_remark(struct view *view, int index);

/* Shows a bit's waveforms; with `beside`, under those of the first. */
void view_probe(struct view *view, struct spot spot, bool beside);

void view_darkness(struct view *view, struct darkness *darkness);

/* What the buzzer should sound like now; 0 for silence. */
int64_t view_tone_millihz(const struct view *view);

#endif
