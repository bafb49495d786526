/* `write`, `read`, `modify` and `show`: display RAM over either bus. */
#include "render/glass/text.h"
#include "scenarios/runner/values.h"

enum { WRITE_ID = 5, ID_BITS = 3, SIXTH_ADDRESS_BIT = 0x04 };

/* Opens a transfer that points at `address`; data may follow. False if nothing answers. */
static bool i2c_point(struct run *run, int address)
{
    struct host *host = &run->host;
    host_i2c_start(host);
    if (!host_i2c_send(host, VKL_ADDRESS << 1))
        return false;
    if (part_has(run->part, PART_SIXTH_ADDRESS_BIT)) {
        run->sent.system &= (uint8_t)~SIXTH_ADDRESS_BIT;
        run->sent.system |= address >= 32 ? SIXTH_ADDRESS_BIT : 0;
        host_i2c_send(host, run->sent.system | 0x80);
    }
    return host_i2c_send(host, address & 31);
}

static void write_nibbles(struct run *run, int address, const uint8_t *nibbles, int count)
{
    struct host *host = &run->host;
    if (run->part->bus == BUS_3WIRE) {
        host_write(host, run->part->address_bits, (unsigned)address, nibbles, (size_t)count);
        return;
    }
    bool answered = i2c_point(run, address);
    for (int i = 0; answered && i < count; i++) {
        for (int bit = 0; bit < 4; bit++)
            host_i2c_bit(host, nibbles[i] >> bit & 1);
        if (i % 2)
            answered = !host_i2c_bit(host, true);
    }
    host_i2c_stop(host);
}

/* I2C moves whole bytes, so an odd last nibble goes in a second transfer with its neighbour. */
static void write_whole_bytes(struct run *run, int address, const uint8_t *nibbles, int count)
{
    if (run->part->bus == BUS_I2C && count % 2 && count > 1) {
        write_nibbles(run, address, nibbles, count - 1);
        write_nibbles(run, address + count - 2, nibbles + count - 2, 2);
    } else {
        write_nibbles(run, address, nibbles, count);
    }
}

/* `nibbles` has room for one more. What nothing answers reads as the pull-up's F. */
static void read_nibbles(struct run *run, int address, uint8_t *nibbles, int count)
{
    struct host *host = &run->host;
    if (run->part->bus == BUS_3WIRE) {
        host_read(host, run->part->address_bits, (unsigned)address, nibbles, (size_t)count);
        return;
    }
    i2c_point(run, address);
    host_i2c_stop(host);
    host_i2c_start(host);
    host_i2c_send(host, VKL_ADDRESS << 1 | 1);
    for (int i = 0; i < count; i += 2) {
        unsigned byte = host_i2c_receive(host, i + 2 < count);
        nibbles[i] = (uint8_t)nibble_reversed(byte >> 4);
        nibbles[i + 1] = (uint8_t)nibble_reversed(byte & 15);
    }
    host_i2c_stop(host);
}

const char *const write_keys[] = {"address", "data", "fill", NULL};

bool step_write(struct run *run, const struct node *node)
{
    int address;
    if (!node_check_keys(node, write_keys, "write", run->error) ||
        !address_read(run, node, &address))
        return false;
    const struct node *data = node_get(node, "data");
    const struct node *fill = node_get(node, "fill");
    if (!data == !fill)
        return NODE_FAIL(node, run->error, "write needs either 'data' or 'fill'; give one of them");
    struct nibbles digits;
    if (!nibbles_read(data ? data : fill, data ? "data" : "fill", "", &digits, run->error))
        return false;
    int end = part_first_address(run->part) + part_address_count(run->part);
    int count = data ? digits.count : end - address;
    if (count <= 0)
        return NODE_FAIL(node, run->error, "fill starts past the last address of %s, %s; lower it",
                         run->part->name, part_address_text(run->part, end - 1).s);
    if (!run->board)
        return true;
    uint8_t nibbles[MOST_ITEMS];
    for (int i = 0; i < count; i++)
        nibbles[i] = (uint8_t)nibble_value(digits.digits[i % digits.count]);
    (data ? write_nibbles : write_whole_bytes)(run, address, nibbles, count);
    return true;
}

static bool part_reads(const struct run *run, const struct node *node)
{
    return part_has(run->part, PART_READS) ||
           NODE_FAIL(node, run->error, "%s cannot be read; check its RAM with 'expect: {ram: ...}'",
                     run->part->name);
}

static void compare_read(struct run *run, const struct node *node, int address,
                         const struct nibbles *expected, const uint8_t *nibbles)
{
    char actual[MOST_ITEMS + 1] = "";
    for (int i = 0; i < expected->count; i++)
        actual[i] = nibble_digit(nibbles[i]);
    nibbles_compare(run, node, "read", address, expected, actual);
}

const char *const read_keys[] = {"address", "expect", NULL};

bool step_read(struct run *run, const struct node *node)
{
    int address;
    struct nibbles expected;
    if (!node_check_keys(node, read_keys, "read", run->error) || !part_reads(run, node) ||
        !address_read(run, node, &address) || !value_needed(node, "expect", "read", run->error) ||
        !nibbles_read(node_get(node, "expect"), "expect", "X", &expected, run->error))
        return false;
    if (!run->board)
        return true;
    uint8_t nibbles[MOST_ITEMS + 1] = {0};
    read_nibbles(run, address, nibbles, expected.count);
    compare_read(run, node_get(node, "expect"), address, &expected, nibbles);
    return true;
}

/* After the address, in the order of `enum operand`. */
const char *const modify_keys[] = {"address", "data", "set", "clear", "toggle", "expect", NULL};

enum operand { NEW_DATA, SET_BITS, CLEAR_BITS, TOGGLE_BITS, OLD_DATA, OPERANDS };

struct modification {
    int address, count;
    struct nibbles operands[OPERANDS]; /* empty where not given */
};

static bool read_modification(struct run *run, const struct node *node, struct modification *change)
{
    if (!node_check_keys(node, modify_keys, "modify", run->error) ||
        !address_read(run, node, &change->address))
        return false;
    change->count = 0;
    for (int i = 0; i < OPERANDS; i++) {
        const char *key = modify_keys[i + 1];
        const struct node *value = node_get(node, key);
        struct nibbles *operand = &change->operands[i];
        operand->count = 0;
        if (i == OLD_DATA && change->count == 0)
            return NODE_FAIL(node, run->error,
                             "modify changes nothing; give data, set, clear or toggle");
        if (!value)
            continue;
        if (!nibbles_read(value, key, i == OLD_DATA ? "X" : "", operand, run->error) ||
            (i != NEW_DATA && !part_reads(run, value)))
            return false;
        if (change->count && operand->count != change->count)
            return NODE_FAIL(value, run->error, "%s has %d digits and the rest %d; make them alike",
                             key, operand->count, change->count);
        change->count = operand->count;
    }
    return true;
}

static unsigned operand_or(const struct modification *change, enum operand which, int index,
                           unsigned otherwise)
{
    const struct nibbles *operand = &change->operands[which];
    return operand->count ? nibble_value(operand->digits[index]) : otherwise;
}

static uint8_t modified(const struct modification *change, int index, unsigned old)
{
    unsigned value = operand_or(change, NEW_DATA, index, old);
    value |= operand_or(change, SET_BITS, index, 0);
    value &= ~operand_or(change, CLEAR_BITS, index, 0);
    return (uint8_t)(value ^ operand_or(change, TOGGLE_BITS, index, 0));
}

static void modify_in_one_frame(struct run *run, const struct modification *change, uint8_t *old)
{
    struct host *host = &run->host;
    host_select(host);
    host_send_bits(host, WRITE_ID, ID_BITS);
    host_send_bits(host, (uint32_t)change->address, run->part->address_bits);
    for (int i = 0; i < change->count; i++) {
        if (part_has(run->part, PART_READS))
            old[i] = (uint8_t)host_receive_nibble(host);
        host_send_nibble(host, modified(change, i, old[i]));
    }
    host_deselect(host);
}

bool step_modify(struct run *run, const struct node *node)
{
    struct modification change;
    if (!read_modification(run, node, &change))
        return false;
    if (!run->board)
        return true;
    uint8_t old[MOST_ITEMS + 1] = {0};
    if (run->part->bus == BUS_3WIRE) {
        modify_in_one_frame(run, &change, old);
    } else {
        /* An odd count takes its neighbour along unchanged, to make a whole byte. */
        uint8_t fresh[MOST_ITEMS + 1] = {0};
        int even = change.count + change.count % 2;
        read_nibbles(run, change.address, old, even);
        for (int i = 0; i < even; i++)
            fresh[i] = i < change.count ? modified(&change, i, old[i]) : old[i];
        write_nibbles(run, change.address, fresh, even);
    }
    if (change.operands[OLD_DATA].count)
        compare_read(run, node_get(node, "expect"), change.address, &change.operands[OLD_DATA],
                     old);
    return true;
}

const char *const show_keys[] = {"text", "lit", NULL};

static bool read_shown(struct run *run, const struct node *node, const struct panel *panel,
                       struct segment_map *map)
{
    if (node->kind == NODE_MAP && !node_check_keys(node, show_keys, "show", run->error))
        return false;
    const struct node *text = node->kind == NODE_MAP ? node_get(node, "text") : node;
    const struct node *names = node_get(node, "lit");
    if (text && !text_expect(text, "show", run->error))
        return false;
    if (text && !panel_write_text(panel, text->text, map, run->error))
        return node_blame(text, run->error);
    return segments_read(panel, names, map, run->error);
}

bool step_show(struct run *run, const struct node *node)
{
    const struct panel *panel = run_panel(run);
    struct segment_map map = {{0}};
    if (!panel || !read_shown(run, node, panel, &map))
        return false;
    if (!run->board)
        return true;
    struct ram ram = panel_ram(panel, &map);
    for (int first = 0, end; first < MOST_ADDRESSES; first = end + 1) {
        for (end = first; end < MOST_ADDRESSES && ram.written[end];)
            end++;
        if (end > first)
            write_whole_bytes(run, first, ram.cells + first, end - first);
    }
    return true;
}
