/* A command's --help page. */
#ifndef SEGSIM_CLI_HELP_H
#define SEGSIM_CLI_HELP_H

#include "cli/args.h"

void help_print(const struct command *command);
void help_print_examples(const char *examples);

#endif
