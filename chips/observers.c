/* Tells observers what has changed, and schedules an event only for what one of them watches. */
#include "chips/outputs.h"
#include "chips/wiring.h"

static void notify(struct board *board, unsigned what)
{
    for (struct observer *observer = board->observers; observer; observer = observer->next)
        if (observer->watch & what)
            observer->changed(observer->context, board, observer->watch & what);
}

static unsigned take_changed_pins(struct board *board)
{
    unsigned pins = board_pins(board);
    unsigned changed = pins ^ board->published_pins;
    board->published_pins = pins;
    return changed;
}

void observers_publish_pins(struct board *board)
{
    notify(board, take_changed_pins(board));
}

void observers_schedule(struct board *board)
{
    queue_schedule(&board->queue, &board->output_event, board_next_change(board, board->watched));
}

void observers_publish(struct board *board)
{
    if (!(board->watched & ~WATCH_FIELDS))
        return;
    unsigned what = take_changed_pins(board) | WATCH_LEVELS | WATCH_SETTINGS;
    if (board->watched & WATCH_PICTURE) {
        struct picture picture = board_picture(board);
        what |= picture_equal(&picture, &board->published_picture) ? 0 : WATCH_PICTURE;
        board->published_picture = picture;
    }
    notify(board, what);
    observers_schedule(board);
}

void observers_publish_field(struct board *board, const struct field *field)
{
    for (struct observer *observer = board->observers; observer; observer = observer->next)
        if (observer->watch & WATCH_FIELDS)
            observer->field(observer->context, board, field);
}

static void output_due(void *context)
{
    control_catch_up_scan(context);
    observers_publish(context);
}

void observers_init(struct board *board)
{
    board->output_event = (struct event){.fire = output_due, .priority = PRIORITY_OUTPUTS};
}

static void observers_changed(struct board *board)
{
    board->watched = 0;
    for (const struct observer *observer = board->observers; observer; observer = observer->next)
        board->watched |= observer->watch;
    board->published_pins = board_pins(board);
    board->published_picture = board_picture(board);
    observers_schedule(board);
}

void board_observe(struct board *board, struct observer *observer)
{
    struct observer **end = &board->observers;
    while (*end)
        end = &(*end)->next;
    observer->next = NULL;
    *end = observer;
    observers_changed(board);
}

void board_unobserve(struct board *board, struct observer *observer)
{
    struct observer **link = &board->observers;
    while (*link && *link != observer)
        link = &(*link)->next;
    if (*link)
        *link = observer->next;
    observers_changed(board);
}

void board_drop_observers(struct board *board)
{
    board->observers = NULL;
    observers_changed(board);
}
