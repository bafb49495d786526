#include "tests/support/rig.h"

#include "tests/support/files.h"
#include "tests/support/test.h"

struct board_config rig_config(const char *part)
{
    struct error error;
    const struct part *found = part_find(part, &error);
    assert_non_null(found);
    return board_config_default(found);
}

struct rig *rig_with(const struct board_config *config)
{
    static struct rig rig;
    board_init(&rig.board, config);
    rig.host = board_host(&rig.board);
    return &rig;
}

struct rig *rig_open(const char *part)
{
    struct board_config config = rig_config(part);
    return rig_with(&config);
}

struct rig *rig_with_quirk(const char *part, const char *quirk)
{
    struct board_config config = rig_config(part);
    struct error error;
    assert_true(board_config_quirk(&config, quirk, &error));
    return rig_with(&config);
}

static bool on_i2c(const struct rig *rig)
{
    return rig->board.config.part.bus == BUS_I2C;
}

void rig_step(struct rig *rig, unsigned low, int64_t after_ps)
{
    struct pin_step next = {.time_ps = rig->board.now_ps + after_ps, .high = (uint8_t)~low};
    board_play(&rig->board, &next, 1);
}

void rig_bits(struct rig *rig, const char *bits)
{
    host_select(&rig->host);
    for (; *bits; bits++)
        if (*bits == '0' || *bits == '1')
            host_send_bits(&rig->host, *bits == '1', 1);
    host_deselect(&rig->host);
}

void rig_send(struct rig *rig, const char *hex)
{
    uint8_t bytes[128];
    size_t count = 0;
    for (char *end; *hex; hex = end)
        bytes[count++] = (uint8_t)strtoul(hex, &end, 16);
    if (on_i2c(rig))
        host_i2c_write(&rig->host, VKL_ADDRESS, bytes, count);
    else
        host_commands(&rig->host, bytes, count);
}

void rig_write(struct rig *rig, int address, const char *nibbles)
{
    uint8_t values[256] = {0};
    uint8_t bytes[130] = {(uint8_t)address};
    size_t count = strlen(nibbles);
    for (size_t i = 0; i < count; i++) {
        values[i] = (uint8_t)strtoul((char[]){nibbles[i], 0}, NULL, 16);
        bytes[1 + i / 2] |= (uint8_t)(nibble_reversed(values[i]) << (i % 2 ? 0 : 4));
    }
    if (on_i2c(rig))
        host_i2c_write(&rig->host, VKL_ADDRESS, bytes, 1 + count / 2);
    else
        host_write(&rig->host, rig->board.config.part.address_bits, address, values, count);
}

const char *rig_read(struct rig *rig, int address, int count)
{
    uint8_t values[MOST_ADDRESSES] = {0};
    if (on_i2c(rig)) {
        rig_write(rig, address, "");
        host_i2c_start(&rig->host);
        assert_true(host_i2c_send(&rig->host, 0x7D));
        for (int i = 0; i < count; i += 2) {
            uint8_t byte = host_i2c_receive(&rig->host, i + 2 < count);
            values[i] = (uint8_t)nibble_reversed(byte >> 4);
            values[i + 1] = (uint8_t)nibble_reversed(byte & 15);
        }
        host_i2c_stop(&rig->host);
    } else {
        host_read(&rig->host, rig->board.config.part.address_bits, address, values, count);
    }
    const char *text = "";
    for (int i = 0; i < count; i++)
        text = text_of("%s%X", text, values[i]);
    return text;
}

void rig_fill(struct rig *rig, char nibble)
{
    const struct part *part = &rig->board.config.part;
    char nibbles[MOST_ADDRESSES + 1] = "";
    int count = part_address_count(part);
    memset(nibbles, nibble, count & ~1);
    rig_write(rig, part_first_address(part), nibbles);
    if (count % 2)
        rig_write(rig, part_first_address(part) + count - 2, (char[]){nibble, nibble, 0});
}

void rig_light(struct rig *rig)
{
    const struct part *part = &rig->board.config.part;
    rig_fill(rig, '0');
    rig_write(rig, part_first_address(part), "10");
    rig_send(rig, on_i2c(rig) ? "C8" : part_has(part, PART_BIAS_COMMAND) ? "29 01 03" : "01 03");
}

const char *rig_ram(const struct rig *rig)
{
    return text_of("%s", ram_text(&rig->board.ram, &rig->board.config.part).s);
}

const char *rig_finding(const struct rig *rig, enum finding_code code)
{
    static struct findings findings;
    board_diagnose(&rig->board, &findings);
    const char *messages = NULL;
    for (int i = 0; i < findings.count; i++)
        if (findings.items[i].code == code)
            messages = text_of("%s%s\n", messages ? messages : "", findings.items[i].message);
    return messages;
}

const char *rig_codes(const struct rig *rig, enum severity least)
{
    static struct findings findings;
    board_diagnose(&rig->board, &findings);
    const char *codes = "";
    for (int i = 0; i < findings.count; i++)
        if (finding_severity(findings.items[i].code) >= least)
            codes = text_of("%s%s%s", codes, *codes ? " " : "",
                            finding_code_name(findings.items[i].code));
    return codes;
}

void rig_record(struct rig *rig, const char *name)
{
    struct error error;
    rig->stream = fopen(scratch_path(name), "w");
    assert_non_null(rig->stream);
    assert_true(trace_start(&rig->trace, &rig->board, rig->stream, &error));
}

void rig_save(struct rig *rig)
{
    struct error error;
    assert_true(trace_stop(&rig->trace, &rig->board, &error));
    assert_int_equal(fclose(rig->stream), 0);
}
