#include "chips/diagnosis.h"

#include <inttypes.h>

#include "chips/outputs.h"
#include "chips/wiring.h"
#include "sim/text.h"

/* Junk that is cleared sooner than this after LCD ON is gone before a glass can show it. */
#define JUNK_NOTICED_PS (50 * PS_PER_MS)

enum { UNPOWERED_TRAFFIC = 8, CUT_AT_START = 100 }; /* variants that other files do not use */

static bool received(const struct board *board, enum operation operation)
{
    return board->history.operations >> operation & 1;
}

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

static void diagnose_wrong_address(const struct board *board, struct findings *findings)
{
    const struct history *history = &board->history;
    unsigned address = history->first_unanswered >> 1;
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
                 address, history->first_unanswered, hint)
        ->count = history->unanswered;
}

static void diagnose_silent_i2c(const struct board *board, struct findings *findings)
{
    const struct history *history = &board->history;
    if (history->selects == 0 && history->stray_clocks > 1)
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

static void diagnose_bus(const struct board *board, struct findings *findings)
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
    bool silence_is_fine =
        board->config.traffic_optional && history->stray_clocks <= 1 && history->unanswered == 0;
    if (history->frames == 0 && !silence_is_fine)
        (board->config.part.bus == BUS_I2C ? diagnose_silent_i2c : diagnose_silent_wire3)(board,
                                                                                          findings);
}

/* What keeps the drive off, while it has never been on. */
static const char *missing_command(const struct board *board)
{
    if (board->config.part.bus == BUS_I2C)
        return "the display-on command (0xC8) is never sent";
    if (!received(board, OP_SYS_EN))
        return received(board, OP_LCD_ON) ? "SYS EN (0x01) is never sent"
                                          : "SYS EN (0x01) and LCD ON (0x03) are never sent";
    return received(board, OP_LCD_ON) ? "SYS EN and LCD ON are never in force together"
                                      : "LCD ON (0x03) is never sent";
}

static void diagnose_dark_display(const struct board *board, struct findings *findings)
{
    const struct history *history = &board->history;
    uint32_t set_up = 1U << OP_SYS_EN | 1U << OP_LCD_ON | 1U << OP_VKL_MODE;
    if (!history->ever_driven && history->frames > 0)
        findings_add(
            findings, FINDING_DISPLAY_NEVER_ON, 0, history->first_frame_ps,
            "The display never comes on: %s. %s", missing_command(board),
            history->operations & set_up
                ? "Add it to the start-up code."
                : "If the capture began on a chip that was already set up, use --running.");
    else if (history->ever_wrote && !history->ever_set_a_bit && !board->config.running)
        findings_add(findings, FINDING_DISPLAY_NEVER_ON, 1, history->first_driven_ps,
                     "The display is switched on, but no RAM bit that has a pin is ever set, so "
                     "nothing lights. Write data after clearing, and check its address.");
}

static void diagnose_bias(const struct board *board, struct findings *findings)
{
    const struct history *history = &board->history;
    if (!history->ever_driven || history->last_drive_had_bias)
        return;
    struct explanation hint = {"Send BIAS first: 0x29 is 1/3 bias with 4 COM."};
    const struct command_row *meant =
        command_decode(board->config.part.commands, history->shifted_bias >> 1);
    if (history->saw_shifted_bias && history->shifted_bias != 0x40 && meant) {
        hint.s[0] = '\0';
        text_append(hint.s, sizeof hint.s,
                    "0x%02X was sent, which is %s (0x%02X) shifted left: "
                    "send 0x%02X.",
                    history->shifted_bias, meant->name, history->shifted_bias >> 1,
                    history->shifted_bias >> 1);
    }
    findings_add(findings, FINDING_BIAS_NOT_SET, 0, history->first_driven_ps,
                 "LCD ON is never given a BIAS command, and the bias and duty after reset are not "
                 "documented (assumed: 1/2 bias, 2 COM). %s",
                 hint.s);
}

static bool address_is_visible(const struct board *board, int address)
{
    const struct part *part = &board->config.part;
    for (int bit = 0; bit < 4; bit++)
        if (segment_map_has(&board->visible, part_seg_of(part, address),
                            part_com_of(part, address, bit)))
            return true;
    return false;
}

/* "3, 8 to 11": the addresses for which `chosen` is true. */
static struct explanation address_ranges(const struct part *part, const bool *chosen)
{
    struct explanation list = {""};
    int ranges = 0;
    for (int first = 0; first < MOST_ADDRESSES; first++) {
        if (!chosen[first])
            continue;
        int last = first;
        while (last + 1 < MOST_ADDRESSES && chosen[last + 1])
            last++;
        if (++ranges > 12) {
            text_append(list.s, sizeof list.s, " and more");
            break;
        }
        text_append(list.s, sizeof list.s, "%s%s", ranges > 1 ? ", " : "",
                    part_address_text(part, first).s);
        if (last > first)
            text_append(list.s, sizeof list.s, " to %s", part_address_text(part, last).s);
        first = last;
    }
    return list;
}

static void diagnose_junk(const struct board *board, struct findings *findings)
{
    const struct history *history = &board->history;
    const struct part *part = &board->config.part;
    if (board->config.running && board->supply.switched_ps == TIME_NEVER)
        return;
    bool showing = board->lcd.mode.on && board->lcd.mode.all_pixels == PIXELS_FROM_RAM;
    bool never[MOST_ADDRESSES] = {false};
    bool late[MOST_ADDRESSES] = {false};
    int never_count = 0;
    int64_t longest_ps = 0;
    for (int address = 0; address < MOST_ADDRESSES; address++) {
        if (!part_address_has_pin(part, address) || !address_is_visible(board, address))
            continue;
        bool written = board->ram.written[address];
        never[address] = !written && (showing || history->showing_ram_ps > JUNK_NOTICED_PS);
        late[address] = written && history->junk_ps[address] > JUNK_NOTICED_PS;
        never_count += never[address];
        longest_ps = max_i64(longest_ps, late[address] ? history->junk_ps[address] : 0);
    }
    if (never_count > 0)
        findings_add(findings, FINDING_RAM_UNINITIALISED, 0, history->first_driven_ps,
                     "The display is on, but address%s %s %s never written. RAM is random at "
                     "power-on, so any segments wired there show junk: clear it before the display "
                     "comes on.",
                     never_count > 1 ? "es" : "", address_ranges(part, never).s,
                     never_count > 1 ? "are" : "is");
    if (longest_ps > 0)
        findings_add(findings, FINDING_RAM_UNINITIALISED, 1, history->first_driven_ps,
                     "The display is on for up to %s before the first write to %s, and shows junk "
                     "there meanwhile. Clear the RAM before the display comes on.",
                     duration_text(longest_ps).s, address_ranges(part, late).s);
}

static void diagnose_undriven_com(const struct board *board, struct findings *findings)
{
    const struct picture *drive = &board->history.last_drive;
    char names[64] = "";
    int needed = 0;
    for (int com = drive->commons; drive->driven && com < board->config.part.commons; com++) {
        if (ram_row(&board->ram, &board->config.part, com, true) & board->visible.rows[com]) {
            text_append(names, sizeof names, "%sCOM%d", needed ? " and " : "", com);
            needed = com + 1;
        }
    }
    if (needed)
        findings_add(
            findings, FINDING_UNDRIVEN_COM, 0, board->history.first_driven_ps,
            "RAM has bits on %s, but the drive is 1/%d duty, 1/%d bias and scans only COM0 "
            "to COM%d, so they never show. Send BIAS 1/3 %d COM (0x%02X) if the glass has "
            "%d COM lines.",
            names, drive->commons, drive->bias, drive->commons - 1, needed, 0x21 + (needed - 2) * 4,
            needed);
}

struct timing board_timing(const struct board *board)
{
    struct timing timing = board->timing;
    if (board->config.untimed)
        timing_forget(&timing);
    return timing;
}

void board_diagnose(const struct board *board, struct findings *findings)
{
    *findings = board->findings;
    if (!board->config.untimed)
        timing_findings(&board->timing, findings);
    diagnose_bus(board, findings);
    diagnose_dark_display(board, findings);
    diagnose_bias(board, findings);
    diagnose_junk(board, findings);
    diagnose_undriven_com(board, findings);
    if (board->lcd.mode.on && !control_clock_alive(board) && !board->external.stalled)
        control_report_no_clock(board, findings);
    if (board->history.relying_on_lcd_on_ps != TIME_NEVER)
        assumption_raise(findings, &board->config, board->history.relying_on_lcd_on_ps,
                         ASSUME_LCD_ON_REMEMBERED, "SYS EN follows SYS DIS with no new LCD ON.");
    findings_sort(findings);
}

static const char *why_drive_is_off(const struct board *board)
{
    if (board->history.frames == 0)
        return "the chip has received nothing";
    if (!board->history.ever_driven)
        return missing_command(board);
    if (board->config.part.bus == BUS_I2C)
        return "the display was switched off";
    return board->registers.lcd_on ? "SYS DIS stopped the display" : "LCD OFF is in force";
}

struct explanation board_why_blank(const struct board *board)
{
    struct explanation why = {""};
    struct segment_map lit = board_lit(board);
    uint64_t any_lit = 0;
    uint64_t visible_lit = 0;
    for (int com = 0; com < MOST_COMMONS; com++) {
        any_lit |= lit.rows[com];
        visible_lit |= lit.rows[com] & board->visible.rows[com];
    }
    if (visible_lit)
        return why;
    const char *reason = "no RAM bit is set on a COM that is driven";
    if (!board->supply.on)
        reason = "the supply is off";
    else if (!board->lcd.mode.on)
        reason = why_drive_is_off(board);
    else if (board->lcd.mode.all_pixels == PIXELS_ALL_OFF)
        reason = "the all-pixels-off command is in force";
    else if (lcd_blinked_off(&board->lcd, oscillator_ticks(&board->oscillator, board->now_ps)))
        reason = "it is blinking, and this is the dark half";
    else if (any_lit)
        reason = "the bits that are set have no segment on this glass";
    text_append(why.s, sizeof why.s, "%s", reason);
    if (!board->lcd.mode.on && board->history.ever_driven)
        text_append(why.s, sizeof why.s, " (since %s)", time_text(board->history.changed_ps).s);
    return why;
}
