/* The receivers take runs of steps in a loop of their own. It must change nothing. */
#include "tests/support/rig.h"
#include "tests/support/test.h"

static struct {
    struct pin_step steps[40000];
    size_t count;
    uint64_t seed;
    unsigned noisy_pins;
    struct pin_step now;
} tape;

static void append(void)
{
    if (tape.count < COUNT_OF(tape.steps))
        tape.steps[tape.count++] = tape.now;
}

static void tape_drive(void *context, enum pin pin, enum drive drive)
{
    (void)context;
    tape.now.high = (uint8_t)((tape.now.high & ~PIN_BIT(pin)) | (drive != DRIVE_LOW) << pin);
    tape.now.released =
        (uint8_t)((tape.now.released & ~PIN_BIT(pin)) | (drive == DRIVE_RELEASED) << pin);
    append();
}

/* Waits of every size from none up, and now and then a glitch of about the filter's width. */
static void tape_wait(void *context, int64_t ps)
{
    (void)context;
    uint64_t kind = random_below(&tape.seed, 200);
    tape.now.time_ps += kind < 10 ? (int64_t)random_below(&tape.seed, 8) * 50 * PS_PER_NS : ps;
    unsigned glitch = kind == 199 ? tape.noisy_pins & (unsigned)random_below(&tape.seed, 256) : 0;
    for (int edge = 0; glitch && edge < 2; edge++) {
        tape.now.time_ps += (48 + (int64_t)random_below(&tape.seed, 4)) * PS_PER_NS;
        tape.now.high ^= (uint8_t)glitch;
        tape.now.released &= tape.now.high;
        append();
    }
}

static bool tape_sense(void *context, enum pin pin)
{
    (void)context, (void)pin;
    return false;
}

static void record_traffic(bool i2c, uint64_t seed)
{
    struct host host = {.port = {NULL, tape_drive, tape_wait, tape_sense},
                        .timing = host_default_timing()};
    tape.count = 0;
    tape.seed = seed;
    tape.noisy_pins = PIN_BIT(PIN_VDD) - 1;
    tape.now = (struct pin_step){.high = 0xFF};
    while (tape.count < COUNT_OF(tape.steps)) {
        uint8_t bytes[4];
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)random_below(&tape.seed, 256);
        if (i2c)
            host_i2c_write(&host, 0x3E, bytes, sizeof bytes);
        else if (bytes[0] % 3 == 0)
            host_commands(&host, bytes + 1, 2);
        else if (bytes[0] % 3 == 1)
            host_read(&host, 6, bytes[1] % 64, bytes, 1);
        else
            host_write(&host, 6, bytes[1] % 64, bytes, sizeof bytes);
    }
}

static void assert_same(const struct board *a, const struct board *b)
{
    assert_int_equal(a->history.frames, b->history.frames);
    assert_memory_equal(&a->ram, &b->ram, sizeof a->ram);
    assert_int_equal(board_pins(a), board_pins(b));
    assert_int_equal(board_state(a).time_base.tick, board_state(b).time_base.tick);
    assert_int_equal(a->findings.count, b->findings.count);
    for (int i = 0; i < a->findings.count; i++) {
        assert_int_equal(a->findings.items[i].first_ps, b->findings.items[i].first_ps);
        assert_int_equal(a->findings.items[i].count, b->findings.items[i].count);
    }
    for (int i = 0; i < TIMING_ROWS; i++) {
        assert_int_equal(a->timing.rows[i].measured, b->timing.rows[i].measured);
        assert_int_equal(a->timing.rows[i].violations, b->timing.rows[i].violations);
    }
}

TEST(steps_in_a_batch_do_what_they_do_one_at_a_time)
{
    static struct board single;
    for (uint64_t round = 0; round < 12; round++) {
        struct board_config config = rig_config(round % 2 ? "vkl144" : "vk0256");
        config.recorded = round < 10;
        record_traffic(round % 2, round);
        struct board *batched = &rig_with(&config)->board;
        single = *batched;
        board_play(batched, tape.steps, tape.count);
        for (size_t i = 0; i < tape.count; i++)
            board_play(&single, &tape.steps[i], 1);
        assert_true(single.history.ever_wrote && single.history.operations);
        assert_same(batched, &single);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(steps_in_a_batch_do_what_they_do_one_at_a_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
