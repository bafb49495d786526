/* All of libsegsim. */
#ifndef SEGSIM_SEGSIM_H
#define SEGSIM_SEGSIM_H

#include <segsim/board.h>
#include <segsim/glass.h>

#endif
