/* Display RAM behind its address pointer. */
#include "chips/wiring.h"

static bool has_cell(const struct part *part, int address)
{
    return part->bus == BUS_I2C ? address < VKL_CELLS : part_address_has_pin(part, address);
}

void ram_port_point(struct board *board, int address)
{
    const struct board_config *config = &board->config;
    bool zero = address == 0 && part_has(&config->part, PART_ADDRESS_ZERO);
    bool moved = zero && !config->quirks[QUIRK_ADDRESS_ZERO];
    board->registers.address = moved ? config->part.first_seg : address;
    board->registers.address_assumption = zero ? ASSUME_ADDRESS_ZERO
                                          : part_has(&config->part, PART_FIRST_SEG_ASSUMED)
                                              ? ASSUME_FIRST_SEG
                                              : ASSUME_NOTHING;
}

static void advance_pointer(struct board *board)
{
    const struct part *part = &board->config.part;
    struct registers *registers = &board->registers;
    bool i2c = part->bus == BUS_I2C;
    registers->address++;
    if (UNLIKELY(i2c ? registers->address == VKL_CELLS || registers->address == 64
                     : registers->address == 1 << part->address_bits)) {
        registers->address = 0;
        registers->address_assumption = i2c ? ASSUME_VKL_WRAP : ASSUME_WIRE3_WRAP;
    }
}

static void report_no_pin(struct board *board, bool writing)
{
    const struct part *part = &board->config.part;
    if (findings_repeat(&board->findings, FINDING_ADDRESS_NO_PIN, writing))
        return;
    int first = part_first_address(part);
    findings_add(&board->findings, FINDING_ADDRESS_NO_PIN, writing, board->now_ps,
                 "Address %s was %s, but %s has pins only for %s to %s. %s",
                 part_address_text(part, board->registers.address).s, writing ? "written" : "read",
                 part->name, part_address_text(part, first).s,
                 part_address_text(part, first + part_address_count(part) - 1).s,
                 writing ? "Harmless in a clear loop; otherwise check the start address."
                         : "What comes back means nothing; check the start address.");
}

static void report_assumed_address(struct board *board)
{
    enum assumption assumption = board->registers.address_assumption;
    board->registers.address_assumption = ASSUME_NOTHING;
    board_rely_on(board, assumption, "%s",
                  assumption == ASSUME_ADDRESS_ZERO ? "Data goes to or from address 0."
                  : assumption == ASSUME_FIRST_SEG
                      ? "No source says at which address this part's pins begin."
                      : "Data runs past the last address and on into cells that have pins.");
}

/* Returns whether the address has a pin. */
static bool note_access(struct board *board, bool writing)
{
    bool has_pin = part_address_has_pin(&board->config.part, board->registers.address);
    if (UNLIKELY(!has_pin))
        report_no_pin(board, writing);
    else if (UNLIKELY(board->registers.address_assumption != ASSUME_NOTHING))
        report_assumed_address(board);
    return has_pin;
}

static void store(struct board *board, int address, uint8_t nibble)
{
    if (UNLIKELY(!board->ram.written[address])) {
        control_catch_up(board);
        board->history.junk_ps[address] = board->history.showing_ram_ps;
        board->ram.written[address] = true;
    } else if (UNLIKELY(board->now_ps >= board->next_slot_ps)) {
        control_catch_up_scan(board);
    }
    board->ram.cells[address] = nibble;
    board->lcd.stale |= 0xFU << part_com_of(&board->config.part, address, 0);
    if (UNLIKELY(board->watched & WATCH_PICTURE))
        observers_schedule(board);
}

void ram_port_write(struct board *board, struct field *field)
{
    int address = board->registers.address;
    field->kind = FIELD_WRITE;
    field->value = (uint8_t)nibble_reversed(field->bits);
    field->address = (uint8_t)address;
    field->before = board->ram.written[address] ? board->ram.cells[address] : 0;
    bool has_pin = note_access(board, true);
    if (has_pin || has_cell(&board->config.part, address))
        store(board, address, field->value);
    board->history.ever_wrote = board->history.since_reset.wrote = true;
    board->history.ever_set_a_bit |= has_pin & (field->value != 0);
    if (fields_watched(board))
        observers_publish_field(board, field);
    advance_pointer(board);
}

unsigned ram_port_peek(const struct board *board)
{
    int address = board->registers.address;
    return has_cell(&board->config.part, address) ? board->ram.cells[address] : 0;
}

void ram_port_read(struct board *board, struct field *field, bool advance)
{
    int address = board->registers.address;
    field->kind = FIELD_READ;
    field->value = (uint8_t)nibble_reversed(field->bits);
    field->address = (uint8_t)address;
    bool known = note_access(board, false) && board->ram.written[address];
    if (board->nets.recorded && known && field->value != board->ram.cells[address])
        findings_add(&board->findings, FINDING_READ_MISMATCH, 0, field->start_ps,
                     "Address %s reads as %X in the capture, where the model would drive %X. "
                     "Either the real chip missed a write or differs from the model, or the host "
                     "kept driving the line.",
                     part_address_text(&board->config.part, address).s, field->value,
                     board->ram.cells[address]);
    if (fields_watched(board))
        observers_publish_field(board, field);
    if (advance)
        advance_pointer(board);
}
