/* A driver for the VKL076 over a HAL's I2C call. Each function is false if the chip is silent. */
#ifndef VKL076_H
#define VKL076_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

bool vkl076_init(void);
bool vkl076_show(unsigned tenths);
bool vkl076_sleep(void);

/* The board supplies these. */
bool hal_i2c_write(uint8_t address, const uint8_t *bytes, size_t count);
void hal_delay_ms(unsigned ms);

#endif
