#include "render/draw/open.h"

#include "render/draw/artwork.h"

struct panel *panel_open(const char *path, const struct part *part, struct error *error)
{
    if (!path) {
        error_set(error, "out of memory");
        return panel_grid(part);
    }
    struct panel *panel = panel_load(path, artwork_add_segments, error);
    if (panel && panel_fit(panel, part ? part : panel_default_part(panel), error))
        return panel;
    panel_free(panel);
    return NULL;
}
