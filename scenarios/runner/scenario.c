/* Reads the head of a scenario, and makes its combinations. */
#include <stdlib.h>
#include <string.h>

#include "render/draw/open.h"
#include "scenarios/runner/values.h"
#include "sim/capture/out_file.h"
#include "sim/text.h"

const char *const scenario_keys[] = {"version", "name",    "chip",  "vdd",    "osc",
                                     "vlcd",    "osci",    "quirk", "limits", "running",
                                     "panel",   "fail-on", "allow", "steps",  NULL};

static bool read_version(const struct node *root, struct error *error)
{
    const struct node *version = node_get(root, "version");
    return !version || strcmp(version->text, "1") == 0 ||
           NODE_FAIL(version, error,
                     "the version is '%.20s', and this segsim reads 1; write 'version: 1', or "
                     "update segsim",
                     version->text);
}

static bool read_name(struct scenario *scenario, struct error *error)
{
    const struct node *name = node_get(scenario->root, "name");
    const char *slash = strrchr(scenario->root->path, '/');
    scenario->name = name    ? value_text(name, "the name", "\"the clock shows noon\"", error)
                     : slash ? slash + 1
                             : scenario->root->path;
    return scenario->name != NULL;
}

static bool read_failing_codes(struct scenario *scenario, struct error *error)
{
    static const char *const severities[] = {"error", "warning"};
    bool warnings = false;
    if (!value_either(node_get(scenario->root, "fail-on"), "fail-on", severities, &warnings, error))
        return false;
    for (int code = 0; code < FINDING_CODE_COUNT; code++)
        if (finding_severity(code) >= (warnings ? SEVERITY_WARNING : SEVERITY_ERROR))
            scenario->failing_codes |= UINT64_C(1) << code;
    const struct node *allow = node_get(scenario->root, "allow");
    for (int i = 0; i < node_length(allow); i++) {
        enum finding_code code;
        if (!finding_code_parse(node_at(allow, i)->text, &code, error))
            return node_blame(node_at(allow, i), error);
        scenario->failing_codes &= ~(UINT64_C(1) << code);
    }
    return true;
}

static bool read_osci(const struct node *osci, struct board_config *config, struct error *error)
{
    if (osci && !part_has(&config->part, PART_OSCI))
        return NODE_FAIL(osci, error, "%s has no OSCI pin; 'osc' sets its RC oscillator",
                         config->part.name);
    return !osci || clock_frequency_parse(osci->text, &config->osci_millihz, error) ||
           node_blame(osci, error);
}

/* What all the cases of one chip have in common. */
static bool read_chip(const struct node *root, const struct node *chip, struct board_config *config,
                      struct error *error)
{
    static const char *const profiles[] = {"datasheet", "strict"};
    if (!value_text(chip, "the chip", "vk0256", error))
        return false;
    const struct part *part = part_find(chip->text, error);
    if (!part)
        return node_blame(chip, error);
    *config = board_config_default(part);
    config->traffic_optional = true;
    const struct node *quirks = node_get(root, "quirk");
    for (int i = 0; i < node_length(quirks); i++) {
        const struct node *quirk = node_at(quirks, i);
        if (!value_text(quirk, "a quirk", "codes=holtek", error))
            return false;
        if (!board_config_quirk(config, quirk->text, error))
            return node_blame(quirk, error);
    }
    int64_t vlcd_mv = config->vlcd_mv;
    bool strict = false;
    if (!node_quantity(node_get(root, "vlcd"), "vlcd", QUANTITY_VOLTAGE, &vlcd_mv, error) ||
        !value_either(node_get(root, "limits"), "limits", profiles, &strict, error) ||
        !node_boolean(node_get(root, "running"), "running", &config->running, error))
        return false;
    config->vlcd_mv = (int)vlcd_mv;
    config->limits = strict ? LIMITS_STRICT : LIMITS_DATASHEET;
    return read_osci(node_get(root, "osci"), config, error);
}

static int choices(const struct node *root, const char *key)
{
    return (int)max_i64(node_length(node_get(root, key)), 1);
}

/* `index` counts through one chip's supplies, and within each through the oscillators. */
static bool read_case(const struct node *root, const char *chip, int index,
                      struct scenario_case *one, struct error *error)
{
    const struct node *supplies = node_get(root, "vdd");
    const struct node *oscillators = node_get(root, "osc");
    const struct node *vdd = supplies ? node_at(supplies, index / choices(root, "osc")) : NULL;
    const struct node *osc =
        oscillators ? node_at(oscillators, index % choices(root, "osc")) : NULL;
    int64_t vdd_mv = one->config.vdd_mv;
    if (!node_quantity(vdd, "vdd", QUANTITY_VOLTAGE, &vdd_mv, error))
        return false;
    one->config.vdd_mv = (int)vdd_mv;
    if (osc && !rc_setting_parse(osc->text, &one->config.rc, error))
        return node_blame(osc, error);

    /* As typed, since two names may be one part. */
    text_append(one->label, sizeof one->label, "%.16s", chip);
    if (node_length(supplies) > 1)
        text_append(one->label, sizeof one->label, ", %s", voltage_text(vdd_mv).s);
    if (osc && node_length(oscillators) > 1)
        text_append(one->label, sizeof one->label, ", osc %.24s", osc->text);
    return true;
}

static bool count_cases(struct scenario *scenario, struct error *error)
{
    static const char *const keys[] = {"chip", "vdd", "osc"};
    const struct node *root = scenario->root;
    int64_t count = 1;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const struct node *list = node_get(root, keys[i]);
        count *= choices(root, keys[i]);
        if (list && node_length(list) == 0)
            return NODE_FAIL(list, error, "%s is an empty list; give a value", keys[i]);
        if (list && (count > MOST_CASES || (i == 0 && count > MOST_CHIPS)))
            return NODE_FAIL(list, error, "more than %d chips or %d combinations; split the file",
                             MOST_CHIPS, MOST_CASES);
    }
    scenario->case_count = (int)count;
    scenario->cases_per_chip = choices(root, "vdd") * choices(root, "osc");
    scenario->cases = calloc((size_t)count, sizeof *scenario->cases);
    return scenario->cases || NODE_FAIL(root, error, "out of memory");
}

static bool read_cases(struct scenario *scenario, struct error *error)
{
    const struct node *chips = value_needed(scenario->root, "chip", "the scenario", error);
    if (!chips || !count_cases(scenario, error))
        return false;
    for (int i = 0; i < scenario->case_count; i++) {
        struct scenario_case *one = &scenario->cases[i];
        const struct node *chip = node_at(chips, i / scenario->cases_per_chip);
        int within_chip = i % scenario->cases_per_chip;
        if (within_chip > 0)
            one->config = one[-1].config;
        else if (!read_chip(scenario->root, chip, &one->config, error))
            return false;
        if (!read_case(scenario->root, chip->text, within_chip, one, error))
            return false;
        for (int earlier = 0; earlier < i; earlier++)
            if (strcmp(scenario->cases[earlier].label, one->label) == 0)
                return NODE_FAIL(chip, error,
                                 "the combination '%s' comes twice; remove the repeated chip, vdd "
                                 "or osc",
                                 one->label);
    }
    return true;
}

static bool read_panel(struct scenario *scenario, int index, struct error *error)
{
    const struct node *node = node_get(scenario->root, "panel");
    char path[PATH_SIZE];
    if (!node)
        return true;
    if (!value_path(node, "the panel", path, error))
        return false;
    struct panel *panel = panel_open(path, &scenario->cases[index].config.part, error);
    scenario->panels[index / scenario->cases_per_chip] = panel;
    scenario->has_panel = true;
    return panel || node_blame(node, error);
}

static bool read_scenario(struct scenario *scenario, struct error *error)
{
    const struct node *root = scenario->root;
    if (node_is_null(root))
        return NODE_FAIL(root, error, "the file is empty; a scenario needs 'chip' and 'steps'");
    if (!node_get(root, "steps") && (node_get(root, "table") || node_get(root, "artwork")))
        return NODE_FAIL(root, error, "this is a panel, not a scenario; name it NAME.panel.yaml");
    if (!read_version(root, error) || !node_check_keys(root, scenario_keys, "a scenario", error) ||
        !read_name(scenario, error) || !read_failing_codes(scenario, error) ||
        !read_cases(scenario, error) || !value_needed(root, "steps", "the scenario", error))
        return false;
    for (int i = 0; i < scenario->case_count; i += scenario->cases_per_chip)
        if (!read_panel(scenario, i, error) || !run_check(scenario, i, error))
            return false;
    return true;
}

/* Takes over `text`, which may be NULL for want of memory. */
static struct scenario *scenario_of(char *text, const char *path, struct error *error)
{
    struct scenario *scenario = text ? calloc(1, sizeof *scenario) : NULL;
    if (!scenario) {
        free(text);
        error_set(error, "%s: out of memory", path);
        return NULL;
    }
    scenario->text = text;
    scenario->tree = yaml_tree_parse(text, path, error);
    if (scenario->tree) {
        yaml_tree_cite_columns(scenario->tree);
        scenario->root = yaml_tree_root(scenario->tree);
        if (read_scenario(scenario, error))
            return scenario;
    }
    scenario_free(scenario);
    return NULL;
}

struct scenario *scenario_parse(const char *text, const char *path, struct error *error)
{
    return scenario_of(strdup(text), path, error);
}

struct scenario *scenario_load(const char *path, struct error *error)
{
    struct text_file file;
    if (!text_file_read_bytes(&file, path, TREE_MOST_BYTES, error) ||
        !text_file_decode(&file, path, error))
        return NULL;
    return scenario_of(file.text, path, error);
}

void scenario_free(struct scenario *scenario)
{
    if (!scenario)
        return;
    for (int i = 0; i < MOST_CHIPS; i++)
        panel_free(scenario->panels[i]);
    for (struct input *input = scenario->inputs, *next; input; input = next) {
        next = input->next;
        free(input);
    }
    yaml_tree_free(scenario->tree);
    free(scenario->cases);
    free(scenario->text);
    free(scenario);
}

const char *scenario_path(const struct scenario *scenario)
{
    return scenario->root->path;
}

const char *scenario_name(const struct scenario *scenario)
{
    return scenario->name;
}

int scenario_case_count(const struct scenario *scenario)
{
    return scenario->case_count;
}

const struct scenario_case *scenario_case(const struct scenario *scenario, int index)
{
    return &scenario->cases[index];
}

int64_t scenario_step_count(const struct scenario *scenario)
{
    return scenario->step_count;
}

const struct panel *scenario_panel(struct scenario *scenario, int index)
{
    struct panel **panel = &scenario->panels[index / scenario->cases_per_chip];
    if (!*panel)
        *panel = panel_grid(&scenario->cases[index].config.part);
    return *panel;
}

struct input *scenario_input(struct scenario *scenario, const struct node *node, const char *what,
                             struct error *error)
{
    char path[PATH_SIZE];
    if (!value_path(node, what, path, error))
        return NULL;
    int count = 0;
    for (struct input *input = scenario->inputs; input; input = input->next, count++)
        if (strcmp(input->path, path) == 0)
            return input;
    size_t size = strlen(path) + 1;
    struct input *input = count < MOST_ITEMS ? calloc(1, sizeof *input + size) : NULL;
    if (!input) {
        node_error(node, error, "the scenario names too many files; split it");
        return NULL;
    }
    memcpy(input->path, path, size);
    input->next = scenario->inputs;
    return scenario->inputs = input;
}

bool scenario_spared_by(const struct scenario *scenario, const char *output, struct error *error)
{
    for (const struct input *input = scenario->inputs; input; input = input->next)
        if (!out_file_spares(output, input->path, error))
            return false;
    return out_file_spares(output, scenario_path(scenario), error) &&
           (!scenario->has_panel || panel_spared_by(scenario->panels[0], output, error));
}

void scenario_board_init(const struct scenario *scenario, int index, struct board *board)
{
    board_init(board, &scenario->cases[index].config);
    if (scenario->has_panel)
        board->visible = scenario->panels[index / scenario->cases_per_chip]->visible;
}

struct source_line scenario_line(const struct scenario *scenario, int line)
{
    const char *start = scenario->text;
    for (; line > 1 && *start; start++)
        line -= *start == '\n';
    struct source_line text = {""};
    text_append(text.s, sizeof text.s, "%.*s", (int)strcspn(start, "\n"), start);
    text_clean(text.s);
    return text;
}
