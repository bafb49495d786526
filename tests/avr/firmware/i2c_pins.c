/* Open-drain I2C on PD6 and PD7 through the direction register alone. The chip is powered from
 * PD5. The display comes on only if the wrong address goes unanswered and a byte reads back. */
#include <avr/io.h>
#include <stdbool.h>
#include <util/delay.h>

enum { VDD = _BV(5), SCL = _BV(6), SDA = _BV(7) };

static void set(uint8_t line, bool high)
{
    DDRD = high ? DDRD & ~line : DDRD | line;
    _delay_us(2);
}

static bool bit(bool level)
{
    set(SCL, false);
    set(SDA, level);
    set(SCL, true);
    return PIND & SDA;
}

/* Eight bits and the acknowledge. */
static unsigned exchange(uint8_t byte)
{
    unsigned seen = 0;
    for (int i = 7; i >= -1; i--)
        seen = seen << 1 | bit(i < 0 || (byte >> i & 1));
    return seen;
}

static unsigned transfer(uint8_t address, int count, uint8_t first, uint8_t second)
{
    set(SDA, false);
    unsigned seen = exchange(address);
    for (int i = 0; i < count; i++)
        seen = exchange(i ? second : first);
    bit(false);
    set(SDA, true);
    return seen;
}

int main(void)
{
    PORTD = VDD;
    DDRD = VDD;
    _delay_ms(2);
    bool answered = !(transfer(0x78, 0, 0, 0) & 1);
    bool stored = !(transfer(0x7C, 2, 0x09, 0x5A) & 1);
    transfer(0x7C, 1, 0x09, 0);
    if (!answered && stored && transfer(0x7D, 1, 0xFF, 0) >> 1 == 0x5A)
        transfer(0x7C, 1, 0xC8, 0);
    return 0;
}
