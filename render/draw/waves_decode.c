/* The decoded traffic: frames, their fields, and each bit where it is sampled. */
#include <inttypes.h>
#include <math.h>

#include "render/draw/timeline_search.h"
#include "render/draw/waves_trace.h"
#include "sim/text.h"

enum { LEAST_BUBBLE = 4, LEAST_LABEL = 44, LEAST_BIT_PITCH = 12, LEAST_LETTER = 9 };

static struct box span_box(const struct waves *waves, struct box row, int64_t from_ps,
                           int64_t to_ps)
{
    double left = fmax(waves_x(waves, from_ps), row.x - 2);
    double right = fmin(waves_x(waves, to_ps), row.x + row.w + 2);
    return (struct box){left, row.y, right - left, row.h};
}

static void draw_bubble(const struct pen *pen, struct box box, uint32_t colour)
{
    pen_fill(pen, box, colour_mix(pen->theme->ground, colour, 0.27));
    pen_fill(pen, (struct box){box.x, box.y, 1, box.h}, colour);
}

/* Things too narrow for a bubble, joined where they touch. */
struct crowd {
    struct box box;
    uint32_t colour;
};

static void crowd_flush(const struct pen *pen, struct crowd *crowd)
{
    if (crowd->box.w > 0)
        pen_fill(pen, crowd->box,
                 colour_mix(pen->theme->ground, crowd->colour, crowd->box.w > 3 ? 0.5 : 1));
    crowd->box.w = 0;
}

static void crowd_add(const struct pen *pen, struct crowd *crowd, struct box box, uint32_t colour)
{
    box.w = fmax(box.w, 1);
    if (crowd->box.w > 0 && box.x <= crowd->box.x + crowd->box.w + 1.5) {
        crowd->box.w = box.x + box.w - crowd->box.x;
        return;
    }
    crowd_flush(pen, crowd);
    *crowd = (struct crowd){box, colour};
}

static uint32_t field_colour(const struct waves *waves, const struct theme *theme,
                             const struct field *field)
{
    if (field_is_faulty(field, &waves->timeline->config.part))
        return theme->severity[SEVERITY_ERROR];
    switch (field->kind) {
    case FIELD_COMMAND:
        return theme->command;
    case FIELD_ADDRESS:
    case FIELD_DEVICE:
        return theme->address;
    case FIELD_WRITE:
        return theme->write;
    case FIELD_READ:
        return theme->read;
    case FIELD_ACK:
        return field->bits ? theme->severity[SEVERITY_WARNING] : theme->dim;
    default:
        return theme->dim;
    }
}

/* That of the last field with something to say. */
static uint32_t frame_colour(const struct waves *waves, const struct theme *theme,
                             const struct recorded_frame *frame)
{
    for (size_t i = frame->number ? frame->field_count : 0; i > 0; i--) {
        const struct field *field = &timeline_fields(waves->timeline)[frame->first_field + i - 1];
        if (field->kind != FIELD_ACK)
            return field_colour(waves, theme, field);
    }
    return theme->dim;
}

static void label_frame(const struct waves *waves, const struct pen *pen,
                        const struct recorded_frame *frame, struct box room, uint32_t colour)
{
    struct frame_text label = {""};
    if (frame->number)
        text_append(label.s, sizeof label.s, "#%" PRId64 " ", frame->number);
    if (room.w >= 2 * LEAST_LABEL || !frame->number)
        text_append(label.s, sizeof label.s, "%s", timeline_frame_text(waves->timeline, frame).s);
    pen_text(pen, box_inset(room, 5, 0), FONT_SMALL, ALIGN_LEFT, colour, label.s);
}

void waves_draw_frames(const struct waves *waves, const struct pen *pen, struct box box)
{
    const struct list *list = &waves->timeline->frames;
    const struct recorded_frame *frames = list->items;
    struct crowd crowd = {{0, 0, 0, 0}, 0};
    size_t i = LIST_UNTIL(list, struct recorded_frame, end_ps, waves->span.from_ps - 1, 0);
    while (i < list->count && frames[i].start_ps <= waves->span.to_ps) {
        struct box bubble = span_box(waves, box, frames[i].start_ps, frames[i].end_ps);
        uint32_t colour = frame_colour(waves, pen->theme, &frames[i]);
        size_t next = i + 1;
        if (bubble.w >= LEAST_BUBBLE) {
            draw_bubble(pen, bubble, colour);
        } else {
            crowd_add(pen, &crowd, bubble, colour);
            int64_t hidden_ps = waves_time(waves, bubble.x + 1);
            next = (size_t)max_i64((int64_t)next, (int64_t)LIST_UNTIL(list, struct recorded_frame,
                                                                      end_ps, hidden_ps, i));
        }
        /* A narrow frame's label goes in the gap after it. */
        struct box gap = span_box(waves, box, frames[next - 1].end_ps,
                                  next < list->count ? frames[next].start_ps : TIME_NEVER);
        if (bubble.w >= LEAST_LABEL && (bubble.w >= 4 * LEAST_LABEL || bubble.w >= gap.w))
            label_frame(waves, pen, &frames[i], bubble, pen->theme->text);
        else if (gap.w >= LEAST_LABEL)
            label_frame(waves, pen, &frames[next - 1], gap, pen->theme->dim);
        i = next;
    }
    crowd_flush(pen, &crowd);
}

/* A field ends on its last clock; it is drawn on to the next if that follows at once. */
static int64_t drawn_end_ps(const struct list *list, size_t index)
{
    const struct field *field = (const struct field *)list->items + index;
    int64_t bit_ps = (field->end_ps - field->start_ps) / max_i64(2 * field->bit_count - 1, 1);
    bool followed = index + 1 < list->count && field[1].kind != FIELD_ID &&
                    field[1].kind != FIELD_DEVICE &&
                    (field[1].start_ps - field->end_ps) / 4 <= bit_ps;
    return followed ? max_i64(field[1].start_ps, field->end_ps) : field->end_ps;
}

/* The longest of its labels that fits whole. */
static void label_field(const struct waves *waves, const struct pen *pen, const struct field *field,
                        struct box bubble)
{
    const struct part *part = &waves->timeline->config.part;
    struct field_text labels[3] = {{""}, field_meaning(field, part), {""}};
    size_t size = sizeof labels[0].s;
    if (field->kind == FIELD_WRITE || field->kind == FIELD_READ)
        text_append(labels[0].s, size, "%s at %s", labels[1].s,
                    part_address_text(part, field->address).s);
    else if (field->kind == FIELD_COMMAND && field->command)
        text_append(labels[0].s, size, "%s (0x%02X)", labels[1].s, field->value);
    if (field->kind == FIELD_COMMAND)
        text_append(labels[2].s, size, "0x%02X", field->value);
    else if (field->kind == FIELD_ADDRESS)
        text_append(labels[2].s, size, "@%u", field->bits);
    else if (field->kind == FIELD_ACK) /* an A would read as a nibble */
        text_append(labels[2].s, size, "%s", field->bits ? "✗" : "✓");
    else
        text_append(labels[2].s, size, "%c", field->kind == FIELD_DROPPED ? '!' : labels[1].s[0]);
    box_cut_left(&bubble, 1);
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        if (labels[i].s[0] &&
            pen_width(pen, FONT_SMALL, labels[i].s) + (i < 2 ? 6 : 0) <= bubble.w) {
            pen_text(pen, bubble, FONT_SMALL, ALIGN_CENTRE, pen->theme->text, labels[i].s);
            return;
        }
    }
}

static size_t first_field_in_view(const struct waves *waves)
{
    size_t begun =
        LIST_UNTIL(&waves->timeline->fields, struct field, start_ps, waves->span.from_ps, 0);
    return begun ? begun - 1 : 0;
}

void waves_draw_fields(const struct waves *waves, const struct pen *pen, struct box box)
{
    const struct list *list = &waves->timeline->fields;
    const struct field *fields = list->items;
    struct crowd crowd = {{0, 0, 0, 0}, 0};
    for (size_t i = first_field_in_view(waves);
         i < list->count && fields[i].start_ps <= waves->span.to_ps; i++) {
        struct box bubble = span_box(waves, box, fields[i].start_ps, drawn_end_ps(list, i));
        if (bubble.w >= LEAST_BUBBLE) {
            draw_bubble(pen, bubble, field_colour(waves, pen->theme, &fields[i]));
            if (bubble.w > LEAST_LETTER)
                label_field(waves, pen, &fields[i], bubble);
        } else if (bubble.w >= 0) {
            crowd_add(pen, &crowd, bubble, pen->theme->dim);
            size_t hidden =
                LIST_UNTIL(list, struct field, start_ps, waves_time(waves, bubble.x + 1), i);
            i = hidden > i + 2 ? hidden - 2 : i;
        }
    }
    crowd_flush(pen, &crowd);
}

static void draw_field_bits(const struct waves *waves, const struct pen *pen, struct box box,
                            const struct field *field)
{
    const struct timeline *timeline = waves->timeline;
    enum pin clock = timeline->config.part.bus == BUS_I2C ? PIN_SCL
                     : field->kind == FIELD_READ          ? PIN_RD
                                                          : PIN_WR;
    const struct list *edges = &timeline->edges[clock];
    size_t after = edges_until(edges, field->end_ps, 0);
    after -= after > 0 && !timeline_level(timeline, clock, after);
    /* A wide field may be a pause and then a burst, so the clocks themselves must be far apart. */
    double pitch_ps = LEAST_BIT_PITCH * (double)(waves->span.to_ps - waves->span.from_ps) / box.w;
    for (size_t back = 0; back < 2 * (size_t)field->bit_count && back + 2 < after; back += 2)
        if ((double)(edge_time(edges, after - 1 - back) - edge_time(edges, after - 3 - back)) <
            pitch_ps)
            return;
    for (int bit = 0; bit < field->bit_count && 2 * (size_t)bit < after; bit++) {
        double x = waves_x(waves, edge_time(edges, after - 1 - 2 * (size_t)bit));
        if (x >= box.x + 3 && x <= box.x + box.w - 3)
            pen_text(pen, (struct box){x - 5, box.y, 10, box.h}, FONT_TINY, ALIGN_CENTRE,
                     pen->theme->text, field->bits >> bit & 1 ? "1" : "0");
    }
}

void waves_draw_bits(const struct waves *waves, const struct pen *pen, struct box box)
{
    const struct list *list = &waves->timeline->fields;
    const struct field *fields = list->items;
    size_t first = first_field_in_view(waves);
    size_t end = LIST_UNTIL(list, struct field, start_ps, waves->span.to_ps, first);

    for (size_t i = first; i < end && (double)(end - first) < box.w / LEAST_BIT_PITCH; i++)
        draw_field_bits(waves, pen, box, &fields[i]);
}
