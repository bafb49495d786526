#include "chips/diagnosis.h"

#include "chips/outputs.h"
#include "chips/wiring.h"
#include "sim/text.h"

/* Junk that is cleared sooner than this after LCD ON is gone before a glass can show it. */
#define JUNK_NOTICED_PS (50 * PS_PER_MS)

static bool received(const struct board *board, enum operation operation)
{
    return board->history.since_reset.operations >> operation & 1;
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

static const char *reset_name(const struct board *board)
{
    return board->history.since_reset.cause == RESET_POWER ? "power-on" : "soft reset";
}

static const char *advice_for_dark_display(const struct board *board)
{
    const struct history *history = &board->history;
    if (board->config.part.bus == BUS_3WIRE && history->codes[0x02] && history->codes[0x06] &&
        !history->codes[0x01] && !history->codes[0x03])
        return "0x02 and 0x06 are sent, which are those two shifted left, as headers write them "
               "that "
               "include the ninth bit: halve every command code, or send all 9 bits of each.";
    if (!received(board, OP_SYS_EN) && !received(board, OP_LCD_ON) &&
        !received(board, OP_VKL_MODE) && history->since_reset.cause == RESET_NONE)
        return "If the capture began on a chip that was already set up, use --running.";
    return board->config.stopped_early ? "It may come later." : "Add it to the start-up code.";
}

static void diagnose_dark_display(const struct board *board, struct findings *findings)
{
    const struct history *history = &board->history;
    bool early = board->config.stopped_early;
    bool all_off = board->lcd.mode.all_pixels == PIXELS_ALL_OFF;
    if (!history->ever_driven && history->frames > 0)
        findings_add(findings, FINDING_DISPLAY_NEVER_ON, 0, history->first_frame_ps,
                     "The display %s: %s%s. %s", early ? "is not on yet" : "never comes on",
                     missing_command(board), early ? " up to this moment" : "",
                     advice_for_dark_display(board));
    else if (!history->since_reset.driven && history->since_reset.wrote && !early)
        findings_add(
            findings, FINDING_DISPLAY_NEVER_ON, 2, history->since_reset.time_ps,
            "RAM is written after the %s, which switched the display off, but from then on "
            "%s. Run the whole start-up code again after every reset.",
            reset_name(board), missing_command(board));
    else if ((history->ever_wrote || all_off) && !history->ever_set_a_bit &&
             !board->config.running && !early)
        findings_add(findings, FINDING_DISPLAY_NEVER_ON, 1, history->first_driven_ps,
                     "The display is switched on, but no RAM bit that has a pin is ever set, so "
                     "nothing lights. %s",
                     history->ever_wrote
                         ? "Write data after clearing, and check its address."
                         : "If data was sent, it was taken as commands: clear bit 7 "
                           "of the command before it.");
}

static void diagnose_bias(const struct board *board, struct findings *findings)
{
    const struct history *history = &board->history;
    if (!history->ever_driven || history->last_drive_had_bias)
        return;
    struct explanation hint = {"Send BIAS first: 0x29 is 1/3 bias with 4 COM."};
    for (uint8_t code = 0x21; code < 0x2C; code++) { /* twice 0x20 is the usual TONE 4k */
        if (!history->codes[2 * code])
            continue;
        hint.s[0] = '\0';
        text_append(hint.s, sizeof hint.s,
                    "0x%02X was sent, which is %s (0x%02X) shifted left: send 0x%02X.", 2 * code,
                    command_decode(board->config.part.commands, code)->name, code, code);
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
    if (!board->history.since_reset.driven)
        return missing_command(board);
    if (board->config.part.bus == BUS_I2C)
        return "the display was switched off";
    return board->registers.lcd_on ? "SYS DIS stopped the display" : "LCD OFF is in force";
}

static bool shows_junk(const struct board *board)
{
    struct picture picture = board_coming_picture(board);
    for (int com = 0; com < MOST_COMMONS; com++)
        if (picture.on.rows[com] & board->visible.rows[com])
            return true;
    return false;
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
    else if (shows_junk(board))
        reason = "no bit that was written is set, though a real glass shows junk where RAM was not";
    else if (any_lit)
        reason = "the bits that are set have no segment on this glass";
    text_append(why.s, sizeof why.s, "%s", reason);
    const struct history *history = &board->history;
    if (board->lcd.mode.on)
        return why;
    if (history->ever_driven && (history->since_reset.driven || !board->supply.on))
        text_append(why.s, sizeof why.s, " (since %s)", time_text(history->changed_ps).s);
    else if (history->ever_driven)
        text_append(why.s, sizeof why.s, " after the %s at %s", reset_name(board),
                    time_text(history->since_reset.time_ps).s);
    else if (board->config.stopped_early)
        text_append(why.s, sizeof why.s, " up to this moment");
    return why;
}
