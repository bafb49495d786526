#include "sim/capture/activity.h"

enum {
    FEWEST_CLOCKS = 8, /* in a frame worth judging */
    HEADER_CLOCKS = 9, /* an ID and the shortest address */
    /* A frame scores for data that keeps step with the clock, a valid ID, and a length to match. */
    STEP_POINTS = 1,
    ID_POINTS = 2,
    LENGTH_POINTS = 2,
    ALL_POINTS = STEP_POINTS + ID_POINTS + LENGTH_POINTS,
    MOST_CHOICES = 16,
};

#define LINE(number) (UINT64_C(1) << (number))

/* One way to give lines to pins. */
struct choice {
    int lines[3];
    int points, frames;
};

/* The best few, best first. */
struct choices {
    struct choice items[MOST_CHOICES];
    int count;
};

static void offer(struct choices *choices, struct choice choice)
{
    int at = choices->count;
    choices->count += at < MOST_CHOICES;
    for (; at > 0 && choices->items[at - 1].points < choice.points; at--)
        if (at < MOST_CHOICES)
            choices->items[at] = choices->items[at - 1];
    if (at < MOST_CHOICES)
        choices->items[at] = choice;
}

/* The lines that a pin may have: its channel's if it has one, else those of no other pin. */
static uint64_t lines_for(const struct mapping *mapping, const struct survey *survey, enum pin pin)
{
    uint64_t lines = 0;
    for (int line = 0; line < survey->line_count; line++) {
        int owner = mapping_pin_of(mapping, survey->reader, survey->channel[line]);
        if (mapping->channel[pin] == NO_CHANNEL ? owner < 0 : owner == (int)pin)
            lines |= LINE(line);
    }
    return lines;
}

/* A frame as one select and one clock would see it, with every line as its data at once. */
struct frame {
    int clocks;
    uint64_t id[3];
    uint64_t moved, moved_since_clock, hasty; /* `hasty` lines changed twice in one clock */
};

static void frame_step(struct frame *frame, uint64_t toggles, uint64_t levels, uint64_t clock)
{
    frame->hasty |= frame->moved_since_clock & toggles;
    frame->moved_since_clock |= toggles;
    if (!(toggles & levels & clock))
        return;
    if (frame->clocks < 3)
        frame->id[frame->clocks] = levels;
    frame->moved |= frame->clocks > 0 ? frame->moved_since_clock : 0;
    frame->moved_since_clock = 0;
    frame->clocks++;
}

static int frame_points(const struct frame *frame, int data)
{
    int id = 0;
    for (int bit = 0; bit < 3; bit++)
        id = id << 1 | (int)(frame->id[bit] >> data & 1);
    int points = (frame->hasty & LINE(data)) ? 0 : STEP_POINTS;
    if (id < 4 || id > 6)
        return points;
    /* Commands of 9 bits; or an address of 6 or 7 bits, then nibbles. */
    bool fits = id == 4 ? frame->clocks % 9 == 3 : (frame->clocks - 1) % 4 < 2;
    return points + ID_POINTS + (fits ? LENGTH_POINTS : 0);
}

static void try_3wire(const struct survey *survey, int select, int clock, uint64_t data_lines,
                      struct choices *choices)
{
    int points[SURVEY_LINES] = {0};
    int frames = 0, clocks_inside = 0, clocks_outside = 0;
    struct frame frame = {0};
    uint64_t levels = survey->first_levels;
    for (size_t i = 0; i < survey->moment_count; i++) {
        uint64_t toggles = survey->toggles[i];
        bool selected = !(levels & LINE(select)) || (toggles & LINE(select));
        levels ^= toggles;
        if (!selected) {
            clocks_outside += (toggles & levels & LINE(clock)) != 0;
            continue;
        }
        frame_step(&frame, toggles, levels, LINE(clock));
        if (!(levels & LINE(select)) && i + 1 < survey->moment_count)
            continue;
        if (frame.clocks >= FEWEST_CLOCKS) {
            frames++;
            clocks_inside += frame.clocks;
            for (uint64_t rest = frame.moved & data_lines; rest; rest &= rest - 1)
                points[__builtin_ctzll(rest)] += frame_points(&frame, __builtin_ctzll(rest));
        }
        frame = (struct frame){0};
    }
    /* A clock shared with another chip runs outside the frames, but then these must make sense. */
    bool own_clock = clocks_outside <= 2 + frames + clocks_inside / 10;
    for (int data = 0; data < survey->line_count; data++)
        if (points[data] > 0 && 2 * points[data] >= frames * (own_clock ? STEP_POINTS : ALL_POINTS))
            offer(choices, (struct choice){{select, clock, data}, points[data], frames});
}

/* A transfer is good if its clocks come in nines, but for the one before a STOP. */
static void try_i2c(const struct survey *survey, int clock, int data, struct choices *choices)
{
    int good = 0, frames = 0, clocks = -1;
    bool moved = false;
    uint64_t levels = survey->first_levels;
    for (size_t i = 0; i < survey->moment_count; i++) {
        uint64_t toggles = survey->toggles[i];
        bool clock_was_high = levels & LINE(clock);
        levels ^= toggles;
        bool clock_is_high = levels & LINE(clock);
        clocks += clocks >= 0 && !clock_was_high && clock_is_high;
        if (!(toggles & LINE(data)))
            continue;
        if (!clock_was_high || !clock_is_high) {
            moved = true;
            continue;
        }
        frames += clocks > 1;
        good += moved && clocks >= 9 && clocks % 9 <= 1;
        clocks = (levels & LINE(data)) ? -1 : 0;
        moved = false;
    }
    /* An oscilloscope's record may end inside its only transfer. */
    if (frames == 0 && clocks >= 9 && moved && survey->line_count == 2)
        offer(choices, (struct choice){{clock, data}, STEP_POINTS, 1});
    else if (3 * good > 2 * frames)
        offer(choices, (struct choice){{clock, data}, good * ALL_POINTS, frames});
}

/* /RD pulses only after the address of a frame that may read, and never with /WR. */
static void find_read_clock(struct mapping *mapping, const struct survey *survey,
                            const struct choice *choice)
{
    uint64_t select = LINE(choice->lines[0]), clock = LINE(choice->lines[1]);
    uint64_t data = LINE(choice->lines[2]), levels = survey->first_levels;
    uint64_t free_lines = lines_for(mapping, survey, PIN_RD);
    int balance[SURVEY_LINES] = {0};
    struct frame frame = {0};
    for (size_t i = 0; i < survey->moment_count; i++) {
        uint64_t toggles = survey->toggles[i];
        levels ^= toggles;
        frame_step(&frame, toggles, levels, clock);
        if (levels & select)
            frame = (struct frame){0};
        bool may_read = frame.clocks >= HEADER_CLOCKS && !(toggles & levels & clock) &&
                        (frame.id[0] & (frame.id[1] ^ frame.id[2]) & data);
        for (uint64_t rest = toggles & levels & free_lines; rest; rest &= rest - 1)
            balance[__builtin_ctzll(rest)] += may_read ? 1 : frame.clocks > 0 ? -4 : -1;
    }
    int best = 0;
    for (int line = 1; line < survey->line_count; line++)
        best = balance[line] > balance[best] ? line : best;
    if (balance[best] >= 3)
        mapping_guess(mapping, PIN_RD, survey->channel[best]);
}

/* The lines that change often enough to be a clock. */
static uint64_t busy_lines(const struct survey *survey)
{
    int counts[SURVEY_LINES] = {0};
    uint64_t busy = 0;
    for (size_t i = 0; i < survey->moment_count; i++)
        for (uint64_t rest = survey->toggles[i] & ~busy; rest; rest &= rest - 1)
            if (++counts[__builtin_ctzll(rest)] == 2 * FEWEST_CLOCKS - 1)
                busy |= rest & -rest;
    return busy;
}

/* Another choice is a rival if its frames are about as good, and more than a lucky few. Of a
 * logic channel and its analog twin, the logic one is taken. */
static enum activity judge(struct choices *choices, const struct survey *survey, int pin_count)
{
    const struct choice *best = &choices->items[0];
    int analog[MOST_CHOICES] = {0};
    for (int i = 0; i < choices->count; i++)
        for (int pin = 0; pin < pin_count; pin++)
            analog[i] +=
                survey->reader->channels[survey->channel[choices->items[i].lines[pin]]].analog;
    int chosen = 0;
    bool unclear = false;
    for (int i = 1; i < choices->count; i++) {
        const struct choice *other = &choices->items[i];
        if (20 * other->points < best->points || (other->frames == 1 && best->frames > 3) ||
            10 * (int64_t)other->points * best->frames < 8 * (int64_t)best->points * other->frames)
            continue;
        unclear = analog[i] < analog[chosen] ? false : unclear || analog[i] == analog[chosen];
        chosen = analog[i] < analog[chosen] ? i : chosen;
    }
    choices->items[0] = choices->items[chosen];
    if (unclear)
        return ACTIVITY_UNCLEAR;
    if (2 * best->points >= ALL_POINTS * best->frames)
        return ACTIVITY_CLEAR;
    return survey->line_count == pin_count ? ACTIVITY_POSSIBLE : ACTIVITY_UNCLEAR;
}

enum activity activity_find(struct mapping *mapping, const struct survey *survey)
{
    static const enum pin roles[][3] = {
        [BUS_3WIRE] = {PIN_CS, PIN_WR, PIN_DATA}, [BUS_I2C] = {PIN_SCL, PIN_SDA}};
    const enum pin *pins = roles[mapping->bus];
    bool i2c = mapping->bus == BUS_I2C;
    uint64_t busy = busy_lines(survey);
    uint64_t firsts = lines_for(mapping, survey, pins[0]) & (i2c ? busy : ~UINT64_C(0));
    uint64_t seconds = lines_for(mapping, survey, pins[1]) & (i2c ? ~UINT64_C(0) : busy);
    uint64_t data_lines = lines_for(mapping, survey, PIN_DATA);
    struct choices choices = {0};
    for (int first = 0; first < survey->line_count; first++) {
        for (int second = 0; second < survey->line_count; second++) {
            if (first == second || !(firsts & LINE(first)) || !(seconds & LINE(second)))
                continue;
            if (i2c)
                try_i2c(survey, first, second, &choices);
            else
                try_3wire(survey, first, second, data_lines & ~LINE(first) & ~LINE(second),
                          &choices);
        }
    }
    if (choices.count == 0)
        return ACTIVITY_NONE;
    int pin_count = i2c ? 2 : 3;
    enum activity verdict = judge(&choices, survey, pin_count);
    for (int i = 0; i < pin_count; i++)
        mapping_guess(mapping, pins[i], survey->channel[choices.items[0].lines[i]]);
    if (!i2c)
        find_read_clock(mapping, survey, &choices.items[0]);
    return verdict;
}
