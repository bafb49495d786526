/* Judgements on a run as a whole. They leave the board as it is, so ask at any time. */
#ifndef SEGSIM_CHIPS_DIAGNOSIS_H
#define SEGSIM_CHIPS_DIAGNOSIS_H

#include "chips/board.h"

/* The board's own findings, its timing's, and those that take the whole run to see; sorted. */
void board_diagnose(const struct board *board, struct findings *findings);

/* The timing table as it is reported: not measured, if the edges were made up. */
struct timing board_timing(const struct board *board);

struct explanation {
    char s[200];
};

/* Why nothing is lit now: "LCD ON was never sent". Empty if something is lit. */
struct explanation board_why_blank(const struct board *board);

#endif
