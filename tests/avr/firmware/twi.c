/* Polled hardware TWI that checks every status code, as the AVR's datasheet shows. The display
 * comes on only if all are right and two bytes read back. */
#include <avr/io.h>
#include <stdbool.h>
#include <util/twi.h>

static bool step(uint8_t flags, uint8_t status)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | flags;
    loop_until_bit_is_set(TWCR, TWINT);
    return TW_STATUS == status;
}

static bool send(uint8_t byte, uint8_t status)
{
    TWDR = byte;
    return step(0, status);
}

static bool begin(uint8_t address, uint8_t status)
{
    return step(_BV(TWSTA), TW_START) && send(address, status);
}

static bool stop(void)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    loop_until_bit_is_clear(TWCR, TWSTO);
    return true;
}

int main(void)
{
    TWBR = 72;
    bool right = begin(0x78, TW_MT_SLA_NACK) && stop();
    right = right && begin(0x7C, TW_MT_SLA_ACK) && send(0x09, TW_MT_DATA_ACK) &&
            send(0x5A, TW_MT_DATA_ACK) && send(0xC3, TW_MT_DATA_ACK) && stop();
    right = right && begin(0x7C, TW_MT_SLA_ACK) && send(0x09, TW_MT_DATA_ACK) &&
            step(_BV(TWSTA), TW_REP_START) && send(0x7D, TW_MR_SLA_ACK) &&
            step(_BV(TWEA), TW_MR_DATA_ACK) && TWDR == 0x5A && step(0, TW_MR_DATA_NACK) &&
            TWDR == 0xC3 && stop();
    return right && begin(0x7C, TW_MT_SLA_ACK) && send(0xC8, TW_MT_DATA_ACK) && stop();
}
