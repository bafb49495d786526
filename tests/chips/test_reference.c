/* Random traffic, waits and clock changes on every part: the event-driven chips must make the same
 * output edges, to the picosecond, as a model that ticks through every cycle. */
#include "tests/chips/reference.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

enum { SEEDS = 3, ACTIONS = 250, MOST_EDGES = 1 << 17 };

#define FILTER_PS (50 * PS_PER_NS)

struct edges {
    size_t count;
    struct {
        int64_t time_ps;
        struct reference_outputs outputs;
    } at[MOST_EDGES];
};

static struct edges expected, actual;
static struct reference reference;
static struct board watched, idle; /* `idle` has no observer, so it has no output events */
static int64_t moved[3];           /* edges compared on /IRQ, BZ and COM0 */

/* Keeps the outputs as they stand after each instant in which they changed. */
static void note(struct edges *edges, int64_t time_ps, const struct reference_outputs *outputs)
{
    if (edges->count > 1 && edges->at[edges->count - 1].time_ps == time_ps)
        edges->count--;
    if (edges->count > 0 &&
        memcmp(&edges->at[edges->count - 1].outputs, outputs, sizeof *outputs) == 0)
        return;
    assert_true(edges->count < MOST_EDGES);
    edges->at[edges->count].time_ps = time_ps;
    edges->at[edges->count++].outputs = *outputs;
}

static void note_expected(int64_t time_ps, const struct reference_outputs *outputs)
{
    note(&expected, time_ps, outputs);
}

static struct reference_outputs outputs_of(const struct board *board)
{
    const struct reference_part *part = reference.part;
    struct reference_outputs outputs = {.irq = board_pin(board, PIN_IRQ),
                                        .bz = board_pin(board, PIN_BZ),
                                        .bz_n = board_pin(board, PIN_BZ_N)};
    struct lcd_levels levels;
    board_lcd_levels(board, &levels);
    for (int i = 0; i < part->coms; i++)
        outputs.com[i] = (uint8_t)lround(levels.com_mv[i] * 12 / 3300);
    for (int i = part->first_seg; i < part->first_seg + part->segs; i++)
        outputs.seg[i] = (uint8_t)lround(levels.seg_mv[i] * 12 / 3300);
    return outputs;
}

static void note_actual(void *context, const struct board *board, unsigned what)
{
    (void)context, (void)what;
    struct reference_outputs outputs = outputs_of(board);
    note(&actual, board->now_ps, &outputs);
}

static void drive_all(void *context, enum pin pin, enum drive drive)
{
    (void)context;
    bool filtered = pin == PIN_SCL || pin == PIN_SDA;
    reference_run_to(&reference, watched.now_ps + (filtered ? FILTER_PS : 0));
    reference_input(&reference, "ck-dkdo"[pin], drive != DRIVE_LOW);
    board_drive(&watched, pin, drive);
    board_drive(&idle, pin, drive);
}

static void wait_all(void *context, int64_t ps)
{
    (void)context;
    board_wait(&watched, ps);
    board_wait(&idle, ps);
    reference_run_to(&reference, watched.now_ps);
}

static bool sense(void *context, enum pin pin)
{
    (void)context;
    return board_pin(&watched, pin);
}

static void compare(int seed, int action)
{
    for (size_t i = 0; i < expected.count || i < actual.count; i++) {
        const struct reference_outputs *want = &expected.at[i].outputs;
        if (i >= expected.count || i >= actual.count ||
            expected.at[i].time_ps != actual.at[i].time_ps ||
            memcmp(want, &actual.at[i].outputs, sizeof *want) != 0)
            fail_msg("%s, seed %d, action %d: edge %zu at %s, expected at %s", reference.part->name,
                     seed, action, i, time_text(actual.at[i].time_ps).s,
                     time_text(expected.at[i].time_ps).s);
        if (i > 0) {
            moved[0] += want->irq != expected.at[i - 1].outputs.irq;
            moved[1] += want->bz != expected.at[i - 1].outputs.bz;
            moved[2] += want->com[0] != expected.at[i - 1].outputs.com[0];
        }
    }
    struct reference_outputs unobserved = outputs_of(&idle);
    assert_memory_equal(&unobserved, &expected.at[expected.count - 1].outputs, sizeof unobserved);
    expected.at[0] = expected.at[expected.count - 1];
    actual.at[0] = actual.at[actual.count - 1];
    expected.count = actual.count = 1;
}

static uint8_t random_command(uint64_t *seed)
{
    /* Evenly drawn codes would leave the chip switched off most of the time. */
    static const uint8_t wire3[] = {1, 1,    1,    3,    3,    3, 6,    7,
                                    9, 0x88, 0x88, 0x18, 0x10, 8, 0xA7, 0xA6};
    static const uint8_t i2c[] = {0x48, 0x48, 0x4C, 0x7C, 0x7C, 0x70, 0x73, 0x68};
    uint64_t kind = random_below(seed, 4);
    if (reference.part->i2c)
        return kind < 2 ? i2c[random_below(seed, sizeof i2c)] : (uint8_t)random_below(seed, 128);
    return kind < 2 ? wire3[random_below(seed, sizeof wire3)]
                    : (uint8_t)random_below(seed, kind == 2 ? 0x30 : 256);
}

static void send_commands(struct host *host, uint64_t *seed)
{
    uint8_t codes[3];
    size_t count = 1 + random_below(seed, 3);
    for (size_t i = 0; i < count; i++)
        codes[i] = (uint8_t)(random_command(seed) | (reference.part->i2c ? 0x80 : 0));
    if (reference.part->i2c)
        assert_true(host_i2c_write(host, 0x3E, codes, count));
    else
        host_commands(host, codes, count);
}

static void send_data(struct host *host, uint64_t *seed, unsigned address, size_t count)
{
    uint8_t data[129] = {(uint8_t)address};
    for (size_t i = 1; i <= count; i++)
        data[i] = (uint8_t)random_below(seed, reference.part->i2c ? 256 : 16);
    if (reference.part->i2c)
        assert_true(host_i2c_write(host, 0x3E, data, count + 1));
    else
        host_write(host, reference.part->address_bits, address, data + 1, count);
}

static void change_clocks(uint64_t *seed)
{
    int64_t usual = reference.part->fast_rc ? 262144000 : 32768000;
    int64_t millihz = usual / 2 + (int64_t)random_below(seed, usual);
    if (!reference.part->osci || random_below(seed, 2)) {
        reference_set_rc(&reference, millihz);
        board_set_rc(&watched, (struct rc_setting){RC_GIVEN, millihz});
        board_set_rc(&idle, (struct rc_setting){RC_GIVEN, millihz});
        return;
    }
    millihz *= random_below(seed, 3) != 0;
    reference_set_osci(&reference, millihz);
    board_set_osci(&watched, millihz);
    board_set_osci(&idle, millihz);
}

static void act(struct host *host, uint64_t *seed)
{
    uint64_t kind = random_below(seed, 100);
    if (kind < 45) {
        send_commands(host, seed);
    } else if (kind < 60) {
        unsigned address = (unsigned)random_below(seed, 1U << reference.part->address_bits);
        send_data(host, seed, address, 1 + random_below(seed, 12));
    } else if (kind < 66) {
        change_clocks(seed);
    } else if (kind < 72 && reference.part->osci) {
        for (uint64_t i = random_below(seed, 3000); i > 0; i--) {
            drive_all(NULL, PIN_OSCI, i % 2 ? DRIVE_HIGH : DRIVE_LOW);
            wait_all(NULL, 1 + (int64_t)random_below(seed, 30 * PS_PER_US));
        }
    } else {
        int64_t longest_ps = kind < 85 ? PS_PER_MS : kind < 99 ? 60 * PS_PER_MS : 2 * PS_PER_S;
        wait_all(NULL, (int64_t)random_below(seed, longest_ps));
    }
}

static void run_one(const struct reference_part *part, int number)
{
    uint64_t seed = (uint64_t)number * 100 + (uint64_t)(part - reference_parts);
    struct board_config config = rig_config(part->name);
    struct observer observer = {.watch = PIN_BIT(PIN_IRQ) | PIN_BIT(PIN_BZ) | PIN_BIT(PIN_BZ_N) |
                                         WATCH_LEVELS,
                                .changed = note_actual};
    struct host host = {.port = {NULL, drive_all, wait_all, sense},
                        .timing = host_default_timing()};
    reference_init(&reference, part);
    reference.report = note_expected;
    board_init(&watched, &config);
    board_init(&idle, &config);
    board_observe(&watched, &observer);
    expected.count = actual.count = 0;
    struct reference_outputs first;
    reference_outputs(&reference, &first);
    note_expected(0, &first);
    note_actual(NULL, &watched, 0);

    send_data(&host, &seed, 1, 128); /* the two do not agree on the junk in RAM at power-on */
    for (int action = 0; action < ACTIONS; action++) {
        act(&host, &seed);
        compare(number, action);
    }
    board_drop_observers(&watched);
}

TEST(every_output_edge_matches_a_model_that_ticks_every_cycle)
{
    for (size_t i = 0; i < COUNT_OF(reference_parts); i++) {
        const struct reference_part *part = &reference_parts[i];
        memset(moved, 0, sizeof moved);
        for (int seed = 1; seed <= SEEDS; seed++)
            run_one(part, seed);
        assert_true(moved[0] > 20 || !part->timer);
        assert_true(moved[1] > 1000 || !part->tone);
        assert_true(moved[2] > 200);
    }
    assert_null(part_at(COUNT_OF(reference_parts)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_output_edge_matches_a_model_that_ticks_every_cycle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
