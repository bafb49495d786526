#include "render/draw/timeline_search.h"

#include <string.h>

#include "sim/text.h"

const struct recorded_frame *timeline_frame_before(const struct timeline *timeline, int64_t time_ps)
{
    size_t count = LIST_UNTIL(&timeline->frames, struct recorded_frame, start_ps, time_ps, 0);
    return count ? &timeline_frames(timeline)[count - 1] : NULL;
}

const struct recorded_frame *timeline_step_frame(const struct timeline *timeline, int64_t time_ps,
                                                 int direction)
{
    const struct list *frames = &timeline->frames;
    size_t ended = LIST_UNTIL(frames, struct recorded_frame, end_ps, time_ps - (direction < 0), 0);
    if (direction < 0)
        return ended ? &timeline_frames(timeline)[ended - 1] : NULL;
    return ended < frames->count ? &timeline_frames(timeline)[ended] : NULL;
}

int64_t timeline_step_edge(const struct timeline *timeline, unsigned pins, int64_t time_ps,
                           int direction)
{
    int64_t best_ps = TIME_NEVER;
    for (int pin = 0; pin < INPUT_PIN_COUNT; pin++) {
        const struct list *edges = &timeline->edges[pin];
        if (!(pins & PIN_BIT(pin)))
            continue;
        size_t count = edges_until(edges, time_ps - (direction < 0), 0);
        if (direction > 0)
            best_ps = min_i64(best_ps, edge_time(edges, count));
        else if (count > 0 && (best_ps == TIME_NEVER || edge_time(edges, count - 1) > best_ps))
            best_ps = edge_time(edges, count - 1);
    }
    return best_ps;
}

const struct ram_write *timeline_last_change(const struct timeline *timeline, int address,
                                             unsigned bits, int64_t time_ps)
{
    const struct list *list = &timeline->changes[address];
    const struct ram_write *changes = list->items;
    for (size_t i = LIST_UNTIL(list, struct ram_write, time_ps, time_ps, 0); i > 0; i--)
        if (changes[i - 1].changed & bits)
            return &changes[i - 1];
    return NULL;
}

bool field_is_faulty(const struct field *field, const struct part *part)
{
    if (field->kind == FIELD_ID)
        return field->bits != WIRE3_ID_COMMAND && field->bits != WIRE3_ID_WRITE &&
               (field->bits != WIRE3_ID_READ || !part_has(part, PART_READS));
    return field->kind == FIELD_DROPPED || (field->kind == FIELD_COMMAND && !field->command);
}

/* What the fields around it say already. */
static bool goes_unsaid(const struct field *field, size_t following,
                        const struct recorded_frame *frame, const struct part *part)
{
    if (field->kind == FIELD_COMMAND && field->command &&
        field->command->operation == OP_VKL_ADDRESS)
        return following >= 2 && field[2].kind == FIELD_WRITE;
    if (field->kind == FIELD_ID || field->kind == FIELD_DEVICE)
        return frame->number && frame->field_count > 2 - (field->kind == FIELD_ID) &&
               !field_is_faulty(field, part);
    if (field->kind == FIELD_ACK)
        return frame->number || !field->bits;
    return field->kind == FIELD_ADDRESS && frame->field_count > 2;
}

struct frame_text timeline_frame_text(const struct timeline *timeline,
                                      const struct recorded_frame *frame)
{
    const struct part *part = &timeline->config.part;
    struct frame_text text = {""};
    enum field_kind previous = FIELD_BEGIN;
    for (size_t i = 0; i < frame->field_count; i++) {
        const struct field *field = &timeline_fields(timeline)[frame->first_field + i];
        if (strlen(text.s) > sizeof text.s - 48) {
            text_append(text.s, sizeof text.s, "…");
            break;
        }
        if (goes_unsaid(field, frame->field_count - i - 1, frame, part))
            continue;
        bool data = field->kind == FIELD_WRITE || field->kind == FIELD_READ;
        if (text.s[0] && (!data || field->kind != previous))
            text_append(text.s, sizeof text.s, ", ");
        if (data && field->kind != previous)
            text_append(text.s, sizeof text.s,
                        "%s at %s: ", field->kind == FIELD_WRITE ? "write" : "read",
                        part_address_text(part, field->address).s);
        text_append(text.s, sizeof text.s, "%s", field_meaning(field, part).s);
        previous = field->kind;
    }
    if (!text.s[0])
        text_append(text.s, sizeof text.s, "empty");
    return text;
}
