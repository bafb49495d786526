/* `command`: names and codes, sent in one frame or transfer. */
#include <ctype.h>
#include <string.h>

#include "scenarios/runner/values.h"
#include "sim/names.h"
#include "sim/text.h"

enum { MORE_COMMANDS = 0x80 };

/* A VKL command packs several settings into a byte. Each name sets one field of it. */
/* clang-format off */
static const struct vkl_setting {
    const char *name;
    enum operation operation;
    uint8_t field, bits;
} vkl_settings[] = {
    {"SOFT RESET",      OP_VKL_SYSTEM,     0x07, 0x02},
    {"DISPLAY ON",      OP_VKL_MODE,       0x08, 0x08},
    {"DISPLAY OFF",     OP_VKL_MODE,       0x08, 0x00},
    {"LCD ON",          OP_VKL_MODE,       0x08, 0x08},
    {"LCD OFF",         OP_VKL_MODE,       0x08, 0x00},
    {"BIAS 1/3",        OP_VKL_MODE,       0x04, 0x00},
    {"BIAS 1/2",        OP_VKL_MODE,       0x04, 0x04},
    {"80Hz",            OP_VKL_CONTROL,    0x18, 0x00},
    {"71Hz",            OP_VKL_CONTROL,    0x18, 0x08},
    {"64Hz",            OP_VKL_CONTROL,    0x18, 0x10},
    {"53Hz",            OP_VKL_CONTROL,    0x18, 0x18},
    {"LINE INVERSION",  OP_VKL_CONTROL,    0x04, 0x00},
    {"FRAME INVERSION", OP_VKL_CONTROL,    0x04, 0x04},
    {"LP1",             OP_VKL_CONTROL,    0x03, 0x00},
    {"LP2",             OP_VKL_CONTROL,    0x03, 0x01},
    {"NP",              OP_VKL_CONTROL,    0x03, 0x02},
    {"HP",              OP_VKL_CONTROL,    0x03, 0x03},
    {"BLINK OFF",       OP_VKL_BLINK,      0x03, 0x00},
    {"BLINK 0.5Hz",     OP_VKL_BLINK,      0x03, 0x01},
    {"BLINK 1Hz",       OP_VKL_BLINK,      0x03, 0x02},
    {"BLINK 2Hz",       OP_VKL_BLINK,      0x03, 0x03},
    {"ALL NORMAL",      OP_VKL_ALL_PIXELS, 0x03, 0x00},
    {"ALL OFF",         OP_VKL_ALL_PIXELS, 0x03, 0x01},
    {"ALL ON",          OP_VKL_ALL_PIXELS, 0x03, 0x02},
};
/* clang-format on */

const char *vkl_setting_name(size_t index)
{
    return index < COUNT_OF(vkl_settings) ? vkl_settings[index].name : NULL;
}

struct sent_settings settings_at_reset(void)
{
    return (struct sent_settings){.mode = 0x40, .control = VKL_CONTROL_AT_RESET, .system = 0x68};
}

struct codes {
    size_t count;
    uint8_t items[MOST_ITEMS];
    enum operation open_operation; /* of the last byte, whose other fields may still be named */
    uint8_t open_fields;           /* those named so far; 0 if the byte is closed */
};

static void remember(struct run *run, uint8_t code)
{
    const struct command_row *row = command_decode(run->part->commands, code);
    if (!row)
        return;
    if (row->operation == OP_VKL_MODE)
        run->sent.mode = code;
    else if (row->operation == OP_VKL_CONTROL)
        run->sent.control = code;
    else if (row->operation == OP_VKL_SYSTEM && (code & 2))
        run->sent = settings_at_reset();
    else if (row->operation == OP_VKL_SYSTEM)
        run->sent.system = code;
}

static void add_setting(struct run *run, const struct vkl_setting *setting, struct codes *codes)
{
    bool joins = codes->open_fields && codes->open_operation == setting->operation &&
                 !(codes->open_fields & setting->field);
    uint8_t code = setting->operation == OP_VKL_MODE ? run->sent.mode
                   : setting->operation == OP_VKL_CONTROL
                       ? run->sent.control
                       : command_code(command_for(run->part->commands, setting->operation));
    codes->count -= joins;
    codes->items[codes->count++] = MORE_COMMANDS | (code & ~setting->field) | setting->bits;
    codes->open_operation = setting->operation;
    codes->open_fields = (joins ? codes->open_fields : 0) | setting->field;
}

static const char *known_name(const struct part *part, size_t index)
{
    return part->bus == BUS_I2C ? vkl_setting_name(index) : part->commands[index].name;
}

static bool unknown_name(const struct run *run, const struct node *node)
{
    const struct part *part = run->part;
    struct nearest_name nearest = {.typed = node->text};
    for (size_t i = 0; known_name(part, i); i++)
        nearest_name_offer(&nearest, known_name(part, i));
    node_error(node, run->error, "%s has no command '%.40s'; ", part->name, node->text);
    if (nearest.best) {
        error_append(run->error, "did you mean '%s'?", nearest.best);
        return false;
    }
    error_append(run->error, "give a code such as 0x01, or one of");
    for (size_t i = 0; known_name(part, i); i++)
        error_append(run->error, "%s %s", i ? "," : "", known_name(part, i));
    return false;
}

static bool add_name(struct run *run, const struct node *node, struct codes *codes)
{
    if (run->part->bus == BUS_3WIRE) {
        const struct command_row *row = command_named(run->part->commands, node->text);
        if (!row)
            return unknown_name(run, node);
        codes->items[codes->count++] = command_code(row);
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(vkl_settings); i++) {
        if (name_equal(node->text, vkl_settings[i].name)) {
            add_setting(run, &vkl_settings[i], codes);
            return true;
        }
    }
    return unknown_name(run, node);
}

static bool add_code(struct run *run, const struct node *node, struct codes *codes)
{
    const char *text = node->text;
    int code = 0;
    /* The datasheets' 00000011 must not pass for eleven. */
    if (text[0] == '0' && isdigit((unsigned char)text[1]))
        return NODE_FAIL(node, run->error,
                         "the code '%.40s' does not say its base; write it like 0x03 or 0b00000011",
                         text);
    if (!node_integer(node, "a command's code", 0, UINT8_MAX, &code, run->error))
        return false;
    codes->items[codes->count++] = (uint8_t)code;
    codes->open_fields = 0;
    return true;
}

bool step_command(struct run *run, const struct node *node)
{
    bool i2c = run->part->bus == BUS_I2C;
    struct codes codes;
    codes.count = codes.open_fields = 0;
    if (node_length(node) == 0)
        return NODE_FAIL(node, run->error, "the list of commands is empty; add one");
    for (int i = 0; i < node_length(node); i++) {
        const struct node *item = node_at(node, i);
        const char *text = value_text(item, "a command", "LCD ON or 0x03", run->error);
        if (!text)
            return false;
        bool is_code = text[0] == '0' || !text[strspn(text, "0123456789")];
        if (!(is_code ? add_code : add_name)(run, item, &codes))
            return false;
        if (i2c)
            remember(run, codes.items[codes.count - 1]);
    }
    if (!run->board)
        return true;
    for (size_t i = 0; i2c && i + 1 < codes.count; i++)
        codes.items[i] |= MORE_COMMANDS;
    if (i2c)
        host_i2c_write(&run->host, VKL_ADDRESS, codes.items, codes.count);
    else
        host_commands(&run->host, codes.items, codes.count);
    return true;
}
