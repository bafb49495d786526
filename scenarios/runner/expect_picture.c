/* `picture`: the glass against a golden PNG, which --update rewrites. */
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "scenarios/runner/files.h"
#include "scenarios/runner/golden.h"
#include "scenarios/runner/values.h"
#include "sim/text.h"

/* Says how the glass differs from the golden, or leaves `difference` empty. */
static bool compare(const struct image *actual, const struct panel *panel, const char *path,
                    struct names_text *difference, struct error *error)
{
    struct image golden;
    struct segment_map segments = {{0}};
    if (access(path, F_OK) != 0) {
        *difference = (struct names_text){"there is no such file; --update writes it"};
        return true;
    }
    if (!image_read_png(&golden, path, error))
        return false;
    if (golden.width != actual->width || golden.height != actual->height)
        text_append(difference->s, sizeof difference->s,
                    "%d x %d pixels, not %d x %d: the panel has changed", actual->width,
                    actual->height, golden.width, golden.height);
    else if (golden_differs(actual, &golden, panel, &segments))
        text_append(difference->s, sizeof difference->s, "differs in %s",
                    segments_text(panel, &segments).s);
    image_free(&golden);
    return true;
}

static bool judge(struct run *run, const struct node *node, const struct image *actual,
                  const struct panel *panel, struct input *golden)
{
    const char *path = golden->path;
    struct scenario_result *result = run->result;
    struct names_text difference = {""};
    bool may_update = run->options.update_pictures && run->last_look &&
                      result->mismatch_count == 0 && !golden->settled;
    if (!compare(actual, panel, path, &difference, run->error))
        return false;
    /* Otherwise two cases that differ would overwrite each other's picture, and both pass. */
    golden->settled |= may_update || !difference.s[0];
    if (!difference.s[0])
        return true;
    if (may_update) {
        result->pictures_updated++;
        return folders_make_for(path, run->error) && image_write_png(actual, path, run->error);
    }
    text_append(result->golden_path, sizeof result->golden_path, "%s", path);
    run_mismatch(run, node, "picture", path, difference.s);
    return true;
}

bool expect_picture(struct run *run, const struct node *node)
{
    struct input *golden = scenario_input(run->scenario, node, "the picture", run->error);
    if (!golden)
        return false;
    const char *extension = strrchr(golden->path, '.');
    if (!extension || strcasecmp(extension, ".png") != 0)
        return NODE_FAIL(node, run->error, "the picture '%.60s' is not a .png; name it so",
                         node->text);
    if (!run->board)
        return true;
    if (!pictures_available(run->error)) {
        node_blame(node, run->error);
        run->skipped = true;
        return true;
    }
    const struct panel *panel = run_panel(run);
    struct picture picture = picture_selected(run->board);
    struct image actual = {0};
    bool fine = panel && golden_draw(&actual, panel, &picture, run->error) &&
                judge(run, node, &actual, panel, golden);
    image_free(&actual);
    return fine || node_blame(node, run->error);
}
