/* `picture`: the glass against a golden PNG, which --update rewrites. */
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "scenarios/runner/files.h"
#include "scenarios/runner/golden.h"
#include "scenarios/runner/values.h"
#include "sim/text.h"

struct drawing {
    const struct panel *panel;
    struct picture picture;
    struct image image;
};

/* Says how the glass differs from the golden, or leaves `difference` empty. */
static bool compare(const struct drawing *drawing, const char *path, struct names_text *difference,
                    struct error *error)
{
    const struct image *actual = &drawing->image;
    struct image golden;
    if (access(path, F_OK) != 0) {
        *difference = (struct names_text){"there is no such file; --update writes it"};
        return true;
    }
    if (!image_read_png(&golden, path, error))
        return false;
    struct segment_map segments = {{0}};
    bool same_size = golden.width == actual->width && golden.height == actual->height;
    bool fine = !same_size || golden_compare(actual, &golden, drawing->panel, &drawing->picture,
                                             &segments, error);
    struct names_text names = segments_text(drawing->panel, &segments);
    if (!same_size)
        text_append(difference->s, sizeof difference->s,
                    "%d x %d pixels, not %d x %d; if the panel has changed, use --update",
                    actual->width, actual->height, golden.width, golden.height);
    else if (names.s[0])
        text_append(difference->s, sizeof difference->s, "differs in %s", names.s);
    image_free(&golden);
    return fine;
}

static bool judge(struct run *run, const struct node *node, const struct drawing *drawing,
                  struct input *golden)
{
    const char *path = golden->path;
    struct scenario_result *result = run->result;
    struct names_text difference = {""};
    bool may_update = run->options.update_pictures && run->last_look &&
                      result->mismatch_count == 0 && !golden->settled;
    if (!compare(drawing, path, &difference, run->error))
        return false;
    /* Otherwise two cases that differ would overwrite each other's picture, and both pass. */
    golden->settled |= may_update || !difference.s[0];
    if (!difference.s[0])
        return true;
    if (may_update) {
        result->pictures_updated++;
        return folders_make_for(path, run->error) &&
               image_write_png(&drawing->image, path, run->error);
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
    struct drawing drawing = {run_panel(run), picture_selected(run->board), {0}};
    bool fine = drawing.panel &&
                golden_draw(&drawing.image, drawing.panel, &drawing.picture, run->error) &&
                judge(run, node, &drawing, golden);
    image_free(&drawing.image);
    return fine || node_blame(node, run->error);
}
