#include "sim/capture/mapping.h"

#include <stdio.h>
#include <string.h>

#include "sim/capture/activity.h"
#include "sim/capture/channel_names.h"
#include "sim/names.h"
#include "sim/text.h"

static const struct {
    const char *name;
    unsigned needed, optional;
} buses[] = {
    [BUS_3WIRE] = {"3-wire", PIN_BIT(PIN_CS) | PIN_BIT(PIN_WR) | PIN_BIT(PIN_DATA),
                   PIN_BIT(PIN_RD) | PIN_BIT(PIN_OSCI) | PIN_BIT(PIN_VDD)},
    [BUS_I2C] = {"I2C", PIN_BIT(PIN_SCL) | PIN_BIT(PIN_SDA), PIN_BIT(PIN_OSCI) | PIN_BIT(PIN_VDD)},
};

/* The pins that the bus cannot do without, and that have no channel. */
static unsigned mapping_missing(const struct mapping *mapping)
{
    unsigned missing = 0;
    for (int pin = 0; pin < INPUT_PIN_COUNT; pin++)
        missing |= mapping->channel[pin] == NO_CHANNEL ? PIN_BIT(pin) : 0;
    return missing & buses[mapping->bus].needed;
}

int mapping_pin_of(const struct mapping *mapping, const struct reader *reader, int channel)
{
    for (int pin = 0; pin < INPUT_PIN_COUNT; pin++)
        if (mapping->channel[pin] != NO_CHANNEL &&
            reader->channels[mapping->channel[pin]].signal == reader->channels[channel].signal)
            return pin;
    return -1;
}

void mapping_guess(struct mapping *mapping, enum pin pin, int channel)
{
    if (!(mapping->pins & PIN_BIT(pin)) || mapping->channel[pin] != NO_CHANNEL)
        return;
    mapping->channel[pin] = channel;
    mapping->how[pin] = MAPPED_BY_ACTIVITY;
}

static void append_pins(struct error *error, unsigned pins, const char *last_joint)
{
    for (int pin = 0; pins; pin++) {
        if (!(pins & PIN_BIT(pin)))
            continue;
        pins &= ~PIN_BIT(pin);
        const char *joint = !pins ? "" : (pins & (pins - 1)) ? ", " : last_joint;
        error_append(error, "%s%s", pin_name((enum pin)pin), joint);
    }
}

static char *trim(char *text)
{
    text += strspn(text, " \t");
    for (size_t end = strlen(text); end > 0 && strchr(" \t", text[end - 1]); end--)
        text[end - 1] = '\0';
    return text;
}

/* One "PIN=CHANNEL" of --map. */
static bool map_entry(struct mapping *mapping, const struct reader *reader, char *entry,
                      struct error *error)
{
    char *equals = strchr(entry, '=');
    if (!equals)
        return FAIL(error, "--map: '%.60s' is not PIN=CHANNEL; write it like CS=D0,WR=D1,DATA=D2",
                    entry);
    *equals = '\0';
    const char *typed = trim(equals + 1);
    enum pin pin;
    if (!pin_find(trim(entry), &pin) || !(mapping->pins & PIN_BIT(pin))) {
        error_set(error, "--map: the chip has no input '%.60s'; left of each '=' goes ",
                  trim(entry));
        append_pins(error, mapping->pins, " or ");
        return false;
    }
    if (mapping->how[pin] == MAPPED_BY_USER)
        return FAIL(error, "--map: %s is given twice; give each pin one channel", pin_name(pin));
    mapping->how[pin] = MAPPED_BY_USER;
    int channel = *typed ? channel_find(reader, typed) : -1;
    if (channel == -1 && name_equal(typed, "none") &&
        !(buses[mapping->bus].needed & PIN_BIT(pin))) {
        mapping->pins &= ~PIN_BIT(pin);
        return true;
    }
    if (channel < 0) {
        reader_file_error(reader, error, "%s '%.60s', which --map gives for %s; it has ",
                          channel == -1 ? "no channel is called" : "several channels are called",
                          typed, pin_name(pin));
        channel_list(reader, error);
        return false;
    }
    int other = mapping_pin_of(mapping, reader, channel);
    if (other >= 0)
        return FAIL(error, "--map: '%.60s' is given for both %s and %s; give each pin its own",
                    typed, pin_name((enum pin)other), pin_name(pin));
    mapping->channel[pin] = channel;
    return true;
}

static bool map_by_user(struct mapping *mapping, const struct reader *reader, const char *map,
                        struct error *error)
{
    while (map && *map) {
        /* A comma ends an entry only if another follows, as a channel's name may hold one. */
        size_t length = strcspn(map, ",");
        while (map[length] && map[length + 1] &&
               map[length + 1 + strcspn(map + length + 1, ",=")] != '=')
            length += 1 + strcspn(map + length + 1, ",");
        char entry[2 * NAME_LIMIT];
        snprintf(entry, sizeof entry, "%.*s", (int)length, map);
        if (!map_entry(mapping, reader, entry, error)) {
            text_clean(error->message);
            return false;
        }
        map += length + (map[length] == ',');
    }
    return true;
}

/* The free channel whose name fits the pin best; NO_CHANNEL if none does, or two do equally. */
static int best_named(const struct mapping *mapping, const struct reader *reader, enum pin pin,
                      int *best_fit)
{
    int best = NO_CHANNEL;
    *best_fit = 0;
    for (int i = 0; i < reader->channel_count; i++) {
        int fit = channel_fit(&reader->channels[i], pin);
        if (fit == 0 || fit < *best_fit || mapping_pin_of(mapping, reader, i) >= 0)
            continue;
        if (fit > *best_fit)
            best = i;
        else if (best != NO_CHANNEL && reader->channels[best].signal != reader->channels[i].signal)
            best = NO_CHANNEL;
        *best_fit = fit;
    }
    return best;
}

/* The surest names go first, so that a doubtful one cannot take their channel. */
static void map_by_name(struct mapping *mapping, const struct reader *reader, int least_fit)
{
    for (;;) {
        int best_pin = -1, best_channel = NO_CHANNEL, best_fit = least_fit - 1;
        for (int pin = 0; pin < INPUT_PIN_COUNT; pin++) {
            if (!(mapping->pins & PIN_BIT(pin)) || mapping->channel[pin] != NO_CHANNEL)
                continue;
            int fit;
            int channel = best_named(mapping, reader, (enum pin)pin, &fit);
            if (channel != NO_CHANNEL && fit > best_fit) {
                best_pin = pin;
                best_channel = channel;
                best_fit = fit;
            }
        }
        if (best_pin < 0)
            return;
        mapping->channel[best_pin] = best_channel;
    }
}

static bool map_by_words(struct mapping *mapping, const struct reader *reader, enum bus bus,
                         const struct feed_options *options, struct error *error)
{
    unsigned pins = buses[bus].optional & (options->any_bus ? INPUT_PINS : options->pins);
    *mapping = (struct mapping){.bus = bus, .pins = pins | buses[bus].needed};
    for (int pin = 0; pin < INPUT_PIN_COUNT; pin++)
        mapping->channel[pin] = NO_CHANNEL;
    if (!map_by_user(mapping, reader, options->map, error))
        return false;
    map_by_name(mapping, reader, FIT_GOOD);
    return true;
}

/* Ends the message with the channels, and a --map that has the missing pins on free ones. */
static bool ask_for_map(struct mapping mapping, const struct reader *reader, struct error *error)
{
    error_append(error, "; its channels are ");
    channel_list(reader, error);
    char map[320] = "";
    int spare = 0;
    for (int pin = 0; pin < INPUT_PIN_COUNT; pin++) {
        if (!(buses[mapping.bus].needed & PIN_BIT(pin)))
            continue;
        while (spare < reader->channel_count && mapping_pin_of(&mapping, reader, spare) >= 0)
            spare++;
        if (mapping.channel[pin] == NO_CHANNEL && spare < reader->channel_count)
            mapping.channel[pin] = spare;
        int channel = mapping.channel[pin];
        text_append(map, sizeof map, "%s%s=%.80s", *map ? "," : "", pin_name((enum pin)pin),
                    channel == NO_CHANNEL ? "CHANNEL" : channel_label(reader, channel).s);
    }
    const char *quote = strpbrk(map, " #[]()$&;<>|*?\\\"!") ? "'" : "";
    error_append(error, ". Say which is which, as in --map %s%s%s", quote, map, quote);
    return false;
}

/* What is known of one bus. */
struct attempt {
    bool possible; /* --map allows it */
    struct mapping named, found;
    enum activity activity;
};

/* An I2C capture of two channels whose SDA never moves shows a fault to be reported, so it is no
 * reason to ask for a map. */
static void map_stuck_i2c(struct mapping *mapping, const struct survey *survey)
{
    if (mapping->bus != BUS_I2C || survey->reader->channel_count != 2 || survey->line_count != 1)
        return;
    int moving = survey->channel[0];
    if (mapping->channel[PIN_SDA] == moving || mapping->channel[PIN_SCL] == !moving ||
        survey->reader->channels[!moving].signal == moving)
        return;
    mapping_guess(mapping, PIN_SCL, moving);
    mapping_guess(mapping, PIN_SDA, !moving);
}

static bool watch_traffic(struct attempt attempts[2], struct survey *survey, int wanted_bus,
                          struct error *error)
{
    do {
        if (!survey_next(survey, error))
            return false;
        for (int bus = 0; bus < 2 && survey->moment_count > 0; bus++) {
            struct attempt *attempt = &attempts[bus];
            struct mapping found = attempt->named;
            enum activity activity = activity_find(&found, survey);
            if (activity > attempt->activity) {
                attempt->activity = activity;
                attempt->found = found;
            }
        }
    } while (survey->moment_count > 0 &&
             !attempts[wanted_bus < 0 ? BUS_3WIRE : wanted_bus].activity &&
             !(wanted_bus < 0 && attempts[BUS_I2C].activity));
    return true;
}

static bool refuse_other_bus(const struct mapping *other, const struct reader *reader,
                             struct error *error)
{
    enum bus bus = other->bus == BUS_I2C ? BUS_3WIRE : BUS_I2C;
    reader_file_error(reader, error, "the chip's bus is %s, which needs ", buses[bus].name);
    append_pins(error, buses[bus].needed, " and ");
    error_append(error, ", but this capture is of %s; its channels are ", buses[other->bus].name);
    channel_list(reader, error);
    error_append(error, ". Choose a part with that bus ('segsim chips' lists them), or name the "
                        "pins with --map");
    return false;
}

/* Settles on one of the attempts, once the traffic has been seen. */
static bool conclude(struct mapping *mapping, const struct attempt attempts[2],
                     const struct survey *survey, int wanted_bus, struct error *error)
{
    int bus = wanted_bus;
    if (bus < 0)
        bus = attempts[BUS_I2C].activity > attempts[BUS_3WIRE].activity ? BUS_I2C : BUS_3WIRE;
    const struct attempt *own = &attempts[bus], *other = &attempts[!bus];
    const struct reader *reader = survey->reader;
    *mapping = own->activity > ACTIVITY_UNCLEAR ? own->found : own->named;
    if (own->activity == ACTIVITY_CLEAR || !mapping_missing(&own->named))
        return true;
    if (other->possible && wanted_bus >= 0 &&
        (other->activity == ACTIVITY_CLEAR || !mapping_missing(&other->named)))
        return refuse_other_bus(&other->named, reader, error);
    map_by_name(mapping, reader, 1);
    map_stuck_i2c(mapping, survey);
    if (!mapping_missing(mapping))
        return true;
    if (own->activity == ACTIVITY_UNCLEAR) {
        reader_file_error(reader, error, "it is not clear which channels carry the %s bus",
                          buses[bus].name);
        return ask_for_map(own->found, reader, error);
    }
    reader_file_error(reader, error, "no channel is named or behaves like ");
    append_pins(error, mapping_missing(mapping), " or ");
    if (wanted_bus < 0)
        error_append(error, ", or like SCL and SDA");
    return ask_for_map(*mapping, reader, error);
}

bool mapping_choose(struct mapping *mapping, struct reader **reader,
                    const struct feed_options *options, struct error *error)
{
    struct attempt attempts[2] = {0};
    struct error errors[2];
    for (int bus = 0; bus < 2; bus++)
        attempts[bus].possible =
            map_by_words(&attempts[bus].named, *reader, (enum bus)bus, options, &errors[bus]);
    int bus = options->any_bus ? -1 : (int)options->bus;
    if (bus < 0 && !(attempts[BUS_3WIRE].possible && attempts[BUS_I2C].possible))
        bus = attempts[BUS_I2C].possible || attempts[BUS_I2C].named.how[PIN_SCL] ||
              attempts[BUS_I2C].named.how[PIN_SDA];
    if (bus < 0 &&
        !mapping_missing(&attempts[BUS_3WIRE].named) != !mapping_missing(&attempts[BUS_I2C].named))
        bus = mapping_missing(&attempts[BUS_I2C].named) ? BUS_3WIRE : BUS_I2C;
    if (bus >= 0 && !attempts[bus].possible) {
        *error = errors[bus];
        return false;
    }
    if (bus >= 0 && !mapping_missing(&attempts[bus].named)) {
        *mapping = attempts[bus].named;
        return true;
    }
    struct survey *survey = survey_open(reader, options->sample_millihz, error);
    bool chosen = survey && watch_traffic(attempts, survey, bus, error) &&
                  conclude(mapping, attempts, survey, bus, error);
    survey_close(survey);
    return chosen && reader_restart(reader, options->sample_millihz, error);
}
