/* Strokes are drawn mitred and touching, for the top left quarter only; they are then mirrored
 * into place and shrunk to leave the gaps. */
#include "render/draw/outline.h"

#include <math.h>

#include "render/glass/font.h"

#define GAP 1.9

double digit_width(int style)
{
    return style == 7 ? 54 : 66;
}

/* Keeps what lies at least `margin` to the right of the line from a to b, with y down. */
static struct outline clip(const struct outline *in, struct point a, struct point b, double margin)
{
    struct outline out = {0};
    double dx = b.x - a.x, dy = b.y - a.y, length = hypot(dx, dy);
    for (int i = 0; i < in->count && out.count + 2 <= OUTLINE_MOST_POINTS; i++) {
        struct point p = in->points[i], q = in->points[(i + 1) % in->count];
        double from = (dx * (p.y - a.y) - dy * (p.x - a.x)) / length - margin;
        double to = (dx * (q.y - a.y) - dy * (q.x - a.x)) / length - margin;
        if (from >= 0)
            out.points[out.count++] = p;
        if (from * to < 0) {
            double part = from / (from - to);
            out.points[out.count++] =
                (struct point){p.x + part * (q.x - p.x), p.y + part * (q.y - p.y)};
        }
    }
    return out;
}

/* The points must run clockwise. */
static struct outline shrink(const struct outline *in, double margin)
{
    struct outline out = *in;
    for (int i = 0; i < in->count; i++)
        out = clip(&out, in->points[i], in->points[(i + 1) % in->count], margin);
    return out;
}

static struct outline top_left(int style, unsigned strokes)
{
    double w = digit_width(style), t = style == 7 ? 14.2 : 10.4; /* thickness, with the gap */
    double c = w / 2, m = DIGIT_HEIGHT / 2.0, bevel = 0.62 * t, tip = 0.36 * t, half = t / 2;
    switch (strokes) {
    case STROKE_A:
        return (struct outline){6,
                                {{bevel / 2, bevel / 2},
                                 {bevel, 0},
                                 {w - bevel, 0},
                                 {w - bevel / 2, bevel / 2},
                                 {w - t, t},
                                 {t, t}}};
    case STROKE_A1:
        return (struct outline){5, {{bevel / 2, bevel / 2}, {bevel, 0}, {c, 0}, {c, t}, {t, t}}};
    case STROKE_F:
        return (struct outline){
            6, {{bevel / 2, bevel / 2}, {t, t}, {t, m - half}, {tip, m}, {0, m - tip}, {0, bevel}}};
    case STROKE_G:
        return (struct outline){6,
                                {{tip, m},
                                 {t, m - half},
                                 {w - t, m - half},
                                 {w - tip, m},
                                 {w - t, m + half},
                                 {t, m + half}}};
    case STROKE_G1:
        return (struct outline){6,
                                {{tip, m},
                                 {t, m - half},
                                 {c - half, m - half},
                                 {c, m},
                                 {c - half, m + half},
                                 {t, m + half}}};
    case STROKE_I:
        return (struct outline){
            5, {{c - half, t}, {c + half, t}, {c + half, m - half}, {c, m}, {c - half, m - half}}};
    default: {
        struct point a = {t, t}, b = {c - half, m - half};
        struct outline box = {4, {a, {b.x, a.y}, b, {a.x, b.y}}};
        box = clip(&box, a, b, -0.47 * t);
        return clip(&box, b, a, -0.47 * t);
    }
    }
}

struct outline stroke_outline(int style, unsigned strokes)
{
    static const struct {
        unsigned strokes, like;
        bool right, lower;
    } mirrors[] = {
        {STROKE_A2, STROKE_A1, true, false}, {STROKE_D, STROKE_A, false, true},
        {STROKE_D1, STROKE_A1, false, true}, {STROKE_D2, STROKE_A1, true, true},
        {STROKE_B, STROKE_F, true, false},   {STROKE_C, STROKE_F, true, true},
        {STROKE_E, STROKE_F, false, true},   {STROKE_G2, STROKE_G1, true, false},
        {STROKE_J, STROKE_H, true, false},   {STROKE_K, STROKE_H, false, true},
        {STROKE_M, STROKE_H, true, true},    {STROKE_L, STROKE_I, false, true},
    };
    size_t row = 0;
    while (row < COUNT_OF(mirrors) && mirrors[row].strokes != strokes)
        row++;
    bool mirrored = row < COUNT_OF(mirrors);
    struct outline outline = top_left(style, mirrored ? mirrors[row].like : strokes);
    outline = shrink(&outline, GAP / 2);
    for (int i = 0; mirrored && i < outline.count; i++) {
        struct point *p = &outline.points[i];
        p->x = mirrors[row].right ? digit_width(style) - p->x : p->x;
        p->y = mirrors[row].lower ? DIGIT_HEIGHT - p->y : p->y;
    }
    return outline;
}
