/* VDD and VLCD: switching, power-on reset and the operating range. */
#include "chips/outputs.h"
#include "chips/wiring.h"

enum { LEAST_ALIVE_MV = 1000 };
enum { RANGE_VDD_LOW, RANGE_VDD_HIGH, RANGE_VLCD };

#define VKL_OFF_TIME_PS (100 * PS_PER_MS)

/* A recorded supply ramps through forbidden voltages. It is judged once it has stood still for
 * this long, or when a frame comes. */
#define SETTLING_PS (50 * PS_PER_MS)

static void check_vdd(struct board *board, int mv)
{
    const struct electrical *figures = board->config.part.electrical;
    if (mv < figures->least_vdd_mv || mv > figures->most_vdd_mv)
        findings_add(&board->findings, FINDING_SUPPLY_RANGE,
                     mv < figures->least_vdd_mv ? RANGE_VDD_LOW : RANGE_VDD_HIGH, board->now_ps,
                     "VDD is %s, outside the operating range of %s to %s. Nothing that the chip "
                     "does there is specified; fix the supply.",
                     voltage_text(mv).s, voltage_text(figures->least_vdd_mv).s,
                     voltage_text(figures->most_vdd_mv).s);
}

static void check_vlcd(struct board *board)
{
    int vdd_mv = board->config.vdd_mv;
    int vlcd_mv = board->config.vlcd_mv;
    if (vlcd_mv == VLCD_FULL_CONTRAST)
        return;
    if (board->config.part.bus == BUS_I2C && vdd_mv - vlcd_mv < VKL_LEAST_VOP_MV)
        findings_add(&board->findings, FINDING_SUPPLY_RANGE, RANGE_VLCD, board->now_ps,
                     "VLCD is %s, and on this part the glass gets VDD minus VLCD, which must be "
                     "2.4 V or more. Lower VLCD to %s at most; 0 V is full contrast.",
                     voltage_text(vlcd_mv).s,
                     voltage_text(max_i64(vdd_mv - VKL_LEAST_VOP_MV, 0)).s);
    else if (vlcd_mv > vdd_mv)
        findings_add(&board->findings, FINDING_SUPPLY_RANGE, RANGE_VLCD, board->now_ps,
                     "VLCD is %s, above VDD (%s), which it must never exceed. Lower VLCD, or raise "
                     "VDD for a glass that needs more.",
                     voltage_text(vlcd_mv).s, voltage_text(vdd_mv).s);
}

void supply_check_now(struct board *board)
{
    queue_schedule(&board->queue, &board->supply.settled_event, TIME_NEVER);
    if (board->supply.on) {
        check_vdd(board, board->config.vdd_mv);
        check_vlcd(board);
    }
}

static void supply_settled(void *context)
{
    supply_check_now(context);
}

static void switch_supply(struct board *board, bool on)
{
    struct supply *supply = &board->supply;
    if (on && board->config.part.bus == BUS_I2C && supply->switched_ps != TIME_NEVER &&
        board->history.frames > 0 && board->now_ps - supply->switched_ps < VKL_OFF_TIME_PS)
        findings_add(&board->findings, FINDING_POWER_ON_WAIT, 1, board->now_ps,
                     "The supply came back after %s. Power-on reset needs 100 ms at 0 V, or the "
                     "chip may start in any state; stay off longer, and send a soft reset.",
                     duration_text(board->now_ps - supply->switched_ps).s);
    supply->on = on;
    supply->switched_ps = board->now_ps;
    control_power_on(board);
}

static void change_vdd(struct board *board, int mv)
{
    control_catch_up(board);
    bool on = mv >= LEAST_ALIVE_MV;
    if (on) {
        board->config.vdd_mv = mv;
        limits_apply(&board->timing, &board->config);
    }
    if (on != board->supply.on)
        switch_supply(board, on);
    control_settle(board);
}

void board_set_vdd(struct board *board, int mv)
{
    change_vdd(board, mv);
    supply_check_now(board);
    if (mv > 0 && !board->supply.on)
        check_vdd(board, mv);
}

void supply_follow_recording(struct board *board, bool on, int mv)
{
    if (on == board->supply.on && mv == board->config.vdd_mv)
        return;
    change_vdd(board, !on ? 0 : mv ? mv : board->config.vdd_mv);
    if (mv)
        queue_schedule(&board->queue, &board->supply.settled_event, board->now_ps + SETTLING_PS);
    else
        supply_check_now(board);
}

void board_set_vlcd(struct board *board, int mv)
{
    control_catch_up(board);
    board->config.vlcd_mv = mv;
    control_settle(board);
    if (board->supply.on)
        check_vlcd(board);
}

static void start_running(struct board *board)
{
    struct registers *registers = &board->registers;
    ram_power_on(&board->ram, true);
    registers->system_on = true;
    registers->lcd_on = true;
    if (!registers->bias_set) {
        registers->commons = 4;
        registers->bias = 3;
        registers->bias_set = true;
    }
}

void supply_init(struct board *board)
{
    struct board_config *config = &board->config;
    bool switched_on = config->first.high & PIN_BIT(PIN_VDD);
    if (config->first.vdd_mv >= LEAST_ALIVE_MV)
        config->vdd_mv = config->first.vdd_mv;
    board->supply = (struct supply){
        .on = switched_on && config->vdd_mv >= LEAST_ALIVE_MV,
        .switched_ps = TIME_NEVER,
        .settled_event = {.fire = supply_settled, .priority = PRIORITY_SUPPLY},
    };
    limits_apply(&board->timing, config);
    control_power_on(board);
    if (config->running && board->supply.on)
        start_running(board);
    control_settle(board);
    if (config->first.vdd_mv)
        queue_schedule(&board->queue, &board->supply.settled_event, board->now_ps + SETTLING_PS);
    else if (board->supply.on)
        supply_check_now(board);
    else if (switched_on && config->vdd_mv > 0)
        check_vdd(board, config->vdd_mv);
}
