/* Findings as text. */
#ifndef SEGSIM_CLI_PRINT_FINDINGS_H
#define SEGSIM_CLI_PRINT_FINDINGS_H

#include "sim/findings.h"

/* Under a heading; nothing if there are none. `allowed` has a bit for each code to mark so. */
void print_findings(const struct findings *findings, uint64_t allowed);

#endif
