/* The subcommands, each in the file of its name. */
#ifndef SEGSIM_CLI_COMMANDS_H
#define SEGSIM_CLI_COMMANDS_H

#include "cli/args.h"

extern const struct command check_command;
extern const struct command chips_command;
extern const struct command replay_command;
extern const struct command convert_command;
extern const struct command panel_command;
extern const struct command preview_command;
extern const struct command run_command;
extern const struct command view_command;

#endif
