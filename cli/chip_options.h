/* The options that describe the chip and its supply, shared by every command that has one. */
#ifndef SEGSIM_CLI_CHIP_OPTIONS_H
#define SEGSIM_CLI_CHIP_OPTIONS_H

#include "chips/config.h"
#include "cli/args.h"

/* --chip, --vdd, --vlcd, --osc, --osci and --quirk. */
extern const struct option chip_options[];

/* `fallback` is the part to use without --chip; if it is NULL too, that is an error. */
bool chip_options_read(const struct args *args, const struct part *fallback,
                       struct board_config *config, struct error *error);

#endif
