/* Hardware SPI and TWI. libsimavr gives them as bytes, with no edges and no true timing, so each
 * byte is played to the chip at a legal rate and the run's timing is reported as not measured. */
#include <string.h>

#include "chips/outputs.h"
#include "cli/avr/harness.h"

enum { SPCR_DORD = 0x20, SPCR_CPOL = 0x08, SPCR_CPHA = 0x04 };

/* TWI's control bits and status codes, by their names in the AVR's datasheet. */
enum {
    TWCR_TWINT = 0x80,
    TWCR_TWEA = 0x40,
    TWCR_TWSTA = 0x20,
    TWCR_TWSTO = 0x10,
    TWCR_TWEN = 0x04
};
enum {
    TW_START = 0x08,
    TW_REP_START = 0x10,
    TW_MT_SLA_ACK = 0x18,
    TW_MT_DATA_ACK = 0x28,
    TW_MR_SLA_ACK = 0x40,
    TW_MR_DATA_ACK = 0x50,
    TW_NACK = 0x08, /* added to any of the four above */
    TW_NO_INFO = 0xF8,
};

#define SPI_PHASE_PS (4 * PS_PER_US)

/* libsimavr does not know which pins its peripherals use. The first prefix that matches wins. */
static const struct pin_out {
    const char *mcu_prefix;
    const char *sck, *mosi, *scl, *sda;
} pin_outs[] = {
    {"atmega1284", "PB7", "PB5", "PC0", "PC1"}, {"atmega128", "PB1", "PB2", "PD0", "PD1"},
    {"atmega256", "PB1", "PB2", "PD0", "PD1"},  {"atmega32u4", "PB1", "PB2", "PD0", "PD1"},
    {"atmega328", "PB5", "PB3", "PC5", "PC4"},  {"atmega168", "PB5", "PB3", "PC5", "PC4"},
    {"atmega48", "PB5", "PB3", "PC5", "PC4"},   {"atmega8", "PB5", "PB3", "PC5", "PC4"},
    {"atmega16", "PB7", "PB5", "PC0", "PC1"},   {"atmega32", "PB7", "PB5", "PC0", "PC1"},
    {"atmega644", "PB7", "PB5", "PC0", "PC1"},
};

uint8_t peripherals_control(const struct harness *harness)
{
    avr_t *avr = harness->machine->avr;
    if (harness->spi)
        return avr->data[harness->spi->r_spcr];
    return harness->twi ? avr_regbit_get(avr, harness->twi->twen) : 0;
}

static bool spi_is_master(const struct harness *harness)
{
    avr_t *avr = harness->machine->avr;
    return harness->spi && avr_regbit_get(avr, harness->spi->spe) &&
           avr_regbit_get(avr, harness->spi->mstr);
}

bool peripherals_hold(const struct harness *harness, enum pin pin, struct driver *driver)
{
    if (pin == PIN_SCL || pin == PIN_SDA) {
        bool enabled = harness->twi && peripherals_control(harness);
        if (enabled && !harness->host.busy)
            driver_set(driver, pin, DRIVE_RELEASED);
        return enabled;
    }
    if ((pin != PIN_WR && pin != PIN_DATA) || !spi_is_master(harness))
        return false;
    const struct wire *wire = &harness->wires[pin];
    if (!(harness->machine->avr->data[wire->port->r_ddr] >> wire->bit & 1))
        return false; /* SCK and MOSI come out only on pins that are set as outputs */
    if (pin == PIN_WR)
        driver_set(driver, pin, peripherals_control(harness) & SPCR_CPOL ? DRIVE_HIGH : DRIVE_LOW);
    return true;
}

static void begin_byte(struct harness *harness)
{
    board_advance_to(harness->board, machine_time_ps(harness->machine));
    harness->board->config.untimed = true;
    harness->dirty = true;
}

static void spi_drive(struct harness *harness, enum pin pin, bool high)
{
    struct driver unused = {0};
    if (peripherals_hold(harness, pin, &unused))
        board_drive(harness->board, pin, high ? DRIVE_HIGH : DRIVE_LOW);
}

/* At the write, because libsimavr hands the byte on only 100 us later, when /CS may be high again.
 * In modes 1 and 2 DATA moves as /WR rises, and the chip latches the bit before, as it would. */
static void spdr_written(avr_t *avr, avr_io_addr_t address, uint8_t byte, void *context)
{
    (void)avr, (void)address;
    struct harness *harness = context;
    if (!spi_is_master(harness) || board_pin(harness->board, PIN_CS))
        return;
    uint8_t control = peripherals_control(harness);
    bool idle = control & SPCR_CPOL;
    begin_byte(harness);
    for (int i = 0; i < 8; i++) {
        if (control & SPCR_CPHA)
            spi_drive(harness, PIN_WR, !idle);
        spi_drive(harness, PIN_DATA, byte >> (control & SPCR_DORD ? i : 7 - i) & 1);
        board_wait(harness->board, SPI_PHASE_PS);
        spi_drive(harness, PIN_WR, control & SPCR_CPHA ? idle : !idle);
        board_wait(harness->board, SPI_PHASE_PS);
        spi_drive(harness, PIN_WR, idle);
    }
}

/* One step of a master; returns its status code. */
static uint8_t twi_step(struct harness *harness, uint8_t control, uint8_t status)
{
    struct host *host = &harness->host;
    uint8_t *data = &harness->machine->avr->data[harness->twi->r_twdr];
    if (control & TWCR_TWSTA) {
        bool repeated = host->busy;
        host_i2c_start(host);
        return repeated ? TW_REP_START : TW_START;
    }
    if (status >= TW_MR_SLA_ACK) {
        *data = host_i2c_receive(host, control & TWCR_TWEA);
        return control & TWCR_TWEA ? TW_MR_DATA_ACK : TW_MR_DATA_ACK + TW_NACK;
    }
    uint8_t if_acknowledged = status > TW_REP_START ? TW_MT_DATA_ACK
                              : *data & 1           ? TW_MR_SLA_ACK
                                                    : TW_MT_SLA_ACK;
    return host_i2c_send(host, *data) ? if_acknowledged : if_acknowledged + TW_NACK;
}

/* In place of libsimavr's own master, whose status codes mislead firmware that polls them. */
static void twcr_written(avr_t *avr, avr_io_addr_t address, uint8_t control, void *context)
{
    struct harness *harness = context;
    avr_twi_t *twi = harness->twi;
    bool go = control & TWCR_TWINT; /* a 1 clears the flag and starts the next step */
    uint8_t status = avr->data[twi->r_twsr] & TW_NO_INFO;
    bool flag = !go && (avr->data[address] & TWCR_TWINT);
    avr_clear_interrupt(avr, &twi->twi);
    if (!(control & TWCR_TWEN)) {
        harness->host.busy = false;
    } else if (go && (harness->host.busy || (control & TWCR_TWSTA))) {
        begin_byte(harness);
        if ((control & TWCR_TWSTO) && harness->host.busy)
            host_i2c_stop(&harness->host);
        flag = harness->host.busy || (control & TWCR_TWSTA);
        status = flag ? twi_step(harness, control, status) : TW_NO_INFO;
    }
    avr->data[twi->r_twsr] = (uint8_t)(status | (avr->data[twi->r_twsr] & ~TW_NO_INFO));
    avr->data[address] = control & (uint8_t) ~(TWCR_TWINT | TWCR_TWSTO);
    if (flag)
        avr_raise_interrupt(avr, &twi->twi);
}

static void take_over_twi(struct harness *harness)
{
    avr_t *avr = harness->machine->avr;
    int control = AVR_DATA_TO_IO(harness->twi->r_twcr);
    int data = AVR_DATA_TO_IO(harness->twi->r_twdr);
    avr->io[control].w.c = twcr_written;
    avr->io[control].w.param = harness;
    avr->io[data].w.c = NULL;
    avr->io[data].r.c = NULL;
}

static bool wired(const struct harness *harness, enum pin pin, const char *name)
{
    return strcmp(harness->wires[pin].name, name) == 0;
}

void peripherals_attach(struct harness *harness)
{
    const struct machine *machine = harness->machine;
    const struct pin_out *pins = pin_outs;
    while (strncmp(machine->mcu, pins->mcu_prefix, strlen(pins->mcu_prefix)) != 0)
        if (++pins == pin_outs + COUNT_OF(pin_outs))
            return;
    if (wired(harness, PIN_WR, pins->sck) && wired(harness, PIN_DATA, pins->mosi))
        harness->spi = (avr_spi_t *)machine_find_io(machine, "spi", NULL);
    if (wired(harness, PIN_SCL, pins->scl) && wired(harness, PIN_SDA, pins->sda))
        harness->twi = (avr_twi_t *)machine_find_io(machine, "twi", NULL);
    if (harness->spi)
        avr_register_io_write(machine->avr, harness->spi->r_spdr, spdr_written, harness);
    if (harness->twi)
        take_over_twi(harness);
}
