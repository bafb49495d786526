#include "cli/avr/harness.h"

#include <ctype.h>
#include <string.h>

#include "chips/outputs.h"
#include "cli/terminal.h"
#include "sim/text.h"

/* The board is visited at least this often, to show progress. */
#define LONGEST_STRIDE_PS (10 * PS_PER_MS)

static bool find_wire(const struct machine *machine, const char *name, struct wire *wire,
                      struct error *error)
{
    char ports[32] = "";
    bool shaped = strlen(name) == 3 && toupper((unsigned char)name[0]) == 'P' && name[2] >= '0' &&
                  name[2] <= '7';
    for (int letter = 'A'; letter <= 'L'; letter++) {
        for (avr_io_t *io = NULL; (io = machine_find_io(machine, "port", io));) {
            avr_ioport_t *port = (avr_ioport_t *)io;
            if (port->name != letter)
                continue;
            text_append(ports, sizeof ports, " %c", letter);
            if (shaped && toupper((unsigned char)name[1]) == letter) {
                *wire = (struct wire){port, name[2] - '0', {'P', port->name, name[2], '\0'}};
                return true;
            }
        }
    }
    return FAIL(error,
                "'%s' is no pin of the %s; write a port and a bit, such as PB1 (its ports are%s)",
                name, machine->mcu, ports);
}

static bool map_one(struct harness *harness, const struct part *part, char *entry,
                    struct error *error)
{
    entry += strspn(entry, " ");
    char *name = strchr(entry, '=');
    if (!name)
        return FAIL(error, "'%s' is not PIN=PORT, such as CS=PB1", entry);
    *name++ = '\0';
    name += strspn(name, " ");
    name[strcspn(name, " ")] = '\0';
    enum pin pin;
    if (!pin_find(entry, &pin) || !(part_pins(part) & PIN_BIT(pin))) {
        error_set(error, "%s has no pin '%s'; it has", part->name, entry);
        for (int i = 0; i < PIN_COUNT; i++)
            if (part_pins(part) & PIN_BIT(i))
                error_append(error, " %s", pin_name((enum pin)i));
        return false;
    }
    if (harness->wires[pin].port)
        return FAIL(error, "%s is given twice", pin_name(pin));
    if (!find_wire(harness->machine, name, &harness->wires[pin], error))
        return false;
    for (int i = 0; i < PIN_COUNT; i++)
        if (i != (int)pin && strcmp(harness->wires[i].name, harness->wires[pin].name) == 0)
            return FAIL(error, "%s is given to both %s and %s", name, pin_name((enum pin)i),
                        pin_name(pin));
    return true;
}

bool harness_map(struct harness *harness, struct machine *machine, const struct part *part,
                 const char *map, struct error *error)
{
    harness->machine = machine;
    while (map && *map) {
        int length = (int)strcspn(map, ",");
        char entry[48] = "";
        text_append(entry, sizeof entry, "%.*s", length, map);
        if (!map_one(harness, part, entry, error)) {
            error_prefix(error, "--map: ");
            return false;
        }
        map += length + (map[length] == ',');
    }
    unsigned needed = part_pins(part) & (PIN_BIT(PIN_CS) | PIN_BIT(PIN_WR) | PIN_BIT(PIN_DATA) |
                                         PIN_BIT(PIN_SCL) | PIN_BIT(PIN_SDA));
    for (int pin = 0; pin < PIN_COUNT; pin++)
        if ((needed & PIN_BIT(pin)) && !harness->wires[pin].port)
            return FAIL(error, "--map: %s is not wired; give every bus pin, such as --map %s",
                        pin_name((enum pin)pin),
                        part->bus == BUS_I2C ? "SCL=PC5,SDA=PC4" : "CS=PB1,WR=PB0,DATA=PD7");
    peripherals_attach(harness);
    return true;
}

static enum drive port_drive(const struct harness *harness, enum pin pin)
{
    const struct wire *wire = &harness->wires[pin];
    const uint8_t *registers = harness->machine->avr->data;
    if (!(registers[wire->port->r_ddr] >> wire->bit & 1))
        return pin == PIN_VDD ? DRIVE_LOW : DRIVE_RELEASED; /* an input supplies nothing */
    return registers[wire->port->r_port] >> wire->bit & 1 ? DRIVE_HIGH : DRIVE_LOW;
}

/* One write to a port moves several pins at once, so they go to the board as one step. */
static void drive_chip(struct harness *harness)
{
    struct board *board = harness->board;
    struct driver driver = board->nets.host;
    for (int i = 0; i < INPUT_PIN_COUNT; i++)
        if (harness->wires[i].port && !peripherals_hold(harness, (enum pin)i, &driver))
            driver_set(&driver, (enum pin)i, port_drive(harness, (enum pin)i));
    struct pin_step step = {
        .time_ps = machine_time_ps(harness->machine),
        .high = (uint8_t)~driver.low,
        .released = (uint8_t)~driver_pins(driver),
    };
    board_play(board, &step, 1);
}

/* libsimavr needs both: the pin's IRQ for now, and the external level for its next port write. */
static void drive_avr(struct harness *harness)
{
    avr_t *avr = harness->machine->avr;
    unsigned levels = board_pins(harness->board);
    for (int pin = 0; pin < PIN_COUNT; pin++) {
        const struct wire *wire = &harness->wires[pin];
        if (!wire->port)
            continue;
        unsigned mask = 1U << wire->bit;
        bool high = levels & PIN_BIT(pin);
        avr_ioport_external_t external = {
            .name = (unsigned)wire->port->name & 0x7F,
            .mask = (wire->port->external.pull_mask | mask) & 0xFF,
            .value = ((wire->port->external.pull_value & ~mask) | (high ? mask : 0)) & 0xFF,
        };
        avr_ioctl(avr, AVR_IOCTL_IOPORT_SET_EXTERNAL(wire->port->name), &external);
        if (!(avr->data[wire->port->r_ddr] & mask))
            avr_raise_irq(wire->port->io.irq + wire->bit, high);
    }
}

/* Does nothing, but a sleeping CPU skips only as far as its next timer. */
static avr_cycle_count_t wake(avr_t *avr, avr_cycle_count_t when, void *context)
{
    (void)avr, (void)when, (void)context;
    return 0;
}

static void synchronise(struct harness *harness, int64_t end_ps)
{
    struct board *board = harness->board;
    avr_t *avr = harness->machine->avr;
    /* A peripheral's byte has put the board ahead: the CPU waits for it. */
    avr_cycle_count_t board_cycle = machine_cycle_at(harness->machine, board->now_ps);
    if (avr->cycle < board_cycle)
        avr->cycle = board_cycle;
    harness->control = peripherals_control(harness);
    if (machine_time_ps(harness->machine) <= end_ps)
        drive_chip(harness);
    drive_avr(harness);
    harness->dirty = false;

    unsigned outputs = 0;
    for (int pin = INPUT_PIN_COUNT; pin < PIN_COUNT; pin++)
        outputs |= harness->wires[pin].port ? PIN_BIT(pin) : 0;
    int64_t due_ps = min_i64(min_i64(board->queue.next_ps, board_next_change(board, outputs)),
                             min_i64(end_ps, board->now_ps + LONGEST_STRIDE_PS));
    harness->due_cycle = machine_cycle_at(harness->machine, due_ps);
    if (harness->due_cycle > avr->cycle)
        avr_cycle_timer_register(avr, harness->due_cycle - avr->cycle, wake, harness);
}

/* Per-pin IRQs miss a release, and this one comes before DDR is stored: so only note it. */
static void port_written(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)irq, (void)value;
    struct harness *harness = context;
    harness->dirty = true;
}

void harness_run(struct harness *harness, struct board *board, int64_t end_ps)
{
    avr_t *avr = harness->machine->avr;
    harness->board = board;
    for (const struct wire *wire = harness->wires; wire < harness->wires + PIN_COUNT; wire++) {
        if (wire->port) {
            avr_irq_register_notify(wire->port->io.irq + IOPORT_IRQ_REG_PORT, port_written,
                                    harness);
            avr_irq_register_notify(wire->port->io.irq + IOPORT_IRQ_DIRECTION_ALL, port_written,
                                    harness);
        }
    }
    harness->host = board_host(board);
    synchronise(harness, end_ps);
    while (avr->state == cpu_Running || avr->state == cpu_Sleeping) {
        machine_step(harness->machine);
        /* A reset, at address 0, clears the ports without a word. */
        if (harness->dirty || avr->cycle >= harness->due_cycle || avr->pc == 0 ||
            avr->cycle <= harness->machine->prescaled_cycle + 2 ||
            peripherals_control(harness) != harness->control) {
            synchronise(harness, end_ps);
            if (machine_time_ps(harness->machine) >= end_ps)
                break;
            progress_show("Running", (double)board->now_ps / (double)end_ps);
        }
    }
    progress_clear();
}
