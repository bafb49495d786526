#include "chips/identify.h"

#include <stdlib.h>

#include "chips/board.h"

enum { ENOUGH_STEPS = 1000000 };

struct candidate {
    const struct part *part;
    int complaints; /* kinds of traffic that the part cannot take */
    int oddities;   /* what it would take, though firmware for it is less likely to send it */
    struct board board;
};

static void score(struct candidate *candidate)
{
    const struct board *board = &candidate->board;
    for (int i = 0; i < board->findings.count; i++) {
        enum finding_code code = board->findings.items[i].code;
        candidate->complaints += code == FINDING_INVALID_ID || code == FINDING_UNKNOWN_COMMAND ||
                                 code == FINDING_PARTIAL_FRAME || code == FINDING_NO_CLOCK;
        candidate->oddities +=
            MOST_ADDRESSES * (code == FINDING_HARMLESS_COMMAND || code == FINDING_ADDRESS_NO_PIN ||
                              code == FINDING_UNDOCUMENTED);
    }
    for (int i = 0; i < board->findings.count; i++) /* BIAS, to a part with a fixed one */
        candidate->complaints += board->findings.items[i].code == FINDING_HARMLESS_COMMAND &&
                                 board->findings.items[i].variant >> 4 == 2;
    if (board->history.ever_driven && !board->registers.bias_set)
        candidate->complaints++;
    struct ram_text ram = ram_text(&board->ram, &board->config.part);
    for (const char *cell = ram.s; *cell; cell++)
        candidate->oddities += *cell == '-';
}

static void choose(struct candidate *candidates, int count, struct part_guess *guess)
{
    for (int i = 0; i < count; i++)
        score(&candidates[i]);
    for (int fewest = -1;;) {
        struct candidate *best = NULL;
        for (struct candidate *next = candidates; next < candidates + count; next++) {
            const struct history *history = &next->board.history;
            if (next->part && (history->ever_wrote || history->operations) &&
                (!best || next->complaints < best->complaints ||
                 (next->complaints == best->complaints && next->oddities < best->oddities)))
                best = next;
        }
        if (!best || (fewest >= 0 && best->complaints > fewest))
            return;
        fewest = best->complaints;
        guess->parts[guess->count++] = best->part;
        best->part = NULL;
    }
}

static int start_candidates(struct candidate *candidates, enum bus bus, struct pin_step first)
{
    int count = 0;
    const struct part *part;
    for (int i = 0; (part = part_at(i)) && count < MOST_GUESSES; i++) {
        if (part->bus != bus)
            continue;
        struct board_config config = board_config_default(part);
        config.recorded = true;
        config.first = first;
        candidates[count].part = part;
        board_init(&candidates[count++].board, &config);
    }
    return count;
}

bool identify_part(const char *path, struct feed_options options, struct part_guess *guess,
                   struct error *error)
{
    options.any_bus = true;
    struct feed *feed = feed_open(path, &options, error);
    if (!feed)
        return false;
    *guess = (struct part_guess){.bus = feed_info(feed)->bus};
    struct candidate *candidates = calloc(MOST_GUESSES, sizeof *candidates);
    bool ok = candidates || FAIL(error, "out of memory");
    int count = 0;
    for (size_t played = 0, batch = 1; ok && batch > 0 && played < ENOUGH_STEPS; played += batch) {
        const struct pin_step *steps;
        ok = feed_read(feed, &steps, &batch, error);
        if (ok && batch > 0 && played == 0)
            count = start_candidates(candidates, guess->bus, steps[0]);
        for (int i = 0; ok && i < count; i++)
            board_play(&candidates[i].board, steps, batch);
    }
    if (ok)
        choose(candidates, count, guess);
    free(candidates);
    feed_close(feed);
    return ok;
}
