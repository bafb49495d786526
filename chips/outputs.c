#include "chips/outputs.h"

#include "chips/buzzer.h"
#include "chips/wiring.h"

static int64_t ticks_now(const struct board *board)
{
    return oscillator_ticks(&board->oscillator, board->now_ps);
}

static int tone_ticks(const struct board *board)
{
    return board->registers.tone_on && control_system_runs(board) ? board->registers.tone_ticks : 0;
}

/* An ideal clock on OSCI rises as each of its cycles begins. */
static int64_t ideal_half_cycles(const struct board *board)
{
    int64_t elapsed_ps = board->now_ps - board_config_start_ps(&board->config);
    return scale_down(elapsed_ps, 2 * board->config.osci_millihz, PS_MILLIHZ);
}

unsigned board_pins(const struct board *board)
{
    unsigned pins = nets_levels(&board->nets) & ~PIN_BIT(PIN_VDD);
    if (board->supply.on)
        pins |= PIN_BIT(PIN_VDD);
    if (board->config.osci_millihz)
        pins = (pins & ~PIN_BIT(PIN_OSCI)) | (ideal_half_cycles(board) % 2 ? 0 : PIN_BIT(PIN_OSCI));
    if (board->time_base.irq_enabled || board->registers.tone_on) {
        int64_t tick = ticks_now(board);
        struct time_base base = time_base_at(&board->time_base, tick);
        if (time_base_pulls_irq(&base))
            pins &= ~PIN_BIT(PIN_IRQ);
        pins |= buzzer_levels(tone_ticks(board), tick);
    }
    return pins;
}

void board_lcd_rails(const struct board *board, int *low_mv, int *high_mv)
{
    int vdd_mv = board->supply.on ? board->config.vdd_mv : 0;
    int vlcd_mv = board->config.vlcd_mv;
    bool full = vlcd_mv == VLCD_FULL_CONTRAST;
    bool i2c = board->config.part.bus == BUS_I2C;
    *low_mv = i2c && !full ? (int)min_i64(vlcd_mv, vdd_mv) : 0;
    *high_mv = i2c || full || !board->supply.on ? vdd_mv : vlcd_mv;
}

static struct segment_map scanned_rows(const struct board *board, int64_t tick)
{
    struct lcd_drive lcd = board->lcd;
    lcd_catch_up(&lcd, &board->ram, &board->config.part, tick);
    return lcd_gate(&lcd, &board->config.part, lcd.latched, tick);
}

void board_lcd_levels(const struct board *board, struct lcd_levels *levels)
{
    const struct lcd_mode *mode = &board->lcd.mode;
    int low_mv;
    int high_mv;
    board_lcd_rails(board, &low_mv, &high_mv);
    int64_t tick = ticks_now(board);
    struct scan_position at = lcd_position(&board->lcd, tick);
    uint64_t row = scanned_rows(board, tick).rows[at.com];

    double com_mv[2];
    double seg_mv[2];
    for (int i = 0; i < 2; i++) {
        int com = mode->on ? lcd_com_level(mode->bias, i, at.second_phase) : LEVEL_STEPS;
        int seg = mode->on ? lcd_seg_level(mode->bias, i, at.second_phase) : LEVEL_STEPS;
        com_mv[i] = low_mv + (double)(high_mv - low_mv) * com / LEVEL_STEPS;
        seg_mv[i] = low_mv + (double)(high_mv - low_mv) * seg / LEVEL_STEPS;
    }
    for (int com = 0; com < MOST_COMMONS; com++)
        levels->com_mv[com] = com_mv[com == at.com];
    for (int seg = 0; seg < MOST_SEGMENTS; seg++)
        levels->seg_mv[seg] = seg_mv[row >> seg & 1];
}

struct picture board_picture(const struct board *board)
{
    const struct lcd_mode *mode = &board->lcd.mode;
    int low_mv;
    int high_mv;
    board_lcd_rails(board, &low_mv, &high_mv);
    int64_t tick = ticks_now(board);
    struct picture picture = {
        .driven = mode->on,
        .frozen = mode->on && !control_clock_alive(board),
        .commons = mode->commons,
        .bias = mode->bias,
        .vop_mv = high_mv - low_mv,
        .on = scanned_rows(board, tick),
    };
    if (picture.frozen)
        picture.position = lcd_position(&board->lcd, tick);
    return picture;
}

static struct segment_map ram_rows(const struct board *board, bool written_only)
{
    struct segment_map rows = {{0}};
    for (int com = 0; com < board->lcd.mode.commons; com++)
        rows.rows[com] = ram_row(&board->ram, &board->config.part, com, written_only);
    return lcd_gate(&board->lcd, &board->config.part, rows, ticks_now(board));
}

struct picture board_coming_picture(const struct board *board)
{
    struct picture picture = board_picture(board);
    if (!picture.frozen)
        picture.on = ram_rows(board, false);
    return picture;
}

struct segment_map board_lit(const struct board *board)
{
    return ram_rows(board, true);
}

int64_t board_next_change(const struct board *board, unsigned watch)
{
    int64_t tick = ticks_now(board);
    int64_t next = TIME_NEVER;
    if (watch & PIN_BIT(PIN_IRQ)) {
        struct time_base base = time_base_at(&board->time_base, tick);
        next = time_base_next_irq_edge(&base);
    }
    if (watch & (PIN_BIT(PIN_BZ) | PIN_BIT(PIN_BZ_N)))
        next = min_i64(next, buzzer_next_edge(tone_ticks(board), tick));
    if (watch & WATCH_LEVELS)
        next = min_i64(next, lcd_next_level(&board->lcd, tick));
    if (watch & WATCH_PICTURE) {
        next = min_i64(next, lcd_next_blink(&board->lcd, tick));
        struct lcd_drive lcd = board->lcd;
        lcd_catch_up(&lcd, &board->ram, &board->config.part, tick);
        if (lcd.stale & ((1U << lcd.mode.commons) - 1))
            next = min_i64(next, lcd_next_slot(&lcd, tick));
    }
    int64_t next_ps = oscillator_time_of(&board->oscillator, next);
    if ((watch & PIN_BIT(PIN_OSCI)) && board->config.osci_millihz)
        next_ps = min_i64(next_ps, board_config_start_ps(&board->config) +
                                       scale_up(ideal_half_cycles(board) + 1, PS_MILLIHZ,
                                                2 * board->config.osci_millihz));
    return next_ps;
}

static int64_t source_millihz(const struct board *board)
{
    const struct external_clock *external = &board->external;
    if (board->oscillator.source.kind != CLOCK_PIN)
        return board->oscillator.source.millihz;
    if (!control_clock_alive(board) || external->last_edge_ps == external->first_edge_ps)
        return 0;
    return scale_down(external->edges - 1, PS_MILLIHZ,
                      external->last_edge_ps - external->first_edge_ps);
}

static int64_t rate_of(const struct board *board, int64_t period_ticks)
{
    int64_t cycles = period_ticks * board->oscillator.source.divider;
    return cycles ? (min_i64(source_millihz(board), PS_MILLIHZ) + cycles / 2) / cycles : 0;
}

struct chip_state board_state(const struct board *board)
{
    const struct lcd_mode *mode = &board->lcd.mode;
    struct chip_state state = {
        .powered = board->supply.on,
        .oscillator = control_clock_alive(board),
        .display = mode->on,
        .clock_millihz = source_millihz(board),
        .frame_millihz = mode->on ? rate_of(board, mode->slot_ticks * mode->commons) : 0,
        .tone_millihz = rate_of(board, tone_ticks(board)),
        .blink_millihz = mode->on ? rate_of(board, mode->blink_ticks) : 0,
        .time_base = time_base_at(&board->time_base, ticks_now(board)),
        .power = board->power,
    };
    state.time_base_millihz = rate_of(board, 256 << state.time_base.rate_shift);
    power_catch_up(&state.power, board->now_ps);
    return state;
}
