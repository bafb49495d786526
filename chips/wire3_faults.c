/* Names the likely cause of a malformed 3-wire frame from its shape. */
#include <inttypes.h>

#include "chips/wiring.h"
#include "sim/text.h"

enum fragment_cause {
    IN_ID,
    IN_ADDRESS,
    CLOCKED_READ,
    NO_NINTH_BIT,
    PADDED_COMMAND,
    PADDED_CHAIN,
    IN_COMMAND,
    PADDED_DATA,
    PADDING_WROTE,
    ADDRESS_WIDTH,
    IN_DATA,
};

#define REPORT(board, cause, ...)                                                                  \
    findings_add(&(board)->findings, FINDING_PARTIAL_FRAME, cause, (board)->wire3.select_ps,       \
                 __VA_ARGS__)

void wire3_report_invalid_id(struct board *board)
{
    const struct part *part = &board->config.part;
    unsigned id = board->wire3.id;
    const char *hint = "Check that DATA is set before /WR rises, and that no padding bit or "
                       "extra clock comes first.";
    if (id == WIRE3_ID_READ)
        hint = "That is READ, which this part lacks: keep a copy of the RAM in the firmware.";
    else if (id == 1)
        hint = "That is 100 backwards: send the most significant bit first.";
    else if (id == 0 || id == 7)
        hint = "Check that DATA moves at all, and that no padding comes before the ID.";
    findings_add(&board->findings, FINDING_INVALID_ID, (int)id, board->wire3.select_ps,
                 "A frame starts with %u%u%u, and %s ignores all but %s. %s", id >> 2, id >> 1 & 1,
                 id & 1, part->name,
                 part_has(part, PART_READS) ? "100, 101 and 110" : "100 and 101", hint);
}

static void report_command_fragment(struct board *board)
{
    const struct wire3 *bus = &board->wire3;
    int64_t after_id = bus->clocks - WIRE3_ID_BITS;
    if (after_id == 8)
        REPORT(board, NO_NINTH_BIT,
               "A command has 8 bits and is lost: it needs a ninth bit, whose value does not "
               "matter. Add one clock. (If your chip takes 8, use --quirk command-bits=8.)");
    else if (after_id % 8 == 0)
        REPORT(board, NO_NINTH_BIT,
               "A frame holds %" PRId64 " commands of 8 bits, but each needs a ninth bit, so every "
               "one after the first slips by one more bit. Add a clock after each command.",
               after_id / 8);
    else if (bus->clocks % 8 == 0 && bus->clocks > 16)
        REPORT(
            board, PADDED_CHAIN,
            "A frame of %" PRId64 " whole bytes is taken as %" PRId64
            " commands and %d spare bit%s. "
            "If fewer were meant, the padding ran as one (zeros are SYS DIS); if they were packed "
            "as 8 bits, each needs a ninth bit. --log shows what ran.",
            bus->clocks / 8, after_id / 9, bus->bit_count, plural(bus->bit_count));
    else if (bus->clocks == 16)
        REPORT(board, PADDED_COMMAND,
               "A command frame ends with %d spare bit%s, which looks like hardware SPI padding to "
               "whole bytes. The chip drops them; no harm is done.",
               bus->bit_count, plural(bus->bit_count));
    else
        REPORT(board, IN_COMMAND,
               "/CS rises %d bit%s into a command, which is lost. A command frame is 3 bits of ID "
               "and 9 for each command.",
               bus->bit_count, plural(bus->bit_count));
}

static void report_data_fragment(struct board *board)
{
    const struct wire3 *bus = &board->wire3;
    const struct part *part = &board->config.part;
    int64_t nibbles = (bus->clocks - WIRE3_ID_BITS - part->address_bits) / 4;
    int other_width = part->address_bits == 7 ? 6 : 7;
    if (bus->clocks % 8 == 0 && nibbles > 1 && (bus->last_nibble == 0 || bus->last_nibble == 15))
        REPORT(board, PADDING_WROTE,
               "A write is padded to whole bytes, as by hardware SPI. After whole bytes of data "
               "that is %d bits, so the padding wrote a whole nibble: %X to address %d. Send that "
               "address's real data in the padding, or bit-bang the frame.",
               bus->bit_count + 4, bus->last_nibble, bus->last_address);
    else if (bus->clocks % 8 == 0 && nibbles > 0)
        REPORT(board, PADDED_DATA,
               "A write ends with %d spare bits, which looks like hardware SPI padding to whole "
               "bytes. The chip drops them; the last nibble written is %X, to address %d.",
               bus->bit_count, bus->last_nibble, bus->last_address);
    else if ((bus->clocks - WIRE3_ID_BITS - other_width) % 4 == 0)
        REPORT(board, ADDRESS_WIDTH,
               "A write ends %d bit%s into a nibble. Its length fits a %d-bit address, but %s has "
               "an address width of %d bits, so the address and all the data slip by one. Send %d "
               "address bits.",
               bus->bit_count, plural(bus->bit_count), other_width, part->name, part->address_bits,
               part->address_bits);
    else
        REPORT(board, IN_DATA,
               "/CS rises %d bit%s into a nibble, which is lost. A write is 3 bits of ID, %d of "
               "address and 4 for each nibble.",
               bus->bit_count, plural(bus->bit_count), part->address_bits);
}

void wire3_report_fragment(struct board *board)
{
    const struct wire3 *bus = &board->wire3;
    if (bus->phase == WIRE3_COMMAND)
        report_command_fragment(board);
    else if (bus->phase == WIRE3_WRITE)
        report_data_fragment(board);
    else if (bus->phase == WIRE3_ADDRESS)
        REPORT(board, IN_ADDRESS,
               "/CS rises after %d of the %d address bits, so the frame does nothing. Keep /CS low "
               "from the ID to the last data bit.",
               bus->bit_count, bus->bits_wanted);
    else if (bus->phase == WIRE3_READ)
        REPORT(board, CLOCKED_READ,
               "/WR goes on clocking after the address of a read, and is ignored. Clock the data "
               "out with /RD; the address width is %d bits.",
               board->config.part.address_bits);
    else if (bus->phase == WIRE3_ID &&
             (bus->clocks > 1 ||
              (board->history.frames > 1 && bus->select_ps != board->supply.switched_ps)))
        REPORT(board, IN_ID,
               "/CS rises after %d of the 3 ID bits, so the frame does nothing. Keep /CS low for "
               "the whole frame, and look for glitches on it.",
               bus->bit_count);
}

static bool only_disables_or_selects(const struct command_row *row)
{
    return row->operation != OP_TIMER_EN && row->operation != OP_WDT_EN &&
           row->operation != OP_IRQ_EN && row->operation != OP_TONE_ON;
}

void wire3_report_unknown_command(struct board *board, uint8_t code)
{
    struct findings *findings = &board->findings;
    const struct part *part = &board->config.part;
    if (findings_repeat(findings, FINDING_HARMLESS_COMMAND, code) ||
        findings_repeat(findings, FINDING_UNKNOWN_COMMAND, code))
        return;
    /* HT1621's table has every command of the family. */
    const struct command_row *elsewhere = command_decode(ht1621_commands, code);
    const struct command_row *shifted = code & 1 ? NULL : command_decode(part->commands, code >> 1);
    bool plainly_shifted = shifted && (!elsewhere || code != command_code(elsewhere)) &&
                           (shifted->operation == OP_BIAS || shifted->operation == OP_RC);
    if (elsewhere && only_disables_or_selects(elsewhere) && !plainly_shifted) {
        findings_add(findings, FINDING_HARMLESS_COMMAND, code, board->now_ps,
                     "0x%02X is %s on related parts. %s has no such command and ignores it; it can "
                     "be removed.",
                     code, elsewhere->name, part->name);
        return;
    }
    char message[FINDING_MESSAGE_SIZE] = "";
    const struct command_row *nearest = command_nearest(part->commands, code);
    text_append(message, sizeof message, "0x%02X is no command of %s and is ignored", code,
                part->name);
    if (elsewhere && !plainly_shifted)
        text_append(message, sizeof message, " (it is %s on related parts)", elsewhere->name);
    if (plainly_shifted)
        text_append(message, sizeof message,
                    ". It is %s (0x%02X) shifted left, as headers write it that include the ninth "
                    "bit: send all 9 bits of 0x%02X, or the 8 of 0x%02X and one more.",
                    shifted->name, code >> 1, code, code >> 1);
    else
        text_append(message, sizeof message, ". The nearest is %s (0x%02X).", nearest->name,
                    command_code(nearest));
    if (shifted && !plainly_shifted && shifted != nearest)
        text_append(message, sizeof message,
                    " If it is written with its ninth bit, it means %s (0x%02X).", shifted->name,
                    code >> 1);
    findings_add(findings, FINDING_UNKNOWN_COMMAND, code, board->now_ps, "%s", message);
}
