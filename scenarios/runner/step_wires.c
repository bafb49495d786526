/* `bits`, `i2c` and `pin`: the bus as it is on the wires, right or wrong. */
#include <ctype.h>
#include <string.h>

#include "scenarios/runner/values.h"
#include "sim/text.h"

static const char separators[] = " -_\t\n";

static void play_wire3_bits(struct run *run, const char *text)
{
    struct host *host = &run->host;
    bool own_frame = !(run->board->nets.host.low & PIN_BIT(PIN_CS));
    if (own_frame)
        host_select(host);
    for (; *text; text++) {
        if (tolower(*text) == 'r')
            host_receive_bit(host);
        else if (!strchr(separators, *text))
            host_send_bits(host, *text == '1', 1);
    }
    if (own_frame)
        host_deselect(host);
}

static void play_i2c_bits(struct host *host, const char *text)
{
    for (; *text; text++) {
        int symbol = tolower(*text);
        if (symbol == 's')
            host_i2c_start(host);
        else if (symbol == 'p')
            host_i2c_stop(host);
        else if (!strchr(separators, symbol))
            host_i2c_bit(host, symbol == '1' || symbol == 'r');
    }
}

bool step_bits(struct run *run, const struct node *node)
{
    const struct part *part = run->part;
    bool i2c = part->bus == BUS_I2C;
    bool reads = part_has(part, PART_READS);
    const char *text = value_text(node, "bits", "100 0000-0001-0", run->error);
    if (!text)
        return false;
    const char *symbols = i2c ? "01xrsp" : reads ? "01xr" : "01x";
    for (const char *c = text; *c; c++)
        if (!strchr(separators, *c) && !strchr(symbols, tolower((unsigned char)*c)))
            return NODE_FAIL(node, run->error, "bits has '%.12s'; on %s give 0 and 1%s", c,
                             part->name,
                             i2c     ? ", r to release SDA for a clock, S for START, P for STOP"
                             : reads ? ", and r for a /RD pulse"
                                     : "");
    if (run->board && i2c)
        play_i2c_bits(&run->host, text);
    else if (run->board)
        play_wire3_bits(run, text);
    return true;
}

struct bytes {
    int count;
    uint8_t items[MOST_ITEMS];
};

struct transfer {
    int address;
    const uint8_t *write;
    int write_count, read_count;
    struct bytes given, expected;
    bool acknowledged;
};

static bool read_bytes(const struct node *node, struct bytes *bytes, struct error *error)
{
    bytes->count = node_length(node);
    for (int i = 0; i < bytes->count; i++) {
        int byte = 0;
        if (!node_integer(node_at(node, i), "a byte", 0, UINT8_MAX, &byte, error))
            return false;
        bytes->items[i] = (uint8_t)byte;
    }
    return true;
}

const char *const i2c_keys[] = {"address", "write", "read", "expect", "ack", NULL};

static bool read_transfer(const struct node *node, struct transfer *transfer, struct error *error)
{
    bool raw = node->kind != NODE_MAP;
    if ((!raw && !node_check_keys(node, i2c_keys, "i2c", error)) ||
        !read_bytes(raw ? node : node_get(node, "write"), &transfer->given, error) ||
        !read_bytes(node_get(node, "expect"), &transfer->expected, error))
        return false;
    if (raw && (transfer->given.count == 0 || transfer->given.items[0] & 1))
        return NODE_FAIL(node, error,
                         "the bytes of i2c start with an address for writing, such as 0x7C; to "
                         "read, write 'i2c: {read: 2}' or 'i2c: {expect: [0x12, 0x34]}'");
    transfer->address = raw ? transfer->given.items[0] >> 1 : VKL_ADDRESS;
    transfer->write = transfer->given.items + raw;
    transfer->write_count = transfer->given.count - raw;
    transfer->read_count = transfer->expected.count;
    return node_integer(node_get(node, "address"), "the 7-bit address", 0, 0x7F, &transfer->address,
                        error) &&
           node_integer(node_get(node, "read"), "the count of bytes to read",
                        (int)max_i64(transfer->expected.count, 1), MOST_ADDRESSES * 2,
                        &transfer->read_count, error) &&
           node_boolean(node_get(node, "ack"), "ack", &transfer->acknowledged, error);
}

/* Gives up at the first byte that is not acknowledged, as I2C drivers do. */
static bool play_transfer(struct host *host, const struct transfer *transfer, struct bytes *read)
{
    bool answered = true;
    if (transfer->write_count > 0 || transfer->read_count == 0) {
        host_i2c_start(host);
        answered = host_i2c_send(host, (uint8_t)(transfer->address << 1));
        for (int i = 0; answered && i < transfer->write_count; i++)
            answered = host_i2c_send(host, transfer->write[i]);
    }
    if (answered && transfer->read_count > 0) {
        host_i2c_start(host);
        answered = host_i2c_send(host, (uint8_t)(transfer->address << 1 | 1));
    }
    for (read->count = 0; answered && read->count < transfer->read_count; read->count++)
        read->items[read->count] = host_i2c_receive(host, read->count + 1 < transfer->read_count);
    host_i2c_stop(host);
    return answered;
}

struct bytes_text {
    char s[400];
};

static struct bytes_text bytes_text(const struct bytes *bytes)
{
    struct bytes_text text = {""};
    for (int i = 0; i < bytes->count; i++)
        text_append(text.s, sizeof text.s, "%s0x%02X", i ? " " : "", bytes->items[i]);
    return text;
}

bool step_i2c(struct run *run, const struct node *node)
{
    if (run->part->bus != BUS_I2C)
        return NODE_FAIL(node, run->error, "%s is not on I2C; use command, write or bits",
                         run->part->name);
    struct transfer transfer = {0};
    if (!read_transfer(node, &transfer, run->error))
        return false;
    if (!run->board)
        return true;
    struct bytes read = {0};
    bool answered = play_transfer(&run->host, &transfer, &read);
    const struct bytes *expected = &transfer.expected;
    if (node_get(node, "ack") && answered != transfer.acknowledged)
        run_mismatch(run, node_get(node, "ack"), "acknowledge", answered ? "no ACK" : "ACK",
                     answered ? "ACK" : "no ACK");
    else if (expected->count > 0 &&
             (!answered || memcmp(read.items, expected->items, (size_t)expected->count) != 0))
        run_mismatch(run, node_get(node, "expect"), "bytes read", bytes_text(expected).s,
                     answered ? bytes_text(&read).s : "none: no ACK");
    return true;
}

/* OSCI takes a frequency too; a level takes the pin back from that clock. */
static bool set_pin(struct run *run, enum pin pin, const struct node *value)
{
    int64_t millihz = 0;
    enum drive drive = DRIVE_RELEASED;
    if (!level_read(value, pin_label(pin), true, &drive, run->error)) {
        if (pin != PIN_OSCI)
            return false;
        if (!clock_frequency_parse(value->text, &millihz, run->error))
            return node_blame(value, run->error);
    }
    if (!run->board)
        return true;
    if (pin == PIN_OSCI && millihz != run->board->config.osci_millihz)
        board_set_osci(run->board, millihz);
    if (millihz == 0)
        run_drive(run, pin, drive);
    /* So that `bits` can carry on where hand-made edges stop. */
    if (pin == PIN_CS)
        run->host.owed_ps = run->host.timing.cs_setup_ps;
    return true;
}

bool step_pin(struct run *run, const struct node *node)
{
    if (!entries_expect(node, "pin", "{CS: 0, DATA: z}", run->error))
        return false;
    for (int i = 0; i < node->count; i++) {
        struct any_pin pin;
        if (!pin_read(run, node->keys[i], INPUT_PINS & ~PIN_BIT(PIN_VDD), false, &pin) ||
            !set_pin(run, (enum pin)pin.number, node->items[i]))
            return false;
    }
    return true;
}
