/* The VK1024B driver on an ATmega328P at 16 MHz: /CS on PB1, /WR on PB0, DATA on PD7. */
#include <avr/io.h>
#include <util/delay.h>

#include "../drivers/vk1024b.h"

void hal_gpio_write(enum lcd_pin pin, bool level)
{
    volatile uint8_t *port = pin == LCD_DATA ? &PORTD : &PORTB;
    uint8_t mask = pin == LCD_DATA ? _BV(PD7) : pin == LCD_CS ? _BV(PB1) : _BV(PB0);
    if (level)
        *port |= mask;
    else
        *port &= (uint8_t)~mask;
}

void hal_delay_us(unsigned us)
{
    while (us-- > 0)
        _delay_us(1);
}

int main(void)
{
    PORTB = _BV(PB0) | _BV(PB1);
    DDRB = _BV(PB0) | _BV(PB1);
    DDRD = _BV(PD7);
    vk1024b_init();
    for (unsigned tenths = 212;; tenths++) {
        vk1024b_show(tenths, false);
        _delay_ms(500);
    }
}
