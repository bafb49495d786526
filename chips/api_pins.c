/* The public API: pins, time, and the byte-level buses. */
#include "chips/api.h"
#include "chips/outputs.h"

_Static_assert((int)SEGSIM_BZ_N == PIN_BZ_N && (int)SEGSIM_VDD == PIN_VDD &&
                   (int)SEGSIM_SCL == PIN_SCL && (int)SEGSIM_RD == PIN_RD,
               "the public pin numbers are the internal ones");

void api_deliver_irq(segsim_board *handle)
{
    while (handle->irq_handler && !handle->in_handler &&
           board_pin(&handle->board, PIN_IRQ) != handle->irq_level) {
        handle->irq_level = !handle->irq_level;
        handle->in_handler = true;
        handle->irq_handler(handle->irq_context, handle->irq_level);
        handle->in_handler = false;
    }
}

/* The handler runs between steps of the board, never inside one, so it may drive pins. */
static int pass_time(segsim_board *handle, int64_t ps)
{
    struct board *board = &handle->board;
    if (ps > TIME_LIMIT_PS - board->now_ps)
        return API_FAIL(handle, "simulated time is limited to 100 days");
    int64_t end_ps = board->now_ps + ps;
    do {
        bool listening = handle->irq_handler && !handle->in_handler;
        board_advance_to(board, listening
                                    ? min_i64(end_ps, board_next_change(board, PIN_BIT(PIN_IRQ)))
                                    : end_ps);
        api_deliver_irq(handle);
    } while (board->now_ps < end_ps);
    return SEGSIM_OK;
}

static int begin_pin_call(segsim_board *handle, segsim_pin pin, bool writing)
{
    if (!handle)
        return SEGSIM_ERROR;
    const struct part *part = &handle->board.config.part;
    if ((unsigned)pin >= PIN_COUNT)
        return API_FAIL(handle, "%d is not a segsim_pin", (int)pin);
    if (!(part_pins(part) & PIN_BIT(pin)))
        return API_FAIL(handle, "%s has no %s pin", part->name, pin_label((enum pin)pin));
    if (writing && (unsigned)pin >= INPUT_PIN_COUNT)
        return API_FAIL(handle, "%s is an output of the chip; it can only be read",
                        pin_label((enum pin)pin));
    return pass_time(handle, handle->pin_cost_ps);
}

static int drive_pin(segsim_board *handle, segsim_pin pin, enum drive drive)
{
    if (begin_pin_call(handle, pin, true) != SEGSIM_OK)
        return SEGSIM_ERROR;
    board_drive(&handle->board, (enum pin)pin, drive);
    api_deliver_irq(handle);
    return SEGSIM_OK;
}

int segsim_set_pin(segsim_board *board, segsim_pin pin, int level)
{
    return drive_pin(board, pin, level ? DRIVE_HIGH : DRIVE_LOW);
}

int segsim_release_pin(segsim_board *board, segsim_pin pin)
{
    return drive_pin(board, pin, DRIVE_RELEASED);
}

int segsim_read_pin(segsim_board *board, segsim_pin pin)
{
    if (begin_pin_call(board, pin, false) != SEGSIM_OK)
        return SEGSIM_ERROR;
    return board_pin(&board->board, (enum pin)pin);
}

int segsim_wait_ns(segsim_board *board, int64_t ns)
{
    if (!board)
        return SEGSIM_ERROR;
    if (ns < 0)
        return API_FAIL(board, "a wait cannot be negative");
    return pass_time(board, scale_down(ns, PS_PER_NS, 1));
}

int64_t segsim_now_ns(const segsim_board *board)
{
    return board ? board->board.now_ps / PS_PER_NS : SEGSIM_ERROR;
}

int segsim_on_irq(segsim_board *board, segsim_irq_handler *handler, void *context)
{
    if (!board)
        return SEGSIM_ERROR;
    if (!part_has(&board->board.config.part, PART_TIME_BASE))
        return API_FAIL(board, "%s has no /IRQ pin", board->board.config.part.name);
    board->irq_handler = handler;
    board->irq_context = context;
    board->irq_level = board_pin(&board->board, PIN_IRQ);
    return SEGSIM_OK;
}

/* A peripheral's clock: I2C gives 52 % to the low phase, which meets the limits at 400 kHz. */
static int make_host(segsim_board *handle, enum bus bus, const void *bytes, size_t count,
                     uint32_t clock_hz, struct host *host)
{
    if (!handle)
        return SEGSIM_ERROR;
    const struct part *part = &handle->board.config.part;
    if (part->bus != bus)
        return API_FAIL(handle, "%s is not on %s", part->name,
                        bus == BUS_I2C ? "I2C" : "a 3-wire bus");
    if (clock_hz == 0 || (!bytes && count > 0))
        return API_FAIL(handle, "%s", clock_hz ? "the bytes are NULL" : "the clock rate is 0");
    int64_t period_ps = scale_up(PS_PER_S, 1, clock_hz);
    int64_t low_ps = bus == BUS_I2C ? period_ps * 13 / 25 : period_ps / 2;
    int64_t high_ps = period_ps - low_ps;
    *host = board_host(&handle->board);
    host->timing = (struct host_timing){
        .clock_low_ps = low_ps,
        .clock_high_ps = high_ps,
        .data_setup_ps = bus == BUS_I2C ? low_ps / 2 : low_ps,
        .start_hold_ps = high_ps,
        .stop_setup_ps = high_ps,
        .bus_free_ps = low_ps,
    };
    return SEGSIM_OK;
}

int segsim_spi_write(segsim_board *board, const uint8_t *bytes, size_t count, uint32_t clock_hz)
{
    struct host host;
    if (make_host(board, BUS_3WIRE, bytes, count, clock_hz, &host) != SEGSIM_OK)
        return SEGSIM_ERROR;
    host.owed_ps = host.timing.clock_high_ps;
    for (size_t i = 0; i < count; i++) {
        host_send_bits(&host, bytes[i], 8);
        api_deliver_irq(board);
    }
    return pass_time(board, host.owed_ps);
}

static int begin_i2c(segsim_board *handle, unsigned address, const void *bytes, size_t count,
                     uint32_t clock_hz, struct host *host)
{
    if (make_host(handle, BUS_I2C, bytes, count, clock_hz, host) != SEGSIM_OK)
        return SEGSIM_ERROR;
    if (address > 0x7F)
        return API_FAIL(handle, "0x%X is not a 7-bit address; the chip's is 0x3E", address);
    board_drive(&handle->board, PIN_SCL, DRIVE_RELEASED);
    board_drive(&handle->board, PIN_SDA, DRIVE_RELEASED);
    return SEGSIM_OK;
}

int segsim_i2c_write(segsim_board *board, unsigned address, const uint8_t *bytes, size_t count,
                     uint32_t clock_hz)
{
    struct host host;
    if (begin_i2c(board, address, bytes, count, clock_hz, &host) != SEGSIM_OK)
        return SEGSIM_ERROR;
    return host_i2c_write(&host, address, bytes, count) ? SEGSIM_OK : SEGSIM_NAK;
}

int segsim_i2c_read(segsim_board *board, unsigned address, uint8_t *bytes, size_t count,
                    uint32_t clock_hz)
{
    struct host host;
    if (begin_i2c(board, address, bytes, count, clock_hz, &host) != SEGSIM_OK)
        return SEGSIM_ERROR;
    if (count == 0)
        return API_FAIL(board, "an I2C read takes at least one byte, to end it with a NAK");
    host_i2c_start(&host);
    bool acknowledged = host_i2c_send(&host, (uint8_t)(address << 1 | 1));
    for (size_t i = 0; acknowledged && i < count; i++)
        bytes[i] = host_i2c_receive(&host, i + 1 < count);
    host_i2c_stop(&host);
    return acknowledged ? SEGSIM_OK : SEGSIM_NAK;
}
