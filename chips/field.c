#include "chips/field.h"

#include "chips/registers.h"
#include "chips/wire3.h"
#include "sim/text.h"

#define ADD(text, ...) text_append((text)->s, sizeof(text)->s, __VA_ARGS__)

static void describe_vkl_command(struct field_text *text, enum operation operation, uint8_t code)
{
    static const int frame_hz[] = {80, 71, 64, 53};
    static const char *const blinks[] = {"off", "0.5 Hz", "1 Hz", "2 Hz"};
    static const char *const pixels[] = {"pixels from RAM", "all off", "all on", "all off"};
    switch (operation) {
    case OP_VKL_ADDRESS:
        ADD(text, "address 0x%02X", code & 0x1F);
        break;
    case OP_VKL_CONTROL:
        ADD(text, "%d Hz %s inversion %s", frame_hz[vkl_frame_rate(code)],
            code & VKL_FRAME_INVERSION ? "frame" : "line", vkl_power_mode_name(code));
        break;
    case OP_VKL_MODE:
        ADD(text, "display %s 1/%d bias", code & 8 ? "on" : "off", code & 4 ? 2 : 3);
        break;
    case OP_VKL_SYSTEM:
        ADD(text, "%s%s%s", code & 2 ? "soft reset" : "no reset", code & 4 ? " +address bit 5" : "",
            code & 1 ? " +external clock" : "");
        break;
    case OP_VKL_BLINK:
        ADD(text, "blink %s", blinks[code & 3]);
        break;
    default:
        ADD(text, "%s", pixels[code & 3]);
    }
}

static const char *id_meaning(uint32_t id, const struct part *part)
{
    if (!wire3_id_is_valid(part, id))
        return "invalid ID";
    return id == WIRE3_ID_COMMAND ? "COMMAND" : id == WIRE3_ID_WRITE ? "WRITE" : "READ";
}

struct field_text field_meaning(const struct field *field, const struct part *part)
{
    struct field_text text = {""};
    switch (field->kind) {
    case FIELD_ID:
        ADD(&text, "%s", id_meaning(field->bits, part));
        break;
    case FIELD_ADDRESS:
        ADD(&text, "address %u", field->bits);
        break;
    case FIELD_DEVICE:
        ADD(&text, "%s 0x%02X", field->bits & 1 ? "READ" : "WRITE", field->bits >> 1);
        break;
    case FIELD_COMMAND:
        if (!field->command)
            ADD(&text, "unknown 0x%02X", field->value);
        else if (part->bus == BUS_I2C)
            describe_vkl_command(&text, field->command->operation, field->value);
        else
            ADD(&text, "%s", field->command->name);
        break;
    case FIELD_WRITE:
    case FIELD_READ:
        ADD(&text, "%X", field->value);
        break;
    case FIELD_ACK:
        ADD(&text, "%s", field->bits ? "NAK" : "ACK");
        break;
    case FIELD_DROPPED:
        ADD(&text, "%d bit%s dropped", field->bit_count, plural(field->bit_count));
        break;
    default:
        break;
    }
    return text;
}

struct field_text field_bits(const struct field *field)
{
    struct field_text text = {""};
    char *at = text.s;
    for (int i = 0; i < field->bit_count && i < 32; i++) {
        if (field->kind == FIELD_COMMAND && i > 0 && i % 4 == 0)
            *at++ = '-';
        *at++ = (char)('0' + (field->bits >> (min_i64(field->bit_count, 32) - 1 - i) & 1));
    }
    return text;
}
