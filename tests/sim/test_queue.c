#include "sim/nets.h"
#include "sim/queue.h"
#include "tests/support/test.h"

struct owner {
    struct queue queue;
    struct event events[QUEUE_CAPACITY];
};

TEST(events_come_by_time_then_priority_then_insertion)
{
    uint64_t seed = 1;
    for (int round = 0; round < 200; round++) {
        struct owner owner = {0};
        int64_t keys[QUEUE_CAPACITY] = {0}; /* 0: not queued */
        queue_init(&owner.queue);
        for (int i = 0; i < QUEUE_CAPACITY; i++)
            owner.events[i].priority = (int)random_below(&seed, 3);
        for (int serial = 1; serial < 60; serial++) {
            uint64_t i = random_below(&seed, QUEUE_CAPACITY);
            int64_t time_ps = (int64_t)random_below(&seed, 5);
            queue_schedule(&owner.queue, &owner.events[i], time_ps ? time_ps : TIME_NEVER);
            keys[i] = time_ps ? time_ps * 1000 + owner.events[i].priority * 100 + serial : 0;
        }
        struct owner copy = owner; /* the copy must hand out its own events */
        assert_null(queue_take(&copy.queue, 0));
        int64_t last = 0;
        for (struct event *event; (event = queue_take(&copy.queue, 4));) {
            assert_in_range(event - copy.events, 0, QUEUE_CAPACITY - 1);
            assert_true(keys[event - copy.events] > last);
            last = keys[event - copy.events];
            keys[event - copy.events] = 0;
        }
        for (int i = 0; i < QUEUE_CAPACITY; i++)
            assert_int_equal(keys[i], 0);
    }
}

TEST(on_a_net_low_wins_and_a_released_one_follows_its_pull_up)
{
    /* Rows: the host low, high, released. Columns: the chip likewise. '!' is low by contention. */
    static const char *const table[] = {"0!0", "!11", "011"};
    for (int host = 0; host < 3; host++) {
        for (int chip = 0; chip < 3; chip++) {
            struct nets nets = {.pull_up = PIN_BIT(PIN_SDA)};
            driver_set(&nets.host, PIN_SDA, (enum drive)host);
            driver_set(&nets.chip, PIN_SDA, (enum drive)chip);
            assert_int_equal(nets_levels(&nets) != 0, table[host][chip] == '1');
            assert_int_equal(nets_opposed(&nets) != 0, table[host][chip] == '!');
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(events_come_by_time_then_priority_then_insertion),
        cmocka_unit_test(on_a_net_low_wins_and_a_released_one_follows_its_pull_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
