/* Any part under any activity on its pins. The first bytes choose the part and its settings; the
 * rest are pairs of an action and its argument. An observed board and an unobserved one get the
 * same, and must end the same. */
#include <string.h>

#include "chips/board.h"
#include "chips/diagnosis.h"
#include "tests/fuzz/fuzz.h"

enum { SETTING_BYTES = 3 };

static void drive(struct board *board, enum pin pin, unsigned level)
{
    board_drive(board, pin, level ? DRIVE_HIGH : DRIVE_LOW);
    board_wait(board, 4 * PS_PER_US);
}

/* Whole bytes in one action, or the fuzzer would seldom get as far as a command. */
static void clock_out(struct board *board, unsigned bits, int count)
{
    bool i2c = board->config.part.bus == BUS_I2C;
    while (count-- > 0) {
        drive(board, i2c ? PIN_SCL : PIN_WR, 0);
        drive(board, i2c ? PIN_SDA : PIN_DATA, bits >> count & 1);
        drive(board, i2c ? PIN_SCL : PIN_WR, 1);
    }
}

static void begin_frame(struct board *board, unsigned argument)
{
    bool i2c = board->config.part.bus == BUS_I2C;
    clock_out(board, 1, i2c);
    drive(board, PIN_CS, 1);
    drive(board, i2c ? PIN_SDA : PIN_CS, 0);
    clock_out(board, i2c ? (0x7CU ^ (argument & 1)) << 1 | 1 : 4 + argument % 3, i2c ? 9 : 3);
}

static void act(struct board *board, unsigned action, unsigned argument)
{
    switch (action % 10) {
    case 0:
        board_drive(board, (enum pin)(argument % INPUT_PIN_COUNT), (enum drive)(argument / 8 % 3));
        break;
    case 1:
        begin_frame(board, argument);
        break;
    case 2:
        clock_out(board, argument << 1 | 1, 9);
        break;
    case 3:
        clock_out(board, argument, 1 + (int)(action / 10 % 8));
        break;
    case 4:
        board_drive(board, PIN_DATA, DRIVE_RELEASED);
        for (unsigned i = 0; i < argument % 16; i++)
            drive(board, PIN_RD, i % 2);
        break;
    case 5:
        board_wait(board, (int64_t)argument << action / 10); /* up to 8 ms */
        break;
    case 6:
        board_set_vdd(board, (int)argument * 25);
        break;
    case 7:
        board_set_vlcd(board, argument == 255 ? VLCD_FULL_CONTRAST : (int)argument * 25);
        break;
    case 8:
        board_set_osci(board, argument * INT64_C(1024000));
        break;
    default: { /* many pins at one instant, as in a capture */
        struct pin_step step = {board->now_ps + action / 10 * PS_PER_NS * 10, 0, 0,
                                (uint8_t)argument, 0};
        board_play(board, &step, 1);
    }
    }
}

static void check_change(void *context, const struct board *board, unsigned what)
{
    int64_t *last_ps = context;
    REQUIRE(what != 0 && board->now_ps >= *last_ps);
    *last_ps = board->now_ps;
}

static void check_field(void *context, const struct board *board, const struct field *field)
{
    (void)context;
    REQUIRE(field->start_ps <= field->end_ps && field->end_ps <= board->now_ps);
    field_meaning(field, &board->config.part);
    field_bits(field);
}

static struct board_config config_of(const uint8_t *settings)
{
    static const char *const quirks[] = {"command-bits=8", "codes=holtek",      "ext-stops=no",
                                         "waveform=b",     "address-zero=zero", "first-seg=4"};
    int part_count = 0;
    while (part_at(part_count))
        part_count++;
    REQUIRE(part_count > 0);
    struct board_config config = board_config_default(part_at(settings[0] % part_count));
    config.running = settings[1] & 1;
    config.recorded = settings[1] & 2;
    config.limits = settings[1] & 4 ? LIMITS_STRICT : LIMITS_DATASHEET;
    config.sample_period_ps = settings[1] & 8 ? PS_PER_US : 0;
    config.rc.corner = (enum rc_corner)(settings[1] / 16 % RC_GIVEN);
    for (size_t i = 0; i < COUNT_OF(quirks); i++)
        if (settings[2] >> i & 1)
            board_config_quirk(&config, quirks[i], &(struct error){""});
    return config;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct board boards[2];
    static struct findings findings[2];
    if (size < SETTING_BYTES)
        return 0;
    struct board_config config = config_of(data);
    int64_t last_ps = 0;
    struct observer observer = {WATCH_PINS | WATCH_LEVELS | WATCH_PICTURE | WATCH_FIELDS, &last_ps,
                                check_change, check_field, NULL};
    for (int i = 0; i < 2; i++) {
        struct board *board = &boards[i];
        board_init(board, &config);
        if (i == 1)
            board_observe(board, &observer);
        for (size_t at = SETTING_BYTES; at + 1 < size; at += 2)
            act(board, data[at], data[at + 1]);
        board_drop_observers(board);
        board_wait(board, (int64_t)1 << (36 + data[2] % 27)); /* up to 53 days */
        board_flush(board);
        memset(&findings[i], 0, sizeof findings[i]);
        board_diagnose(board, &findings[i]);
        board_why_blank(board);
    }
    REQUIRE(boards[0].now_ps == boards[1].now_ps);
    REQUIRE(memcmp(&boards[0].ram, &boards[1].ram, sizeof boards[0].ram) == 0);
    for (int code = 0; code < FINDING_CODE_COUNT; code++)
        REQUIRE(findings_count(&findings[0], (enum finding_code)code) ==
                findings_count(&findings[1], (enum finding_code)code));
    return 0;
}
