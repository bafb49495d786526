/* What both drivers' tests share. */
#ifndef FIXTURE_H
#define FIXTURE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <segsim/segsim.h>

static segsim_board *board;

static void open_board(const char *part, const char *options)
{
    char message[200];
    board = segsim_open(part, options, message, sizeof message);
    if (!board)
        fail_msg("%s", message);
    if (segsim_load_panel(board, PANEL_PATH) != SEGSIM_OK)
        fail_msg("%s", segsim_error(board));
}

static int close_board(void **state)
{
    (void)state;
    segsim_close(board);
    return 0;
}

/* Timing and protocol are clean, and no call on the board has failed. */
static void assert_no_findings(void)
{
    if (segsim_count_findings(board, "warning") != 0)
        fail_msg("%s", segsim_finding(board, 0));
    assert_string_equal(segsim_error(board), "");
}

#endif
