/* Why traffic did not reach the chip, judged over the whole run. */
#include <inttypes.h>

#include "chips/wiring.h"

enum { UNPOWERED_TRAFFIC = 8, CUT_AT_START = 100 }; /* variants that other files do not use */

static int64_t first_activity_ps(const struct board *board)
{
    int64_t ps = board->history.first_activity_ps;
    return ps == TIME_NEVER ? 0 : ps;
}

static void diagnose_silent_wire3(const struct board *board, struct findings *findings)
{
    const struct history *history = &board->history;
    const char *why = "Neither /CS nor /WR ever moves. Check the channel mapping (--map), that "
                      "the pins are outputs, and that the capture covers the traffic.";
    if (history->cut_clocks > 0)
        why = "/WR clocks, but /CS is low from the very start and never falls. The chip finds the "
              "start of a frame only at a /CS fall: raise /CS between frames, and start the "
              "capture earlier.";
    else if (history->stray_clocks > 1)
        why = "/WR clocks only while /CS is high. /CS is active low; check its polarity and the "
              "channel mapping (--map).";
    else if (history->selects > 0)
        why = "/CS falls, but /WR never rises while it is low. Check the /WR pin and the channel "
              "mapping (--map).";
    findings_add(findings, FINDING_NO_FRAMES, 0, first_activity_ps(board),
                 "The chip receives no frame. %s", why);
}

/* A device that answers at other times is only busy. Of the rest, the usual slips come first. */
static unsigned likeliest_wrong_address(const struct history *history)
{
    unsigned best = 0;
    int best_rank = 0;
    for (unsigned address = 0; address < COUNT_OF(history->addresses); address++) {
        bool usual = address == VKL_ADDRESS << 1 || address == VKL_ADDRESS >> 1 ||
                     address >> 2 == VKL_ADDRESS >> 2;
        int rank = history->addresses[address] == ADDRESS_UNANSWERED
                       ? 2 + usual
                       : history->addresses[address] / ADDRESS_UNANSWERED;
        if (rank > best_rank) {
            best = address;
            best_rank = rank;
        }
    }
    return best;
}

static void diagnose_wrong_address(const struct board *board, struct findings *findings)
{
    const struct history *history = &board->history;
    unsigned address = likeliest_wrong_address(history);
    const char *hint = "Change the address in the firmware.";
    if (history->sda_edges > history->scl_edges)
        hint = "SDA moves more often than SCL: are the two swapped?";
    else if (address == VKL_ADDRESS << 1)
        hint = "The 8-bit form went to an API that takes 7 bits: pass 0x3E.";
    else if (address == VKL_ADDRESS >> 1)
        hint = "The 7-bit form went to an API that takes 8 bits: pass 0x7C.";
    findings_add(findings, FINDING_WRONG_ADDRESS, 0, history->first_unanswered_ps,
                 "Nothing answers address 0x%02X (0x%02X with the R/W bit), and no transfer goes "
                 "to the chip, which is 0x3E (0x7C with the R/W bit). %s",
                 address, address << 1, hint)
        ->count = history->unanswered;
}

static void diagnose_silent_i2c(const struct board *board, struct findings *findings)
{
    const struct history *history = &board->history;
    if (history->selects == 0 && history->cut_clocks > 1)
        findings_add(findings, FINDING_NO_START, 0, first_activity_ps(board),
                     "SCL and SDA carry data and a STOP, but no START: the capture seems to begin "
                     "too late. Record some time before the trigger.");
    else if (history->selects == 0 && history->stray_clocks > 1)
        findings_add(findings, FINDING_NO_START, 0, first_activity_ps(board),
                     "SCL clocks %" PRId64 " times but no START ever comes: SDA %s. Check that the "
                     "SDA code drives the SDA pin, and SDA's wiring and pull-up.",
                     history->stray_clocks,
                     history->sda_edges == 0 ? "is stuck and never moves"
                                             : "never falls while SCL is high, as if stuck");
    else if (history->unanswered > 0)
        diagnose_wrong_address(board, findings);
    else
        findings_add(findings, FINDING_NO_FRAMES, 0, first_activity_ps(board),
                     "No transfer goes to the chip at 0x3E. %s",
                     history->other_transfers > 0
                         ? "Every transfer is another device's: check that the display code runs."
                     : history->sda_edges > history->scl_edges && history->scl_edges > 0
                         ? "SDA moves more often than SCL: are the two swapped?"
                         : "Check the channel mapping (--map), the pull-ups, and that the capture "
                           "covers the traffic.");
}

void diagnose_bus(const struct board *board, struct findings *findings)
{
    const struct history *history = &board->history;
    if (history->cut_clocks > 1 && history->frames > 0)
        findings_add(findings, FINDING_CAPTURE_CUT, CUT_AT_START, first_activity_ps(board),
                     "The capture begins inside a frame, whose %" PRId64 " clocks are skipped. "
                     "Start it earlier if that frame matters.",
                     history->cut_clocks);
    if (history->unpowered_clocks > 8)
        findings_add(findings, FINDING_SUPPLY_RANGE, UNPOWERED_TRAFFIC, first_activity_ps(board),
                     "The bus clocks %" PRId64 " times while the chip's supply is off. That "
                     "traffic is lost, and may feed the chip through its pins; switch it on first.",
                     history->unpowered_clocks);
    const struct board_config *config = &board->config;
    bool silence_is_fine = (config->traffic_optional || config->stopped_early) &&
                           history->stray_clocks <= 1 && history->unanswered == 0;
    bool explained =
        history->unpowered_clocks > 8 || findings_count(findings, FINDING_POWER_ON_WAIT);
    if (history->frames == 0 && !silence_is_fine && !explained)
        (board->config.part.bus == BUS_I2C ? diagnose_silent_i2c : diagnose_silent_wire3)(board,
                                                                                          findings);
}
