/* The public API: the glass. */
#include <stdlib.h>

#include <segsim/glass.h>

#include "chips/api.h"
#include "chips/outputs.h"
#include "render/draw/open.h"
#include "render/draw/picture.h"
#include "render/glass/diagnosis.h"
#include "render/glass/text.h"

struct glass {
    struct panel *panel;
    struct glass_text text;
};

static void diagnose_glass(const void *state, const struct board *board, struct findings *findings)
{
    const struct glass *glass = state;
    panel_diagnose(glass->panel, board, findings);
}

static bool glass_spared_by(const void *state, const char *output, struct error *error)
{
    const struct glass *glass = state;
    return panel_spared_by(glass->panel, output, error);
}

static void free_glass(void *state)
{
    struct glass *glass = state;
    panel_free(glass->panel);
    free(glass);
}

/* With no path, the grid. A failure leaves the old glass in place. */
static struct glass *attach(segsim_board *handle, const char *path)
{
    struct error error; /* a reader may write to it and still succeed */
    struct panel *panel = panel_open(path, &handle->board.config.part, &error);
    if (!panel) {
        handle->error = error;
        return NULL;
    }
    struct glass *glass = calloc(1, sizeof *glass);
    if (!glass) {
        panel_free(panel);
        error_set(&handle->error, "out of memory");
        return NULL;
    }
    glass->panel = panel;
    if (handle->glass.state)
        free_glass(handle->glass.state);
    handle->glass = (struct attached_glass){glass, diagnose_glass, glass_spared_by, free_glass};
    handle->board.visible = panel->visible;
    return glass;
}

static struct glass *glass_of(segsim_board *handle)
{
    return !handle ? NULL : handle->glass.state ? handle->glass.state : attach(handle, NULL);
}

int segsim_load_panel(segsim_board *board, const char *path)
{
    if (board && !path)
        return API_FAIL(board, "the panel's path is NULL");
    return board && attach(board, path) ? SEGSIM_OK : SEGSIM_ERROR;
}

const char *segsim_text(segsim_board *board)
{
    struct glass *glass = glass_of(board);
    if (!glass)
        return NULL;
    struct segment_map lit = board_lit(&board->board);
    glass->text = panel_read_text(glass->panel, &lit);
    return glass->text.s;
}

int segsim_shows(segsim_board *board, const char *text)
{
    const struct glass *glass = glass_of(board);
    if (!glass)
        return SEGSIM_ERROR;
    if (!text || glass->panel->digit_count == 0)
        return API_FAIL(board, "%s",
                        text ? "the glass has no digits; load a panel" : "the text is NULL");
    struct segment_map lit = board_lit(&board->board);
    return panel_shows_text(glass->panel, &lit, text);
}

int segsim_is_lit(segsim_board *board, const char *segment)
{
    const struct glass *glass = glass_of(board);
    struct segment_map wanted = {{0}};
    if (!glass || !panel_select(glass->panel, segment ? segment : "", &wanted, &board->error))
        return SEGSIM_ERROR;
    struct segment_map lit = board_lit(&board->board);
    for (int com = 0; com < MOST_COMMONS; com++)
        if (wanted.rows[com] & ~lit.rows[com])
            return 0;
    return 1;
}

const char *segsim_lit(segsim_board *board, int index)
{
    const struct glass *glass = glass_of(board);
    if (!glass)
        return NULL;
    struct segment_map lit = board_lit(&board->board);
    struct segment_names names;
    panel_names(glass->panel, &lit, &names);
    return index >= 0 && index < names.count ? names.names[index] : NULL;
}

int segsim_save_png(segsim_board *board, const char *path)
{
    const struct glass *glass = glass_of(board);
    if (!glass)
        return SEGSIM_ERROR;
    if (!path)
        return API_FAIL(board, "the picture's path is NULL");
    struct picture picture = board_coming_picture(&board->board);
    struct darkness darkness;
    darkness_settled(glass->panel->rating, &picture, &darkness);
    struct image image = {0};
    bool saved = panel_spared_by(glass->panel, path, &board->error) &&
                 image_of_glass(&image, glass->panel, &darkness, (struct picture_options){0},
                                &board->error) &&
                 image_write_png(&image, path, &board->error);
    image_free(&image);
    return saved ? SEGSIM_OK : SEGSIM_ERROR;
}
