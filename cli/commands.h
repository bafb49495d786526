/* The subcommands, each in the file of its name. */
#ifndef SEGSIM_CLI_COMMANDS_H
#define SEGSIM_CLI_COMMANDS_H

#include "cli/args.h"

extern const struct command check_command, chips_command, convert_command, panel_command,
    preview_command, replay_command, run_command, view_command;

/* In the order of the help; ends with NULL. */
extern const struct command *const commands[];

#endif
