/* libsegsim: the glass on a board. board.h has the rules for errors and strings. */
#ifndef SEGSIM_GLASS_H
#define SEGSIM_GLASS_H

#include <segsim/board.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A pin table, a panel file or SVG artwork. Until then the glass is a grid of every SEG by COM,
 * with names such as "SEG3.COM1". */
int segsim_load_panel(segsim_board *board, const char *path);

/* What the digits read, such as " 21.5": '?' for a shape that is no character, and '\n' between
 * rows. */
const char *segsim_text(segsim_board *board);

/* 1 if the digits can be read as `text`, else 0. Unlike a comparison with segsim_text, it takes
 * look-alikes such as "SOS" and "505" as equal, and ignores dark digits on either side. */
int segsim_shows(segsim_board *board, const char *text);

/* 1 or 0. An unknown name is an error. */
int segsim_is_lit(segsim_board *board, const char *segment);

/* The names of the lit segments; NULL after the last. */
const char *segsim_lit(segsim_board *board, int index);

/* The glass as it will look once it has settled. Fails in a build without pictures. */
int segsim_save_png(segsim_board *board, const char *path);

#ifdef __cplusplus
}
#endif

#endif
