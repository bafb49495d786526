/* A panel as a C99 header for firmware: where each segment is in RAM, and a font. */
#ifndef SEGSIM_CLI_PANEL_HEADER_H
#define SEGSIM_CLI_PANEL_HEADER_H

#include <stdio.h>

#include "render/glass/panel.h"

enum { HEADER_LONGEST_PREFIX = 32 };

/* `prefix` starts every name, and must be a C identifier. */
bool panel_header_write(FILE *out, const struct panel *panel, const char *prefix,
                        struct error *error);

#endif
