#include "cli/preview_bus.h"

#include <stdlib.h>

#include "sim/text.h"

enum {
    BIAS_THIRD = 0x01,
    VKL_MORE_COMMANDS = 0x80,
    VKL_SOFT_RESET = 0x02,
    VKL_HIGH_ADDRESS = 0x04,
    VKL_DISPLAY_ON = 0x08,
    VKL_HALF_BIAS = 0x04,
};

static void add_bits(struct bus_frame *frame, const char *before, unsigned bits, int count)
{
    text_append(frame->wire, sizeof frame->wire, "%s", before);
    while (count--)
        text_append(frame->wire, sizeof frame->wire, "%u", bits >> count & 1);
}

static void add_byte(struct bus_frame *frame, unsigned byte)
{
    if (!frame->wire[0])
        text_append(frame->wire, sizeof frame->wire, "%02X", VKL_ADDRESS << 1);
    text_append(frame->wire, sizeof frame->wire, " %02X", byte);
}

static unsigned code_of(const struct part *part, enum operation operation)
{
    return command_code(command_for(part->commands, operation));
}

static void add_command(struct bus_frame *frame, const struct part *part, unsigned code)
{
    if (!frame->wire[0])
        add_bits(frame, "", 4, 3);
    add_bits(frame, " ", code >> 4, 4);
    add_bits(frame, "-", code, 4);
    add_bits(frame, "-", 0, 1);
    text_append(frame->meaning, sizeof frame->meaning, "%s%s (0x%02X)",
                frame->meaning[0] ? ", " : "", command_decode(part->commands, (uint8_t)code)->name,
                code);
}

struct bus_frame bus_frame_setup(const struct part *part, int commons, int bias)
{
    struct bus_frame frame = {"", ""};
    if (part->bus == BUS_I2C) {
        frame = (struct bus_frame){"soft reset", ""};
        add_byte(&frame, VKL_MORE_COMMANDS | code_of(part, OP_VKL_SYSTEM) | VKL_SOFT_RESET);
        return frame;
    }
    add_command(&frame, part, code_of(part, OP_SYS_EN));
    /* 0010-abXc: ab is the number of COM lines less two. */
    if (part_has(part, PART_BIAS_COMMAND))
        add_command(&frame, part, 0x20 | (commons - 2) << 2 | (bias == 3 ? BIAS_THIRD : 0));
    return frame;
}

struct bus_frame bus_frame_write(const struct part *part, int address, const uint8_t *nibbles,
                                 int count)
{
    struct bus_frame frame = {"", ""};
    text_append(frame.meaning, sizeof frame.meaning, "write %d nibble%s from address %s", count,
                plural(count), part_address_text(part, address).s);
    if (part->bus == BUS_I2C) {
        if (address > 0x1F)
            add_byte(&frame, VKL_MORE_COMMANDS | code_of(part, OP_VKL_SYSTEM) | VKL_HIGH_ADDRESS);
        add_byte(&frame, address & 0x1F);
        for (int i = 0; i < count; i += 2)
            add_byte(&frame, nibble_reversed(nibbles[i]) << 4 |
                                 (i + 1 < count ? nibble_reversed(nibbles[i + 1]) : 0));
        return frame;
    }
    add_bits(&frame, "", 5, 3);
    add_bits(&frame, " ", address, part->address_bits);
    for (int i = 0; i < count; i++)
        add_bits(&frame, " ", nibble_reversed(nibbles[i]), 4);
    return frame;
}

struct bus_frame bus_frame_display_on(const struct part *part, int bias)
{
    struct bus_frame frame = {"", ""};
    if (part->bus == BUS_I2C) {
        text_append(frame.meaning, sizeof frame.meaning, "display on, 1/%d bias", bias);
        add_byte(&frame, VKL_MORE_COMMANDS | code_of(part, OP_VKL_MODE) | VKL_DISPLAY_ON |
                             (bias == 2 ? VKL_HALF_BIAS : 0));
    } else {
        add_command(&frame, part, code_of(part, OP_LCD_ON));
    }
    return frame;
}

void bus_frame_play(const struct bus_frame *frame, struct board *board)
{
    struct host host = board_host(board);
    if (board->config.part.bus == BUS_I2C) {
        host_i2c_start(&host);
        for (const char *at = frame->wire; *at;) {
            char *end;
            host_i2c_send(&host, (uint8_t)strtoul(at, &end, 16));
            at = end;
        }
        host_i2c_stop(&host);
        return;
    }
    host_select(&host);
    for (const char *at = frame->wire; *at; at++)
        if (*at == '0' || *at == '1')
            host_send_bits(&host, *at == '1', 1);
    host_deselect(&host);
}
