/* The declarations of a VCD file. Each bit of a vector becomes a channel, as in "PORTB[3]". */
#include <stdio.h>
#include <stdlib.h>

#include "sim/capture/digits.h"
#include "sim/capture/vcd.h"
#include "sim/capture/vcd_writer.h"
#include "sim/quantity.h"
#include "sim/text.h"

enum { SECTION_SIZE = 2 * NAME_LIMIT, DEPTH_LIMIT = 256 };

struct header {
    struct reader *reader;
    struct vcd *vcd;
    const char *scopes[DEPTH_LIMIT]; /* the path at each depth */
    int depth;
    struct number zero_ticks;
    char text[SECTION_SIZE + SOURCE_MARGIN]; /* of the section in hand */
};

bool vcd_stops_here(const struct source *source)
{
    const char *at = source->at;
    while (at < source->end && *at == '\0')
        at++;
    return source->ended && source->end - at <= source->unterminated;
}

bool vcd_next_word(struct reader *reader, struct vcd_word *word, struct error *error)
{
    struct source *source = reader->source;
    for (;; source->at++) {
        if (source->at >= source->whole && !source_lines(source, true, error))
            return false;
        if (source->at == source->whole || (uint8_t)*source->at > ' ')
            break;
        if (*source->at != '\0')
            continue;
        if (!vcd_stops_here(source))
            return FAIL_AT_LINE(reader, error, "a zero byte is no VCD; the file is corrupt");
        source->at = source->end - 1; /* the padding that a crash leaves */
    }
    word->text = source->at;
    while ((uint8_t)*source->at > ' ')
        source->at++;
    word->length = (int)(source->at - word->text);
    return true;
}

bool vcd_word_is(struct vcd_word word, const char *text)
{
    return strlen(text) == (size_t)word.length && memcmp(word.text, text, word.length) == 0;
}

bool vcd_section(struct reader *reader, char *text, size_t size, bool *closed, struct error *error)
{
    size_t used = 0;
    for (struct vcd_word word; vcd_next_word(reader, &word, error);) {
        *closed = word.length > 0;
        if (!*closed || vcd_word_is(word, "$end")) {
            text[used - (used > 0)] = '\0';
            return true;
        }
        size_t length = (size_t)min_i64(word.length, (int64_t)(size - used) - 1);
        if (used < size) {
            memcpy(text + used, word.text, length);
            used += length;
            text[used++] = ' ';
        }
    }
    return false;
}

static struct vcd_variable *slot_of(const struct vcd *vcd, struct vcd_word code)
{
    uint64_t hash = 0;
    for (int i = 0; i < code.length; i++)
        hash = (hash + (uint8_t)code.text[i]) * 0x9E3779B97F4A7C15U;
    for (size_t i = (size_t)(hash >> 40);; i++) {
        struct vcd_variable *slot = &vcd->table[i & (vcd->table_size - 1)];
        if (!slot->code[0] ||
            (!slot->code[code.length] && memcmp(slot->code, code.text, code.length) == 0))
            return slot;
    }
}

const struct vcd_variable *vcd_find(const struct vcd *vcd, struct vcd_word code)
{
    if (code.length == 0 || code.length > VCD_CODE_LIMIT)
        return NULL;
    const struct vcd_variable *slot = slot_of(vcd, code);
    return slot->code[0] ? slot : NULL;
}

static struct vcd_word word_of(const char *text)
{
    return (struct vcd_word){text, (int)strcspn(text, " ")};
}

/* Keeps the table at most half full. */
static bool make_room(struct vcd *vcd, struct error *error)
{
    if (2 * vcd->variable_count < vcd->table_size)
        return true;
    struct vcd_variable *old = vcd->table;
    size_t old_size = vcd->table_size;
    size_t size = old_size ? 2 * old_size : 64;
    struct vcd_variable *table = calloc(size, sizeof *table);
    if (!table)
        return FAIL(error, "out of memory");
    vcd->table = table;
    vcd->table_size = size;
    for (size_t i = 0; i < old_size; i++)
        if (old[i].code[0])
            *slot_of(vcd, word_of(old[i].code)) = old[i];
    free(old);
    return true;
}

/* Takes "[7:0]" off a vector's name, and joins "[7]" to a single bit's. */
static void split_range(char *name, long width, long *left, int *step)
{
    *left = width - 1;
    *step = -1;
    char *bracket = strrchr(name, '[');
    if (!bracket || bracket == name)
        return;
    char *end;
    long first = strtol(bracket + 1, &end, 10);
    bool range = *end == ':' && labs(first) < INT32_MAX;
    if (range) {
        *left = first;
        *step = strtol(end + 1, NULL, 10) > first ? 1 : -1;
        *bracket = '\0';
    }
    if (bracket[-1] == ' ')
        memmove(bracket - 1, bracket, strlen(bracket) + 1);
}

static bool add_channels(struct header *header, char *name, long width, bool real, int signal,
                         struct error *error)
{
    long bit;
    int step;
    split_range(name, width, &bit, &step);
    for (int i = 0; i < width; i++, bit += step) {
        char full[SECTION_SIZE + 32];
        snprintf(full, sizeof full, width > 1 ? "%s[%ld]" : "%s", name + (*name == '\\'), bit);
        struct channel *channel = reader_add_channel(header->reader, full, real, error);
        if (!channel)
            return false;
        channel->scope = header->scopes[header->depth];
        channel->signal = signal + i;
    }
    return true;
}

/* "wire 8 ! name [7:0]" */
static bool declare(struct header *header, struct error *error)
{
    struct reader *reader = header->reader;
    struct vcd *vcd = header->vcd;
    struct vcd_word type = word_of(header->text);
    char *rest;
    long width = strtol(header->text + type.length, &rest, 10);
    struct vcd_word code = word_of(rest + (*rest == ' '));
    if (rest == header->text + type.length || *rest != ' ' || code.text[code.length] != ' ' ||
        width < 0)
        return FAIL_AT_LINE(
            reader, error, "'$var %.60s' is malformed; it should read like '$var wire 1 ! CS $end'",
            header->text);
    if (code.length > VCD_CODE_LIMIT || width > VCD_WIDTH_LIMIT ||
        vcd->variable_count == CHANNEL_LIMIT)
        return FAIL_AT_LINE(reader, error,
                            "'$var %.60s' passes a limit: %d variables, each of %d bits and with a "
                            "code of %d characters; record only the bus's signals",
                            header->text, CHANNEL_LIMIT, VCD_WIDTH_LIMIT, VCD_CODE_LIMIT);
    bool real = strncmp(type.text, "real", 4) == 0 || vcd_word_is(type, "shortreal");
    width = real ? 1 : vcd_word_is(type, "string") ? 0 : width;
    struct vcd_variable *variable = slot_of(vcd, code);
    if (!variable->code[0]) {
        *variable = (struct vcd_variable){"", reader->channel_count, (int32_t)width};
        memcpy(variable->code, code.text, code.length);
        vcd->variable_count++;
        if (code.length == 1 && width == 1 && !real)
            vcd->wire_of[(uint8_t)*code.text] = 1 + variable->channel;
    } else if (variable->width != width ||
               (width > 0 && reader->channels[variable->channel].analog != real)) {
        return FAIL_AT_LINE(
            reader, error,
            "the code '%s' already stands for a variable of another size; give each "
            "variable its own",
            variable->code);
    }
    return add_channels(header, rest + code.length + 2, width, real, variable->channel, error) &&
           make_room(vcd, error);
}

static bool enter_scope(struct header *header, struct error *error)
{
    if (header->depth + 1 == DEPTH_LIMIT)
        return FAIL_AT_LINE(header->reader, error,
                            "scopes nest deeper than the limit of %d; is an $upscope missing?",
                            DEPTH_LIMIT);
    const char *outer = header->scopes[header->depth];
    const char *name = header->text + word_of(header->text).length;
    name += *name == ' ';
    char path[NAME_LIMIT + SECTION_SIZE + 1];
    snprintf(path, sizeof path, "%s%s%s", outer, *outer && *name ? "." : "", name);
    header->scopes[++header->depth] = reader_keep_name(header->reader, path, error);
    return header->scopes[header->depth] != NULL;
}

static bool leave_scope(struct header *header, struct error *error)
{
    (void)error;
    header->depth -= header->depth > 0;
    return true;
}

static bool set_timescale(struct header *header, struct error *error)
{
    struct number number = {0};
    int exponent;
    const char *unit = number_scan(header->text, '.', &number);
    unit = unit ? unit + (*unit == ' ') : "";
    if (!time_unit_find(unit, strlen(unit), &exponent) || number.negative || number.digits == 0 ||
        number.digits > INT32_MAX || abs(number.exponent) > 12)
        return FAIL_AT_LINE(header->reader, error,
                            "'%.40s' is no timescale; write it like '$timescale 10 ns $end'",
                            header->text);
    header->vcd->multiplier = (int64_t)number.digits;
    header->vcd->exponent = exponent + number.exponent;
    return true;
}

wide_int vcd_ticks_to_ps(const struct vcd *vcd, struct number ticks)
{
    /* Six more digits until the end, so that the multiplier does not magnify a rounding. */
    wide_int fine = number_scaled(ticks, vcd->exponent + 6);
    if ((fine < 0 ? -fine : fine) > ((wide_int)1 << 100) / vcd->multiplier)
        return (wide_int)1 << 100;
    wide_int product = fine * vcd->multiplier;
    return product / 1000000 + product % 1000000 / 500000;
}

static bool set_timezero(struct header *header, struct error *error)
{
    return number_scan(header->text, '.', &header->zero_ticks) ||
           FAIL_AT_LINE(header->reader, error, "$timezero needs a number of ticks, not '%.40s'",
                        header->text);
}

/* sigrok's "Acquisition with 7/8 channels at 8 MHz", and the mark of a converted log. */
static bool read_comment(struct header *header, struct error *error)
{
    (void)error;
    const char *rate = strstr(header->text, " channels at ");
    int64_t millihz;
    struct error ignored;
    if (rate && strstr(header->text, "Acquisition with ") &&
        quantity_parse(QUANTITY_FREQUENCY, rate + strlen(" channels at "), &millihz, &ignored) &&
        millihz > 0)
        header->reader->sample_millihz = millihz;
    if (strcmp(header->text, VCD_DECODED_COMMENT) == 0)
        header->reader->decoded = true;
    return true;
}

static const struct section {
    const char *keyword;
    bool (*take)(struct header *header, struct error *error);
} sections[] = {
    {"$var", declare},
    {"$scope", enter_scope},
    {"$upscope", leave_scope},
    {"$timescale", set_timescale},
    {"$timezero", set_timezero},
    {"$comment", read_comment},
    {NULL, NULL},
};

static bool is_keyword(struct vcd_word word)
{
    return *word.text == '$' &&
           strspn(word.text + 1, "abcdefghijklmnopqrstuvwxyz_") + 1 == (size_t)word.length;
}

static bool read_sections(struct header *header, struct error *error)
{
    struct reader *reader = header->reader;
    for (bool last = false; !last;) {
        struct vcd_word word;
        if (!vcd_next_word(reader, &word, error))
            return false;
        if (word.length > 0 && !is_keyword(word))
            return FAIL_AT_LINE(reader, error,
                                "'%.*s' comes before $enddefinitions, where a keyword such as $var "
                                "should; the header is damaged",
                                (int)min_i64(word.length, 40), word.text);
        if (vcd_word_is(word, "$end"))
            continue;
        last = vcd_word_is(word, "$enddefinitions");
        const struct section *section = sections;
        while (section->keyword && !vcd_word_is(word, section->keyword))
            section++;
        bool closed;
        if (!vcd_section(reader, header->text, SECTION_SIZE, &closed, error))
            return false;
        if (!closed)
            return FAIL_IN_FILE(reader, error,
                                "it ends inside the VCD header, before any change; save or copy it "
                                "again");
        if (section->take && !section->take(header, error))
            return false;
    }
    return true;
}

bool vcd_read_header(struct reader *reader, struct error *error)
{
    struct vcd *vcd = reader->state;
    struct header header = {.reader = reader, .vcd = vcd, .scopes = {""}};
    int64_t given_millihz = reader->sample_millihz;
    if (!make_room(vcd, error) || !read_sections(&header, error))
        return false;
    if (vcd->multiplier == 0) {
        /* No timescale: a tick is a sample if the user gave a rate, else the customary 1 ns. */
        vcd->multiplier = given_millihz ? reader_sample_period_ps(reader) : PS_PER_NS;
    }
    wide_int zero = vcd_ticks_to_ps(vcd, header.zero_ticks);
    if (!time_in_range(zero))
        return FAIL_IN_FILE(reader, error, "its $timezero is " TIME_RANGE_TEXT);
    vcd->time_ps = vcd->zero_ps = (int64_t)zero;
    return true;
}
