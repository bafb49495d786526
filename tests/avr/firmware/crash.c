/* Sends one command, then goes wrong in the way that HOW selects. */
#include "wire3.h"

int main(void)
{
    bus_init();
    command(0x01);
#if HOW == 1
    __asm__ volatile("sts 0xFF00, r1");
#elif HOW == 2
    __asm__ volatile("jmp 0x7000");
#else
    __asm__ volatile(".word 0x0001");
#endif
    command(0x03);
    return 0;
}
