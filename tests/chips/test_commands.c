/* Every row of every datasheet's command table, in each spelling that its X bits allow, judged by
 * what the pins then do. The rows are written out again here, from the datasheets. */
#include "tests/support/files.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

struct row {
    const char *parts;
    const char *code;    /* X: both values are tried */
    const char *before;  /* commands sent first */
    const char *without; /* part of what is seen if the row is not sent */
    const char *with;
};

#define ALL_3WIRE "vk0192 vk0256 vk0384 vk1024b"
#define TIMERS "vk0192 vk0256"
#define TONES "vk0256 vk0384"

/* clang-format off */
static const struct row rows[] = {
    {ALL_3WIRE, "0000-0000", "01 03", "clock on, scan 1", "clock off, scan 0,"},
    {ALL_3WIRE, "0000-0001", "", "clock off", "clock on, scan 0,"},
    {ALL_3WIRE, "0000-0010", "01 03", "clock on, scan 1", "clock on, scan 0,"},
    {ALL_3WIRE, "0000-0011", "01", "clock on, scan 0,", "clock on, scan 1"},
    {ALL_3WIRE, "1110-0000", "", "normal", "test"},
    {ALL_3WIRE, "1110-0011", "E0", "test", "normal"},

    {TIMERS, "0000-0100", "01 88 06", "irq 128,", "irq 0,"},
    {TIMERS, "0000-0101", "01 88 07", "irq 1,", "irq 0,"},
    {TIMERS, "0000-0110", "01 88", "irq 0,", "irq 128,"},
    {TIMERS, "0000-0111", "01 88", "irq 0,", "irq 1,"},
    {TIMERS, "100X-0XXX", "01 88 06", "irq 128,", "irq 0,"},
    {TIMERS, "100X-1XXX", "01 06", "irq 0,", "irq 128,"},
    {TIMERS, "101X-X000", "01 88 06", "irq 128,", "irq 1,"},
    {TIMERS, "101X-X001", "01 88 06", "irq 128,", "irq 2,"},
    {TIMERS, "101X-X010", "01 88 06", "irq 128,", "irq 4,"},
    {TIMERS, "101X-X011", "01 88 06", "irq 128,", "irq 8,"},
    {TIMERS, "101X-X100", "01 88 06", "irq 128,", "irq 16,"},
    {TIMERS, "101X-X101", "01 88 06", "irq 128,", "irq 32,"},
    {TIMERS, "101X-X110", "01 88 06", "irq 128,", "irq 64,"},
    {TIMERS, "101X-X111", "01 88 06 A0", "irq 1,", "irq 128,"},

    {"vk0192", "0001-0XXX", "01 18", "clock off", "clock on"},
    {"vk0192", "0001-1XXX", "01", "clock on", "clock off"}, /* nothing is on OSCI */
    {"vk0256", "0001-10XX", "01 1C", "clock off", "clock on"},
    {"vk0256", "0001-11XX", "01", "clock on", "clock off"},
    {"vk0384 vk1024b", "0001-10XX", "01", "clock on", "clock on"},

    {TONES, "0000-1000", "01 40", "tone 4096,", "tone 0,"},
    {TONES, "010X-XXXX", "01", "tone 0,", "tone 4096,"},
    {TONES, "011X-XXXX", "01", "tone 0,", "tone 2048,"},

    /* 256 slots a second; COM0 is selected once in each frame. */
    {"vk1024b", "0010-00X0", "01 03 29", "scan 1 at 64, bias 3", "scan 1 at 128, bias 2"},
    {"vk1024b", "0010-01X0", "01 03 29", "scan 1 at 64, bias 3", "scan 1 at 85, bias 2"},
    {"vk1024b", "0010-10X0", "01 03", "scan 1 at 128, bias 2", "scan 1 at 64, bias 2"},
    {"vk1024b", "0010-00X1", "01 03", "scan 1 at 128, bias 2", "scan 1 at 128, bias 3"},
    {"vk1024b", "0010-01X1", "01 03", "scan 1 at 128, bias 2", "scan 1 at 85, bias 3"},
    {"vk1024b", "0010-10X1", "01 03", "scan 1 at 128, bias 2", "scan 1 at 64, bias 3"},

    {"ht1621", "0000-1001", "01 40", "tone 0,", "tone 4096,"},
    {"ht1621", "011X-XXXX", "01 40 09", "tone 4096,", "tone 2048,"},
    {"ht1621", "0001-01XX", "01 1C", "clock off", "clock on"},

    {"vkl076", "X10X-0XXX", "C8", "clock on, scan 1", "clock off, scan 0,"},
    {"vkl076", "X10X-10XX", "", "clock off", "clock on, scan 1 at 80, bias 3"},
    {"vkl076", "X10X-11XX", "", "clock off", "clock on, scan 1 at 80, bias 2"},
    {"vkl076", "X110-1000", "C8", "scan 1", "scan 1"},
    {"vkl076", "X110-1010", "C8", "scan 1", "clock off, scan 0,"},
    {"vkl076", "X010-00XX", "C8 B8", "at 53,", "at 80,"},
    {"vkl076", "X010-10XX", "C8", "at 80,", "at 70,"}, /* 70.6 Hz, printed as 71 */
    {"vkl076", "X011-00XX", "C8", "at 80,", "at 64,"},
    {"vkl076", "X011-10XX", "C8", "at 80,", "at 53,"},
    {"vkl076", "X011-01XX", "C8 B0", "at 64,", "at 32,"}, /* COM0 is low in every other frame */
    {"vkl076", "X111-1100", "C8 FE", "lit 76,", "lit 1,"},
    {"vkl076", "X111-1101", "C8", "lit 1,", "lit 0,"},
    {"vkl076", "X111-1110", "C8", "lit 1,", "lit 76,"},
    {"vkl076", "X111-1111", "C8", "lit 1,", "lit 0,"},
    {"vkl076", "X111-0000", "C8 F3", "blinks 4,", "blinks 0,"},
    {"vkl076", "X111-0001", "C8", "blinks 0,", "blinks 1,"},
    {"vkl076", "X111-0010", "C8", "blinks 0,", "blinks 2,"},
    {"vkl076", "X111-0011", "C8", "blinks 0,", "blinks 4,"},
};
/* clang-format on */

struct counts {
    int irq, tone, frames, blinks;
    double com0_mv, highest_idle_mv;
    bool lit;
};

static int lit_count(const struct board *board)
{
    struct segment_map lit = board_lit(board);
    int count = 0;
    for (int com = 0; com < MOST_COMMONS; com++)
        count += __builtin_popcountll(lit.rows[com]);
    return count;
}

static void count(void *context, const struct board *board, unsigned what)
{
    struct counts *counts = context;
    counts->irq += (what & PIN_BIT(PIN_IRQ)) && !board_pin(board, PIN_IRQ);
    counts->tone += (what & PIN_BIT(PIN_BZ)) && board_pin(board, PIN_BZ);
    struct lcd_levels levels;
    board_lcd_levels(board, &levels);
    double mv = levels.com_mv[0];
    counts->frames += mv == 0 && counts->com0_mv != 0;
    counts->com0_mv = mv;
    if (mv < 3300 && mv > counts->highest_idle_mv)
        counts->highest_idle_mv = mv;
    if (what & WATCH_PICTURE) {
        counts->blinks += lit_count(board) && !counts->lit;
        counts->lit = lit_count(board);
    }
}

/* Watches the pins for a second; a blink takes two. */
static const char *observe(const char *part, const char *before, int code)
{
    struct rig *rig = rig_open(part);
    struct board *board = &rig->board;
    rig_write(rig, part_first_address(&board->config.part), "10");
    rig_send(rig, before);
    if (code >= 0)
        rig_send(rig, text_of("%X", code));
    int lit = lit_count(board);
    int seconds = board->config.part.bus == BUS_I2C ? 2 : 1;
    struct lcd_levels levels;
    board_lcd_levels(board, &levels);
    struct counts counts = {.com0_mv = levels.com_mv[0], .lit = lit};
    struct observer observer = {WATCH_PINS | WATCH_LEVELS | WATCH_PICTURE, &counts, count, NULL,
                                NULL};
    board_observe(board, &observer);
    board_wait(board, seconds * PS_PER_S);
    board_drop_observers(board);
    const char *scan = !counts.frames ? "0"
                                      : text_of("1 at %d, bias %ld", counts.frames / seconds,
                                                lround(3300 / (3300 - counts.highest_idle_mv)));
    return text_of("clock %s, scan %s, irq %d, tone %d, blinks %d, lit %d, %s",
                   board_state(board).oscillator ? "on" : "off", scan, counts.irq, counts.tone,
                   counts.blinks, lit, board->registers.test_mode ? "test" : "normal");
}

static bool spells(const char *pattern, int code)
{
    for (int i = 0; i < 8; i++) {
        char wanted = pattern[i + (i >= 4)];
        if (wanted != 'X' && wanted != '0' + (code >> (7 - i) & 1))
            return false;
    }
    return true;
}

static void check_part(const char *part)
{
    for (const struct row *row = rows; row < rows + COUNT_OF(rows); row++) {
        if (!strstr(row->parts, part))
            continue;
        assert_contains(observe(part, row->before, -1), row->without);
        for (int code = 0; code < 256; code++) {
            const char *seen = spells(row->code, code) ? observe(part, row->before, code) : NULL;
            if (seen && !strstr(seen, row->with))
                fail_msg("%s, 0x%02X: '%s' is not in '%s'", part, code, row->with, seen);
        }
    }
}

TEST(vk0192_commands_act_as_printed)
{
    check_part("vk0192");
}

TEST(vk0256_commands_act_as_printed)
{
    check_part("vk0256");
}

TEST(vk0384_commands_act_as_printed)
{
    check_part("vk0384");
}

TEST(vk1024b_commands_act_as_printed)
{
    check_part("vk1024b");
}

TEST(vkl076_commands_act_as_printed)
{
    check_part("vkl076");
}

TEST(ht1621_has_its_own_tone_and_crystal_commands)
{
    check_part("ht1621");
}

TEST(rc_is_a_command_even_where_it_is_the_only_clock)
{
    static const char *const parts[] = {"vk0384", "vk1024b"};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        struct rig *rig = rig_open(parts[i]);
        rig_light(rig);
        rig_send(rig, "18 19 1A 1B");
        assert_string_equal(rig_codes(rig, SEVERITY_NOTE), "");
    }
}

/* At F1 the timer first pulls /IRQ after half a second, and the watchdog after four. */
static void check_clear(const char *part, int code, bool clears_wdt)
{
    for (int wdt = 0; wdt < 2; wdt++) {
        struct rig *rig = rig_open(part);
        rig_send(rig, wdt ? "A0 88 07 01" : "A0 88 06 01");
        board_wait(&rig->board, wdt ? 4100 * PS_PER_MS : 600 * PS_PER_MS);
        assert_false(board_pin(&rig->board, PIN_IRQ));
        rig_send(rig, text_of("%X", code));
        assert_int_equal(board_pin(&rig->board, PIN_IRQ), !wdt || clears_wdt);
    }
}

TEST(the_clears_have_each_parts_own_codes)
{
    for (int code = 0x08; code <= 0x0F; code++)
        check_clear("vk0192", code, code >= 0x0C);
    for (int code = 0x0C; code <= 0x0F; code++)
        check_clear("vk0256", code, code >= 0x0E);
}

TEST(every_part_resets_dark_silent_and_in_standby)
{
    const struct part *part;
    for (int i = 0; (part = part_at(i)); i++) {
        struct rig *rig = rig_open(part->name);
        board_wait(&rig->board, PS_PER_S);
        struct chip_state chip = board_state(&rig->board);
        assert_false(chip.oscillator || chip.display || chip.tone_millihz);
        assert_true(board_pin(&rig->board, PIN_IRQ));
        assert_int_equal(chip.power.state, POWER_STANDBY);
    }
}

TEST(the_holtek_quirk_gives_vk0192_its_relatives_codes)
{
    struct rig *rig = rig_open("vk0192");
    rig_send(rig, "01 18");
    assert_contains(rig_finding(rig, FINDING_UNDOCUMENTED),
                    "0x18 is EXT 32k on VK0192, but RC 32k");
    rig = rig_with_quirk("vk0192", "codes=holtek");
    rig_send(rig, "01 18");
    assert_true(board_state(&rig->board).oscillator);
    assert_null(rig_finding(rig, FINDING_UNDOCUMENTED));
}

TEST(commands_are_found_by_name_in_any_spelling)
{
    assert_int_equal(command_code(command_named(vk0256_commands, "sys_en")), 0x01);
    assert_int_equal(command_code(command_named(vk0256_commands, "CLR WDT")), 0x0E);
    assert_int_equal(command_code(command_named(vk0256_commands, "TIMERS DIS")), 0x04);
    assert_int_equal(command_code(command_named(vk1024b_commands, "bias 1/3")), 0x29);
    assert_null(command_named(vk0384_commands, "WDT EN"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vk0192_commands_act_as_printed),
        cmocka_unit_test(vk0256_commands_act_as_printed),
        cmocka_unit_test(vk0384_commands_act_as_printed),
        cmocka_unit_test(vk1024b_commands_act_as_printed),
        cmocka_unit_test(vkl076_commands_act_as_printed),
        cmocka_unit_test(ht1621_has_its_own_tone_and_crystal_commands),
        cmocka_unit_test(rc_is_a_command_even_where_it_is_the_only_clock),
        cmocka_unit_test(the_clears_have_each_parts_own_codes),
        cmocka_unit_test(every_part_resets_dark_silent_and_in_standby),
        cmocka_unit_test(the_holtek_quirk_gives_vk0192_its_relatives_codes),
        cmocka_unit_test(commands_are_found_by_name_in_any_spelling),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
