/* Carries out commands. */
#include "chips/buzzer.h"
#include "chips/outputs.h"
#include "chips/wiring.h"

enum { NOT_LOOKED_UP, NO_ROW, FIRST_ROW };

static const struct command_row *look_up(struct board *board, uint8_t code)
{
    const struct command_row *table = board->config.part.commands;
    if (board->decoded[code] == NOT_LOOKED_UP) {
        const struct command_row *row = command_decode(table, code);
        board->decoded[code] = (uint8_t)(row ? row - table + FIRST_ROW : NO_ROW);
    }
    return board->decoded[code] == NO_ROW ? NULL : &table[board->decoded[code] - FIRST_ROW];
}

static void execute_system(struct board *board, enum operation operation)
{
    struct registers *registers = &board->registers;
    struct history *history = &board->history;
    if (operation == OP_SYS_DIS && registers->clock == CHOOSE_EXTERNAL && registers->system_on)
        board_rely_on(board, ASSUME_EXT_UNDER_SYS_DIS, "SYS DIS comes with EXT selected.");
    if (operation == OP_SYS_EN && history->lcd_on_under_sys_dis)
        history->relying_on_lcd_on_ps = board->now_ps;
    history->lcd_on_under_sys_dis =
        operation == OP_SYS_DIS && (board->lcd.mode.on || history->lcd_on_under_sys_dis);
    if (operation != OP_SYS_EN)
        history->relying_on_lcd_on_ps = TIME_NEVER;

    if (operation == OP_SYS_DIS || operation == OP_SYS_EN)
        registers->system_on = operation == OP_SYS_EN;
    else
        registers->lcd_on = operation == OP_LCD_ON;
}

static void execute_time_base(struct board *board, enum operation operation, uint8_t code)
{
    struct time_base *base = &board->time_base;
    switch (operation) {
    case OP_TIMER_DIS:
    case OP_WDT_DIS:
        if (base->source == (operation == OP_WDT_DIS ? IRQ_FROM_WDT : IRQ_FROM_TIMER))
            base->source = IRQ_FROM_NOTHING;
        base->halted |=
            operation == OP_WDT_DIS && part_has(&board->config.part, PART_WDT_DIS_HALTS);
        break;
    case OP_TIMER_EN:
    case OP_WDT_EN:
        base->source = operation == OP_WDT_EN ? IRQ_FROM_WDT : IRQ_FROM_TIMER;
        base->halted = false;
        break;
    case OP_CLR_TIMER:
        time_base_clear_timer(base);
        break;
    case OP_CLR_WDT:
        time_base_clear_wdt(base);
        break;
    case OP_RATE:
        base->rate_shift = 7 - (code & 7);
        break;
    default:
        base->irq_enabled = operation == OP_IRQ_EN;
    }
}

static void execute_wire3(struct board *board, enum operation operation, uint8_t code)
{
    struct registers *registers = &board->registers;
    switch (operation) {
    case OP_SYS_DIS:
    case OP_SYS_EN:
    case OP_LCD_OFF:
    case OP_LCD_ON:
        execute_system(board, operation);
        break;
    case OP_TONE_OFF:
    case OP_TONE_ON:
        registers->tone_on = operation == OP_TONE_ON;
        break;
    case OP_TONE_START:
    case OP_TONE_PITCH:
        registers->tone_on |= operation == OP_TONE_START;
        registers->tone_ticks = code & 0x20 ? TONE_2K_TICKS : TONE_4K_TICKS;
        break;
    case OP_RC:
        registers->clock = CHOOSE_RC;
        break;
    case OP_XTAL:
        registers->clock = CHOOSE_CRYSTAL;
        break;
    case OP_EXT:
        registers->clock = CHOOSE_EXTERNAL;
        break;
    case OP_BIAS:
        registers->commons = 2 + (code >> 2 & 3);
        registers->bias = 2 + (code & 1);
        registers->bias_set = true;
        break;
    case OP_TEST:
        findings_add(&board->findings, FINDING_TEST_MODE, 0, board->now_ps,
                     "TEST (0xE0) starts the maker's test mode, in which the real chip's behaviour "
                     "is not documented; the model carries on as normal. Remove the command, or "
                     "send NORMAL (0xE3).");
        registers->test_mode = true;
        break;
    case OP_NORMAL:
        registers->test_mode = false;
        break;
    default:
        execute_time_base(board, operation, code);
    }
}

static void execute_vkl_system(struct board *board, uint8_t code)
{
    bool wide = part_has(&board->config.part, PART_SIXTH_ADDRESS_BIT);
    if (!wide && (code & 5))
        board_rely_on(board, ASSUME_RESERVED_BITS, "The system command 0x%02X sets a reserved bit.",
                      code);
    if (code & 2) {
        control_reset(board, RESET_COMMAND);
    } else if (wide) {
        board->registers.sixth_address_bit = code & 4;
        board->registers.clock = code & 1 ? CHOOSE_EXTERNAL : CHOOSE_RC;
    }
}

static void execute_vkl(struct board *board, enum operation operation, uint8_t code)
{
    struct registers *registers = &board->registers;
    switch (operation) {
    case OP_VKL_ADDRESS:
        ram_port_point(board, (code & 0x1F) | registers->sixth_address_bit << 5);
        break;
    case OP_VKL_CONTROL:
        registers->control = code & 0x7F;
        break;
    case OP_VKL_MODE:
        registers->lcd_on = code & 8;
        registers->bias = code & 4 ? 2 : 3;
        break;
    case OP_VKL_SYSTEM:
        execute_vkl_system(board, code);
        break;
    case OP_VKL_BLINK:
        registers->blink = code & 3;
        break;
    default:
        registers->all_pixels = code & 1   ? PIXELS_ALL_OFF
                                : code & 2 ? PIXELS_ALL_ON
                                           : PIXELS_FROM_RAM;
    }
    int low_mv;
    int high_mv;
    board_lcd_rails(board, &low_mv, &high_mv);
    if ((operation == OP_VKL_CONTROL || operation == OP_VKL_MODE) && registers->lcd_on &&
        vkl_power_mode(registers->control) == 3 && high_mv - low_mv < 3000)
        board_rely_on(board, ASSUME_HP_VOLTAGE,
                      "High-performance mode is on with VDD - VLCD at %s.",
                      voltage_text(high_mv - low_mv).s);
}

static void check_reading(struct board *board, const struct command_row *row, uint8_t code)
{
    const struct part *part = &board->config.part;
    if (part_has(part, PART_CODES_ASSUMED))
        board_rely_on(board, ASSUME_CODES, "No source gives this part's command table.");
    if (!part->holtek_commands || !row || !quirk_assumed(&board->config, QUIRK_CODES))
        return;
    const struct command_row *other = command_decode(part->holtek_commands, code);
    if (!other || other->operation != row->operation)
        board_rely_on(board, ASSUME_PRINTED_CODES,
                      "0x%02X is %s on VK0192, but %s on its relatives.", code, row->name,
                      other ? other->name : "another command or none");
}

static void report_unknown_vkl_command(struct board *board, uint8_t code)
{
    if (findings_repeat(&board->findings, FINDING_UNKNOWN_COMMAND, code & 0x7F))
        return;
    const struct command_row *nearest = command_nearest(board->config.part.commands, code);
    findings_add(
        &board->findings, FINDING_UNKNOWN_COMMAND, code & 0x7F, board->now_ps,
        "0x%02X is no command of %s and is ignored; the nearest is %s (%s). If it was meant "
        "as data, clear bit 7 of the command before it.",
        code, board->config.part.name, nearest->name, nearest->pattern);
}

void decoder_execute(struct board *board, struct field *field)
{
    uint8_t code = field->value;
    bool i2c = board->config.part.bus == BUS_I2C;
    const struct command_row *row = look_up(board, code);
    field->kind = FIELD_COMMAND;
    field->command = row;
    check_reading(board, row, code);
    if (row) {
        control_catch_up(board);
        (i2c ? execute_vkl : execute_wire3)(board, row->operation, code);
        board->history.operations |= 1U << row->operation;
        board->history.since_reset.operations |= 1U << row->operation;
        control_settle(board);
    } else {
        (i2c ? report_unknown_vkl_command : wire3_report_unknown_command)(board, code);
    }
    board->history.codes[code] = true;
    if (fields_watched(board))
        observers_publish_field(board, field);
}
