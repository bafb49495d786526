/* A 4-wire bus on port B, for the test firmware. */
#ifndef WIRE3_H
#define WIRE3_H

#include <avr/io.h>
#include <util/delay.h>

enum { RD = _BV(0), CS = _BV(2), DATA = _BV(3), WR = _BV(5) };

static inline void bus_init(void)
{
    PORTB = RD | CS | WR;
    DDRB = RD | CS | WR | DATA;
}

static inline void send(uint32_t bits, int count)
{
    while (count-- > 0) {
        PORTB = (PORTB & ~(WR | DATA)) | (bits >> count & 1 ? DATA : 0);
        _delay_us(4);
        PORTB |= WR;
        _delay_us(4);
    }
}

static inline void select(void)
{
    _delay_us(1);
    PORTB &= ~CS;
    _delay_us(1);
}

static inline void frame(uint32_t bits, int count)
{
    select();
    send(bits, count);
    PORTB |= CS;
}

static inline void command(uint8_t code)
{
    frame(4U << 9 | code << 1, 12);
}

/* `bits` as on the wire: D0 is the highest. */
static inline void write(uint8_t address, uint8_t bits)
{
    frame(5U << 10 | address << 4 | bits, 13);
}

#endif
