/* A bit-banged driver for the VK1024B. */
#ifndef VK1024B_H
#define VK1024B_H

#include <stdbool.h>

void vk1024b_init(void);
void vk1024b_show(unsigned tenths, bool battery_low);

/* The board supplies these. */
enum lcd_pin { LCD_CS, LCD_WR, LCD_DATA };
void hal_gpio_write(enum lcd_pin pin, bool level);
void hal_delay_us(unsigned us);

#endif
