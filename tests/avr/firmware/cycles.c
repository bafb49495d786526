/* Three /WR pulses whose phases are counted in CPU cycles: SBI and CBI take 2, OUT 1. */
#include <avr/power.h>

#include "wire3.h"

#ifndef SHIFT
#define SHIFT 0
#endif

int main(void)
{
    clock_prescale_set((clock_div_t)SHIFT);
    bus_init();
    select();
    __asm__ volatile(
        "cbi %0, 5\n nop\n nop\n nop\n sbi %0, 5\n" /* low for 5 */
        "nop\n out %0, %1\n"                        /* high for 2 */
        "nop\n nop\n nop\n nop\n sbi %0, 5\n"
        "nop\n cbi %0, 5\n nop\n nop\n nop\n nop\n sbi %0, 5\n" ::"I"(_SFR_IO_ADDR(PORTB)),
        "r"((uint8_t)RD));
    PORTB |= CS;
    return 0;
}
