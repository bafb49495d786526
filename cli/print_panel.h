/* What every command that takes a panel prints about it. */
#ifndef SEGSIM_CLI_PRINT_PANEL_H
#define SEGSIM_CLI_PRINT_PANEL_H

#include "render/glass/panel.h"

/* To standard error: the readings that its files left open, and its first mistakes. */
void print_panel_doubts(const struct panel *panel);

#endif
