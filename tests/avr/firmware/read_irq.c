/* Copies address 0 to address 1 by reading it, then sleeps, and writes F to a further address at
 * each fall of /IRQ, which is on INT0. */
#include <avr/interrupt.h>
#include <avr/sleep.h>

#include "wire3.h"

EMPTY_INTERRUPT(INT0_vect)

static uint8_t read_address_0(void)
{
    uint8_t bits = 0;
    select();
    send(6U << 6, 9);
    DDRB &= ~DATA;
    PORTB |= DATA; /* the pull-up must not hide the chip's zeros */
    for (int i = 0; i < 4; i++) {
        PORTB &= ~RD;
        _delay_us(7);
        PORTB |= RD;
        _delay_us(7);
        bits = bits << 1 | (PINB & DATA ? 1 : 0);
    }
    PORTB |= CS;
    DDRB |= DATA;
    return bits;
}

int main(void)
{
    bus_init();
    write(0, 0xA);
    write(1, read_address_0());
    command(0xA2); /* F4 */
    command(0x06); /* TIMER EN */
    command(0x88); /* IRQ EN */
    command(0x01); /* SYS EN */
    EICRA = _BV(ISC01);
    EIMSK = _BV(INT0);
    sei();
    for (uint8_t address = 2;; address++) {
        sleep_mode();
        write(address, 0xF);
    }
}
