#include "sim/capture/channel_names.h"

#include <stdio.h>
#include <strings.h>

#include "sim/capture/digits.h"
#include "sim/names.h"

enum { WORD_SIZE = 24, MOST_WORDS = 12, MOST_LISTED = 24 };

/* Each pin's own names, its usual aliases, and names that it has only for want of better. */
/* clang-format off */
static const char *const aliases[INPUT_PIN_COUNT][3] = {
    [PIN_CS]   = {" cs ",         " ss ce sel ssel select chipselect ",     " enable stb "},
    [PIN_WR]   = {" wr write ",   " clk sck sclk clock wclk wrclk ",        " scl "},
    [PIN_RD]   = {" rd ",         " read rclk rdclk ",                      ""},
    [PIN_DATA] = {" data ",       " dat dio mosi copi din sdi sdio sdata ", " sda da di dout sdo "},
    [PIN_SCL]  = {" scl ",        "",                                       " sck sclk clk clock "},
    [PIN_SDA]  = {" sda ",        "",                                       " data dat dio sdio "},
    [PIN_OSCI] = {" osci oscin ", "",                                       ""},
    [PIN_VDD]  = {" vdd ",        " vcc ",                                  ""},
};
/* clang-format on */

struct words {
    char word[MOST_WORDS][WORD_SIZE];
    int count;
};

static bool is_letter(char c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/* Runs of letters and runs of digits, in lower case: "CH3 CS#" is ch, 3, cs. "I2C" stays whole. */
static struct words words_of(const char *name)
{
    struct words words = {0};
    while (*name && words.count < MOST_WORDS) {
        int length = 0;
        if (strncasecmp(name, "i2c", 3) == 0)
            length = 3;
        else
            while (is_digit(*name) ? is_digit(name[length]) : is_letter(name[length]))
                length++;
        for (int i = 0; i < length && i < WORD_SIZE - 1; i++)
            words.word[words.count][i] = (char)(name[i] | 0x20);
        words.count += length > 0;
        name += length > 0 ? length : 1;
    }
    return words;
}

static bool listed(const char *list, const char *word, size_t length)
{
    for (const char *at = list; *at && at[1]; at = strchr(at + 1, ' '))
        if (strncmp(at + 1, word, length) == 0 && at[1 + length] == ' ')
            return true;
    return false;
}

static bool word_listed(const char *list, const char *word)
{
    return listed(list, word, strlen(word));
}

/* Also as nCS, CSn, CSB and LCDCS. */
static bool spells(const char *list, const char *word)
{
    word += strncmp(word, "lcd", 3) == 0 ? 3 : 0;
    size_t length = strlen(word);
    return listed(list, word, length) ||
           (length > 2 && word[0] == 'n' && listed(list, word + 1, length - 1)) ||
           (length > 2 && strchr("nb", word[length - 1]) && listed(list, word, length - 1));
}

/* What the words around the one at `at` add or take away. */
static int context_fit(const struct words *words, int at, enum pin pin, bool *plausible)
{
    int fit = 0;
    for (int i = 0; i < words->count; i++) {
        const char *word = words->word[i];
        if (i == at || word_listed(" n b l bar not pin ", word))
            continue;
        if (word_listed(" lcd spi i2c iic twi ht vk vkl tm display disp ", word)) {
            fit += 300;
            continue;
        }
        fit -= 400;
        /* "DIO 3" is a socket of the instrument. An optional pin must not be guessed at. */
        if (i == at + 1 && is_digit(*word) && word_listed(" dio data dat di din ", words->word[at]))
            *plausible = false;
        if (i > at && (pin == PIN_RD || pin == PIN_OSCI || pin == PIN_VDD))
            *plausible = false;
    }
    return (int)max_i64(-1500, min_i64(fit, 300));
}

int channel_fit(const struct channel *channel, enum pin pin)
{
    static const int ranks[] = {10000, 6000, 2000};
    struct words words = words_of(channel->name);
    int best = 0;
    for (int i = 0; i < words.count; i++) {
        for (size_t rank = 0; rank < COUNT_OF(ranks); rank++) {
            if (!spells(aliases[pin][rank], words.word[i]))
                continue;
            bool plausible = true;
            int fit = ranks[rank] + context_fit(&words, i, pin, &plausible);
            best = plausible && fit > best ? fit : best;
        }
    }
    /* Of equal names, the outermost is the pin, and a logic channel beats its analog twin. */
    int depth = *channel->scope != '\0';
    for (const char *c = channel->scope; *c && depth < 40; c++)
        depth += *c == '.';
    return best > 0 ? best - 2 * depth - (channel->analog != (pin == PIN_VDD)) : 0;
}

static struct channel_label path_of(const struct channel *channel)
{
    struct channel_label path;
    snprintf(path.s, sizeof path.s, "%s%s%s", channel->scope, *channel->scope ? "." : "",
             channel->name);
    return path;
}

/* The 3 of "3", "D3", "CH3 CS#" or "Channel 3"; else NULL. */
static const char *socket_number(const struct words *words)
{
    bool prefixed = word_listed(" d ch channel dio probe ", words->word[0]);
    return is_digit(words->word[prefixed][0]) ? words->word[prefixed] : NULL;
}

static int typed_fit(const struct channel *channel, const char *typed)
{
    struct channel_label path = path_of(channel);
    if (strcmp(path.s, typed) == 0)
        return 5;
    if (strcmp(channel->name, typed) == 0)
        return 4;
    for (const char *tail = path.s; tail; tail = strchr(tail, '.')) {
        tail += *tail == '.';
        if (name_equal(tail, typed))
            return 3;
    }
    struct words have = words_of(channel->name);
    struct words want = words_of(typed);
    const char *number = socket_number(&have);
    const char *wanted = socket_number(&want);
    return number && wanted && wanted == want.word[want.count - 1] && strcmp(number, wanted) == 0;
}

int channel_find(const struct reader *reader, const char *typed)
{
    int found = -1;
    int best = 0;
    for (int i = 0; i < reader->channel_count; i++) {
        const struct channel *channel = &reader->channels[i];
        int fit = typed_fit(channel, typed);
        fit = fit > 0 ? 2 * fit + !channel->analog : 0;
        if (fit > best)
            found = i;
        else if (fit == best && found >= 0 && reader->channels[found].signal != channel->signal)
            found = -2;
        best = fit > best ? fit : best;
    }
    return found;
}

struct channel_label channel_label(const struct reader *reader, int channel)
{
    struct channel named = reader->channels[channel];
    bool shared = false;
    for (int i = 0; i < reader->channel_count && !shared; i++)
        shared = reader->channels[i].signal != named.signal &&
                 strcmp(reader->channels[i].name, named.name) == 0;
    named.scope = shared ? named.scope : "";
    return path_of(&named);
}

/* The last of the bits that follow `channel` in its vector; itself if there are none. */
static int last_bit(const struct reader *reader, int channel)
{
    const char *name = reader->channels[channel].name;
    const char *bracket = strrchr(name, '[');
    while (bracket && channel + 1 < reader->channel_count &&
           reader->channels[channel + 1].scope == reader->channels[channel].scope &&
           strncmp(reader->channels[channel + 1].name, name, (size_t)(bracket + 1 - name)) == 0)
        channel++;
    return channel;
}

void channel_list(const struct reader *reader, struct error *error)
{
    int shown = 0;
    int hidden = 0;
    for (int i = 0, last; i < reader->channel_count; i = last + 1) {
        last = last_bit(reader, i);
        if (reader->channels[i].signal != i)
            continue;
        if (shown == MOST_LISTED || strlen(error->message) > sizeof error->message * 2 / 3) {
            hidden++;
            continue;
        }
        error_append(error, "%s%.60s", shown++ ? ", " : "", channel_label(reader, i).s);
        if (last > i)
            error_append(error, "..%.12s", strrchr(reader->channels[last].name, '['));
    }
    if (hidden > 0)
        error_append(error, " and %d more", hidden);
}
