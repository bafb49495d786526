/* Joins the registers to the clocked blocks: oscillator, time base, LCD drive and power. */
#include "chips/buzzer.h"
#include "chips/outputs.h"
#include "chips/wiring.h"

enum { SYSTEM_HZ = 32768 };

/* OSCI with no edge for this long has stopped: more than a frame, and far less than harms a glass.
 */
#define STALL_PS (20 * PS_PER_MS)

bool control_system_runs(const struct board *board)
{
    const struct registers *registers = &board->registers;
    if (!board->supply.on)
        return false;
    if (board->config.part.bus == BUS_I2C)
        return registers->lcd_on;
    return registers->system_on ||
           (registers->clock == CHOOSE_EXTERNAL && board->config.quirks[QUIRK_EXT_STOPS]);
}

static bool osci_is_moving(const struct board *board)
{
    return board->external.edges > 0 && board->now_ps - board->external.last_edge_ps < STALL_PS;
}

bool control_clock_alive(const struct board *board)
{
    enum clock_kind kind = board->oscillator.source.kind;
    return kind == CLOCK_PIN ? osci_is_moving(board) : kind != CLOCK_STOPPED;
}

static int64_t rc_millihz(const struct board_config *config)
{
    const struct electrical *figures = config->part.electrical;
    switch (config->rc.corner) {
    case RC_SLOWEST:
        return figures->rc_least_millihz[config->vdd_mv >= FIVE_VOLT_COLUMN_MV];
    case RC_FASTEST:
        return figures->rc_most_millihz;
    case RC_GIVEN:
        return config->rc.millihz;
    default:
        return figures->rc_hz * MILLIHZ_PER_HZ;
    }
}

static struct clock_source chosen_source(const struct board *board)
{
    const struct board_config *config = &board->config;
    int divider = config->part.electrical->rc_hz / SYSTEM_HZ;
    if (!control_system_runs(board))
        return (struct clock_source){CLOCK_STOPPED, 0, 0, 1};
    if (board->registers.clock == CHOOSE_RC)
        return (struct clock_source){CLOCK_RC, rc_millihz(config), board->now_ps, divider};
    if (board->registers.clock == CHOOSE_CRYSTAL)
        return (struct clock_source){CLOCK_CRYSTAL, SYSTEM_HZ * MILLIHZ_PER_HZ, board->now_ps, 1};
    return (struct clock_source){config->osci_millihz ? CLOCK_IDEAL : CLOCK_PIN,
                                 config->osci_millihz, board_config_start_ps(config), divider};
}

static struct lcd_mode chosen_mode(const struct board *board)
{
    static const int vkl_frame_ticks[] = {408, 464, 512, 616};
    const struct registers *registers = &board->registers;
    struct lcd_mode mode = {
        .on = registers->lcd_on && control_system_runs(board),
        .commons = registers->commons,
        .bias = registers->bias,
        .slot_ticks = board->config.part.commons > 4 ? 64 : 128,
        .frame_inversion = board->config.quirks[QUIRK_WAVEFORM],
        .all_pixels = registers->all_pixels,
        .blink_ticks = registers->blink ? 4 * SYSTEM_HZ >> registers->blink : 0,
    };
    if (board->config.part.bus == BUS_I2C) {
        mode.slot_ticks = vkl_frame_ticks[vkl_frame_rate(registers->control)] / 4;
        mode.frame_inversion = registers->control & VKL_FRAME_INVERSION;
    }
    return mode;
}

static void catch_up_scan(struct board *board, int64_t tick)
{
    lcd_catch_up(&board->lcd, &board->ram, &board->config.part, tick);
    board->next_slot_ps =
        board->oscillator.source.kind == CLOCK_PIN
            ? INT64_MIN
            : oscillator_time_of(&board->oscillator, lcd_next_slot(&board->lcd, tick));
}

void control_catch_up_scan(struct board *board)
{
    catch_up_scan(board, oscillator_ticks(&board->oscillator, board->now_ps));
}

void control_catch_up(struct board *board)
{
    int64_t tick = oscillator_ticks(&board->oscillator, board->now_ps);
    board->time_base = time_base_at(&board->time_base, tick);
    catch_up_scan(board, tick);
    if (board->lcd.mode.on && board->lcd.mode.all_pixels == PIXELS_FROM_RAM)
        board->history.showing_ram_ps += board->now_ps - board->power.since_ps;
    power_catch_up(&board->power, board->now_ps);
}

static void watch_wdt(struct board *board)
{
    const struct time_base *base = &board->time_base;
    bool armed = base->source == IRQ_FROM_WDT;
    if (armed && base->flag && !board->wdt_reported)
        findings_add(&board->findings, FINDING_WDT_TIMEOUT, 0, board->now_ps,
                     "The watchdog timed out%s. If that is not meant, send CLR WDT before WDT EN "
                     "and then at least every %s.",
                     base->irq_enabled ? " and pulled /IRQ low" : ", with /IRQ masked by IRQ DIS",
                     duration_text((PS_PER_S / 32) << base->rate_shift).s);
    board->wdt_reported = base->flag && (armed || board->wdt_reported);
    int64_t tick = armed ? time_base_next_flag(base) : TIME_NEVER;
    queue_schedule(&board->queue, &board->wdt_event, oscillator_time_of(&board->oscillator, tick));
}

static void wdt_due(void *context)
{
    control_catch_up(context);
    watch_wdt(context);
}

void control_report_no_clock(const struct board *board, struct findings *findings)
{
    bool stopped = board->external.edges > 0 &&
                   board->external.last_edge_ps >= board->external.needed_since_ps;
    bool misprint = board->config.part.holtek_commands && !board->config.quirks[QUIRK_CODES];
    findings_add(findings, FINDING_NO_CLOCK, 0,
                 stopped ? board->external.last_edge_ps : board->external.needed_since_ps,
                 "The display is on with the external clock selected, but OSCI %s: the scan is "
                 "frozen and puts DC on the glass. Select the RC oscillator, or if the clock is "
                 "only missing from the capture, give it with --osci %s.%s",
                 stopped ? "has stopped" : "has no clock",
                 decimal_text(board->config.part.electrical->rc_hz, 1000, 3, "kHz").s,
                 misprint ? " VK0192 prints 0x18, its relatives' RC, as EXT: see --quirk "
                            "codes=holtek."
                          : "");
}

static void watch_osci(struct board *board)
{
    struct external_clock *external = &board->external;
    int64_t due_ps = TIME_NEVER;
    if (!board->lcd.mode.on || board->oscillator.source.kind != CLOCK_PIN) {
        external->needed_since_ps = TIME_NEVER;
        external->stalled = false;
    } else if (!external->stalled) {
        external->needed_since_ps = min_i64(external->needed_since_ps, board->now_ps);
        due_ps =
            STALL_PS + (osci_is_moving(board) ? external->last_edge_ps : external->needed_since_ps);
        external->stalled = due_ps <= board->now_ps;
        if (external->stalled)
            control_report_no_clock(board, &board->findings);
    }
    queue_schedule(&board->queue, &external->check_event, external->stalled ? TIME_NEVER : due_ps);
}

static void osci_due(void *context)
{
    control_catch_up(context);
    control_settle(context);
}

void control_osci_rose(struct board *board)
{
    struct external_clock *external = &board->external;
    if (!osci_is_moving(board)) {
        external->first_edge_ps = board->now_ps;
        external->edges = 0;
    }
    external->edges++;
    external->last_edge_ps = board->now_ps;
    external->stalled = false;
    if (board->oscillator.source.kind != CLOCK_PIN)
        return;
    oscillator_pin_edge(&board->oscillator);
    control_catch_up(board);
    watch_wdt(board);
    watch_osci(board);
    observers_publish(board);
}

static void remember_display(struct board *board, bool was_on)
{
    struct history *history = &board->history;
    const struct lcd_mode *mode = &board->lcd.mode;
    if (mode->on != was_on)
        history->changed_ps = board->now_ps;
    if (!mode->on)
        return;
    if (!history->ever_driven)
        history->first_driven_ps = board->now_ps;
    history->ever_driven = history->since_reset.driven = true;
    history->ever_set_a_bit |= mode->all_pixels == PIXELS_ALL_ON;
    int low_mv;
    int high_mv;
    board_lcd_rails(board, &low_mv, &high_mv);
    history->last_drive = (struct picture){
        .driven = true, .commons = mode->commons, .bias = mode->bias, .vop_mv = high_mv - low_mv};
    history->last_drive_had_bias = board->registers.bias_set;
}

void control_settle(struct board *board)
{
    bool was_on = board->lcd.mode.on;
    oscillator_select(&board->oscillator, chosen_source(board), board->now_ps);
    lcd_set_mode(&board->lcd, chosen_mode(board), board->time_base.tick);
    catch_up_scan(board, board->time_base.tick);

    board->power.state = !board->supply.on            ? POWER_OFF
                         : board->lcd.mode.on         ? POWER_DISPLAY_ON
                         : control_system_runs(board) ? POWER_CLOCK_ONLY
                                                      : POWER_STANDBY;
    board->power.current = power_current(&board->config.part, &board->registers, board->power.state,
                                         board->config.vdd_mv);
    remember_display(board, was_on);
    watch_wdt(board);
    watch_osci(board);
    observers_publish(board);
}

void control_reset(struct board *board, enum reset_cause cause)
{
    board->history.since_reset = (struct since_reset){.cause = cause, .time_ps = board->now_ps};
    const struct part *part = &board->config.part;
    bool by_command = part_has(part, PART_BIAS_COMMAND);
    board->registers = (struct registers){
        .commons = by_command ? 2 : part->commons,
        .bias = by_command          ? 2
                : part->commons > 4 ? 4
                                    : 3,
        .bias_set = !by_command,
        .tone_ticks = TONE_2K_TICKS,
        .control = VKL_CONTROL_AT_RESET,
    };
    ram_port_point(board, 0);
}

void control_power_on(struct board *board)
{
    control_reset(board, board->supply.switched_ps == TIME_NEVER ? RESET_NONE : RESET_POWER);
    ram_power_on(&board->ram, false);
    board->oscillator = (struct oscillator){.source.divider = 1};
    board->time_base = (struct time_base){0};
    board->history.showing_ram_ps = 0;
    board->history.lcd_on_under_sys_dis = false;
    board->history.relying_on_lcd_on_ps = TIME_NEVER;
    board->nets.chip = (struct driver){0};
    board_check_contention(board);
    if (board->config.part.bus == BUS_I2C)
        i2c_reset(board);
    else
        wire3_reset(board);
}

void control_init(struct board *board)
{
    board->wdt_event = (struct event){.fire = wdt_due, .priority = PRIORITY_CLOCK};
    board->external.check_event = (struct event){.fire = osci_due, .priority = PRIORITY_CLOCK};
    board->external.needed_since_ps = TIME_NEVER;
    board->power.since_ps = board->now_ps;
}

void board_set_rc(struct board *board, struct rc_setting setting)
{
    control_catch_up(board);
    board->config.rc = setting;
    control_settle(board);
}

void board_set_osci(struct board *board, int64_t millihz)
{
    control_catch_up(board);
    board->config.osci_millihz = millihz;
    control_settle(board);
}
