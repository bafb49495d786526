/* Display RAM as text. */
#ifndef SEGSIM_CLI_PRINT_RAM_H
#define SEGSIM_CLI_PRINT_RAM_H

#include "chips/board.h"

/* Under a heading: a hex digit for each address that has pins. */
void print_ram(const struct board *board);

#endif
