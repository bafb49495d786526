/* Hardware SPI in mode 0, with each frame's ID bit-banged first so that nothing is padding. */
#include "wire3.h"

static void spi(uint8_t byte)
{
    SPCR = _BV(SPE) | _BV(MSTR);
    SPDR = byte;
    loop_until_bit_is_set(SPSR, SPIF);
}

int main(void)
{
    bus_init();
    command(0x29);
    select();
    send(5U << 6 | 19, 9);
    spi(0x60); /* 1 */
    spi(0xD7); /* 2. */
    SPCR |= _BV(DORD);
    SPDR = 0xA7;  /* 3, low bit first */
    _delay_us(4); /* long enough at 4 MHz, without asking */
    PORTB |= CS;
    SPCR = 0;
    command(0x01);
    command(0x03);
    return 0;
}
