#include "cli/commands.h"

const struct command *const commands[] = {
    &replay_command,  &check_command, &run_command, &preview_command, &view_command, &panel_command,
    &convert_command, &chips_command, NULL,
};
