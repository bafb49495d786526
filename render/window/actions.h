/* Everything that a key or a button can do. */
#ifndef SEGSIM_RENDER_WINDOW_ACTIONS_H
#define SEGSIM_RENDER_WINDOW_ACTIONS_H

#include "sim/base.h"

enum action {
    ACTION_NONE,
    ACTION_PLAY,
    ACTION_START,
    ACTION_END,
    ACTION_PREVIOUS_FRAME,
    ACTION_NEXT_FRAME,
    ACTION_PREVIOUS_EDGE,
    ACTION_NEXT_EDGE,
    ACTION_SLOWER,
    ACTION_FASTER,
    ACTION_PREVIOUS_FINDING,
    ACTION_NEXT_FINDING,
    ACTION_LAST_CHANGE,
    ACTION_MUTE,

    ACTION_ZOOM_IN,
    ACTION_ZOOM_OUT,
    ACTION_ZOOM_ALL,
    ACTION_ZOOM_SCAN,
    ACTION_ZOOM_FRAME,
    ACTION_PAGE_BACK,
    ACTION_PAGE_ON,
    ACTION_CURSOR_A,
    ACTION_CURSOR_B,

    ACTION_TYPE,
    ACTION_WALK_BACK,
    ACTION_WALK_ON,
    ACTION_ALL_ON,
    ACTION_ALL_OFF,
    ACTION_VLCD_DOWN,
    ACTION_VLCD_UP,

    ACTION_HELP,
    ACTION_DISMISS,
    /* These become the view's wish. */
    ACTION_NEXT_CHOICE,
    ACTION_RELOAD,
    ACTION_SCREENSHOT,
    ACTION_QUIT,
};

/* A key is the character that it types, or one of these. */
enum key {
    KEY_LEFT = 0x110000,
    KEY_RIGHT,
    KEY_UP,
    KEY_DOWN,
    KEY_HOME,
    KEY_END,
    KEY_PAGE_UP,
    KEY_PAGE_DOWN,
    KEY_ENTER,
    KEY_ESCAPE,
    KEY_BACKSPACE,
};

enum mode { MODE_RUN = 1, MODE_PANEL = 2, MODE_ANY = MODE_RUN | MODE_PANEL };

/* A line of the help: one or two keys, or only words for the mouse, or with no `keys` a heading. */
struct binding {
    enum mode mode;
    const char *keys, *help;
    struct {
        uint32_t key;
        enum action action;
    } does[3];
};

/* Ends with a row of zeros. */
extern const struct binding bindings[];

struct view;

void view_act(struct view *view, enum action action);
void view_key(struct view *view, uint32_t key);

#endif
