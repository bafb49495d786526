/* segsim view. The window is a program of its own, segsim-view, so that SDL and its many libraries
 * do not slow the start of every other command. Both take the same options. */
#ifndef SEGSIM_CLI_VIEW_H
#define SEGSIM_CLI_VIEW_H

#include "cli/args.h"

/* Each program has its own: segsim's starts segsim-view, whose own opens the window. */
int view_run(const struct args *args);

#endif
