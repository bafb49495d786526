/* Value Change Dump (IEEE 1364), as simulators and logic analysers write it: wires, vectors and
 * reals, VHDL's nine levels, fractional times and GTKWave's $timezero. Text variables are skipped.
 * Extended VCD ($dumpports) is not read. */
#include "sim/capture/vcd.h"

#include <inttypes.h>
#include <stdlib.h>

#include "sim/capture/digits.h"
#include "sim/quantity.h"

/* 1 + the level that a character stands for. */
/* clang-format off */
static const uint8_t level_codes[256] = {
    ['0'] = 1 + LEVEL_LOW,      ['L'] = 1 + LEVEL_LOW,      ['l'] = 1 + LEVEL_LOW,
    ['1'] = 1 + LEVEL_HIGH,     ['H'] = 1 + LEVEL_RELEASED, ['h'] = 1 + LEVEL_RELEASED,
    ['Z'] = 1 + LEVEL_RELEASED, ['z'] = 1 + LEVEL_RELEASED, ['-'] = 1 + LEVEL_UNKNOWN,
    ['X'] = 1 + LEVEL_UNKNOWN,  ['U'] = 1 + LEVEL_UNKNOWN,  ['W'] = 1 + LEVEL_UNKNOWN,
    ['x'] = 1 + LEVEL_UNKNOWN,  ['u'] = 1 + LEVEL_UNKNOWN,  ['w'] = 1 + LEVEL_UNKNOWN,
};
/* clang-format on */

static int shown(struct vcd_word word)
{
    return (int)min_i64(word.length, 40);
}

static bool read_time(struct reader *reader, struct vcd_word word, struct error *error)
{
    struct vcd *vcd = reader->state;
    struct number ticks;
    if (number_scan(word.text + 1, '.', &ticks) != word.text + word.length)
        return FAIL_AT_LINE(reader, error, "'%.*s' is no time stamp; it should read like #1500",
                            shown(word), word.text);
    wide_int time = vcd->zero_ps + vcd_ticks_to_ps(vcd, ticks);
    if (!time_in_range(time))
        return FAIL_AT_LINE(reader, error, "'%.*s' is " TIME_RANGE_TEXT "; check the $timescale",
                            shown(word), word.text);
    if (time < vcd->time_ps && vcd->timed)
        return FAIL_AT_LINE(reader, error,
                            "time runs backwards, from %s to %s; were two captures joined?",
                            time_text(vcd->time_ps).s, time_text((int64_t)time).s);
    vcd->time_ps = (int64_t)time;
    vcd->timed = true;
    vcd->stamp_width = word.length - 1;
    return true;
}

static const struct vcd_variable *variable_of(struct reader *reader, struct vcd_word code,
                                              struct error *error)
{
    const struct vcd_variable *variable = vcd_find(reader->state, code);
    if (!variable && code.length == 0)
        reader_line_error(reader, error, "a value has no identifier code; it should read like 1!");
    else if (!variable)
        reader_line_error(reader, error, "no $var declares the code '%.*s'; the file is damaged",
                          shown(code), code.text);
    return variable;
}

/* Checks the digits of a value, and keeps them as levels. */
static bool hold_bits(struct reader *reader, struct vcd_word digits, struct error *error)
{
    struct vcd *vcd = reader->state;
    bool valid = digits.length > 0 && digits.length <= VCD_WIDTH_LIMIT;
    for (int i = 0; valid && i < digits.length; i++) {
        vcd->bits[i] = (char)(level_codes[(uint8_t)digits.text[i]] - 1);
        valid = level_codes[(uint8_t)digits.text[i]] != 0;
    }
    return valid || FAIL_AT_LINE(reader, error, "'b%.*s' is no vector; it should read like b01xz",
                                 shown(digits), digits.text);
}

/* Fits the `count` levels held to the variable. A short value is padded on the left. */
static bool assign_bits(struct reader *reader, int count, struct vcd_word code, struct error *error)
{
    struct vcd *vcd = reader->state;
    const struct vcd_variable *variable = variable_of(reader, code, error);
    if (!variable)
        return false;
    int width = variable->width;
    if (width == 0 || reader->channels[variable->channel].analog)
        return true; /* $dumpoff writes x for reals too */
    char padding = (char)(vcd->bits[0] == LEVEL_HIGH ? LEVEL_LOW : vcd->bits[0]);
    int kept = (int)min_i64(count, width);
    memmove(vcd->bits + width - kept, vcd->bits + count - kept, kept);
    memset(vcd->bits, padding, width - kept);
    vcd->bits_channel = variable->channel;
    vcd->bits_count = width;
    vcd->bits_done = 0;
    return true;
}

static bool read_real(struct reader *reader, struct vcd_word word, struct change **out,
                      struct error *error)
{
    const struct vcd *vcd = reader->state;
    struct number number;
    bool finite = number_scan(word.text + 1, '.', &number) == word.text + word.length;
    if (!finite && !strchr("nNfF", word.text[word.length - 1])) /* NaN, inf */
        return FAIL_AT_LINE(reader, error, "'%.*s' is no real value; it should read like r3.3",
                            shown(word), word.text);
    if (!vcd_next_word(reader, &word, error))
        return false;
    const struct vcd_variable *variable = variable_of(reader, word, error);
    if (!variable)
        return false;
    if (variable->width == 0 || !reader->channels[variable->channel].analog)
        return FAIL_AT_LINE(reader, error, "'%s' gets a real value, but its $var is not real",
                            variable->code);
    if (finite && reader->channels[variable->channel].wanted)
        *(*out)++ = (struct change){vcd->time_ps, variable->channel, number_microvolts(number, 6)};
    return true;
}

/* The values inside $dumpvars and its kin count like any others; other sections are skipped. */
static bool read_keyword(struct reader *reader, struct vcd_word word, struct error *error)
{
    const struct vcd *vcd = reader->state;
    if (vcd_word_is(word, "$end") || strncmp(word.text, "$dump", 5) == 0)
        return true;
    if (vcd_word_is(word, "$var") || vcd_word_is(word, "$timescale"))
        return FAIL_AT_LINE(reader, error, "%.*s comes after the header; were two captures joined?",
                            word.length, word.text);
    char nothing[1];
    bool closed;
    if (!vcd_section(reader, nothing, sizeof nothing, &closed, error))
        return false;
    if (!closed)
        reader_cut(reader, vcd->time_ps, "a section has no $end");
    return true;
}

/* Any one item of the file's body. Stores at most one change. */
static bool read_item(struct reader *reader, struct vcd_word word, struct change **out,
                      struct error *error)
{
    struct vcd_word rest = {word.text + 1, word.length - 1};
    switch (*word.text) {
    case '#':
        return read_time(reader, word, error);
    case '$':
        return read_keyword(reader, word, error);
    case 'b':
    case 'B':
        return hold_bits(reader, rest, error) && vcd_next_word(reader, &word, error) &&
               assign_bits(reader, rest.length, word, error);
    case 'r':
    case 'R':
        return read_real(reader, word, out, error);
    case 's':
    case 'S':
        return vcd_next_word(reader, &word, error) && variable_of(reader, word, error);
    default:
        if (!level_codes[(uint8_t)*word.text])
            return FAIL_AT_LINE(reader, error,
                                "'%.*s' is neither a time stamp nor a value; the file is damaged",
                                shown(word), word.text);
        return hold_bits(reader, (struct vcd_word){word.text, 1}, error) &&
               (rest.length > 0 || vcd_next_word(reader, &rest, error)) &&
               assign_bits(reader, 1, rest, error);
    }
}

/* Takes the items that make up nearly all of a long capture, and stops at any other: a wire with a
 * one-character code, and a time stamp as wide as the one before. Assuming the width, and only
 * checking it, lets the processor start on the next item before this one's digits have loaded. */
static struct change *skim(struct vcd *vcd, struct source *source, struct change *out,
                           const struct change *full)
{
    int width = vcd->stamp_width;
    if (width < 1 || width > 16 || vcd->tick_ps == 0)
        return out;
    const uint64_t low_mask = last_bytes(width), high_mask = last_bytes(width - 8);
    const uint64_t most_ticks = (uint64_t)((TIME_LIMIT_PS - vcd->zero_ps) / vcd->tick_ps);
    const int64_t tick_ps = vcd->tick_ps, zero_ps = vcd->zero_ps;
    const char *at = source->at;
    int64_t time_ps = vcd->time_ps;
    uint64_t last_high = 0, high_ticks = 0;
    while (out < full) { /* the zero byte after the window stops it too */
        if (*at == '#') {
            const char *end = at + 1 + width;
            uint64_t low = load_digits(end - 8) & low_mask;
            uint64_t high = load_digits(end - 16) & high_mask;
            if (UNLIKELY(high != last_high)) {
                if (non_digits(high))
                    break;
                last_high = high;
                high_ticks = eight_digits(high) * 100000000;
            }
            uint64_t ticks = high_ticks + eight_digits(low);
            if (UNLIKELY(non_digits(low) || !is_blank(*end) || ticks > most_ticks ||
                         zero_ps + (int64_t)ticks * tick_ps < time_ps))
                break;
            time_ps = zero_ps + (int64_t)ticks * tick_ps;
            at = end + 1;
        }
        int level = level_codes[(uint8_t)at[0]];
        int32_t wire = vcd->wire_of[(uint8_t)at[1]];
        if (UNLIKELY(!level || !wire || !is_blank(at[2]))) {
            if (*at != '#' && !is_blank(*at))
                break;
            at += *at != '#';
            continue;
        }
        *out++ = (struct change){time_ps, wire - 1, level - 1};
        at += 3;
    }
    source->at = at;
    vcd->time_ps = time_ps;
    return out;
}

static bool read_changes(struct reader *reader, struct change *changes, size_t *count,
                         struct error *error)
{
    struct vcd *vcd = reader->state;
    struct source *source = reader->source;
    struct change *out = changes;
    const struct change *full = changes + READ_BATCH;
    while (out < full && !reader->finished) {
        if (vcd->bits_done < vcd->bits_count) {
            int32_t channel = vcd->bits_channel + vcd->bits_done;
            *out = (struct change){vcd->time_ps, channel, vcd->bits[vcd->bits_done++]};
            out += reader->channels[channel].wanted;
            vcd->timed = true;
            continue;
        }
        out = skim(vcd, source, out, full);
        struct vcd_word word;
        if (out == full)
            break;
        if (!vcd_next_word(reader, &word, error))
            return false;
        if (word.length == 0)
            break;
        if (!read_item(reader, word, &out, error)) {
            if (!vcd_stops_here(source))
                return false;
            reader_cut(reader, vcd->time_ps, "its last line is incomplete");
        }
    }
    *count = (size_t)(out - changes);
    reader->end_ps = vcd->time_ps;
    return true;
}

/* sigrok-cli puts a line such as "META samplerate: 1000000" before the VCD that it prints. */
static const char *header_start(const struct source *source)
{
    const char *at = source->at + strspn(source->at, " \t\r\n");
    while (strncmp(at, "META ", 5) == 0) {
        at += strcspn(at, "\n");
        at += strspn(at, " \t\r\n");
    }
    return at;
}

static bool recognise(const struct reader *reader)
{
    const char *at = header_start(reader->source);
    return at[0] == '$' && at[1] >= 'a' && at[1] <= 'z';
}

static bool open_vcd(struct reader *reader, struct error *error)
{
    struct vcd *vcd = reader->state;
    reader->source->at = header_start(reader->source);
    reader->stepped = true;
    if (!vcd_read_header(reader, error))
        return false;
    wide_int tick = number_scaled((struct number){vcd->multiplier, vcd->exponent, false}, 0);
    vcd->tick_ps = vcd->exponent >= 0 && time_in_range(tick) ? (int64_t)tick : 0;
    return true;
}

static void close_vcd(struct reader *reader)
{
    const struct vcd *vcd = reader->state;
    free(vcd->table);
}

const struct format vcd_format = {
    "VCD", sizeof(struct vcd), recognise, open_vcd, read_changes, close_vcd,
};
