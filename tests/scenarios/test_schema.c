/* The JSON Schema against the runner's tables, the library and the manual. */
#include "render/glass/yaml_tree.h"
#include "scenarios/runner/files.h"
#include "scenarios/runner/keys.h"
#include "tests/scenarios/trial.h"
#include "tests/support/run.h"

#define SCHEMA "docs/schemas/scenario.schema.json"

static json_t *load_schema(void)
{
    return run_json(run_shell("cat '%s'", source_path(SCHEMA)));
}

/* clang-format off */
static const struct {
    const char *definition;
    const char *const *list;
    key_function *table;
} maps[] = {
    {NULL, scenario_keys, NULL},     {"step", NULL, step_key},      {"expect", NULL, expect_key},
    {"bus", NULL, bus_key},          {"state", NULL, state_key},    {"repeat", repeat_keys, NULL},
    {"write", write_keys, NULL},     {"read", read_keys, NULL},     {"modify", modify_keys, NULL},
    {"show", show_keys, NULL},       {"i2c", i2c_keys, NULL},       {"replay", replay_keys, NULL},
    {"power", power_keys, NULL},     {"ram", ram_keys, NULL},       {"current", current_keys, NULL},
    {"finding", finding_keys, NULL},
};
/* clang-format on */

static const char *key_of(size_t map, size_t index)
{
    return maps[map].list ? maps[map].list[index] : maps[map].table(index);
}

TEST(the_schema_has_exactly_the_runners_keys)
{
    json_t *schema = load_schema();
    for (size_t map = 0; map < COUNT_OF(maps); map++) {
        const char *name = maps[map].definition;
        json_t *keys =
            json_at(schema, name ? text_of("definitions.%s.properties", name) : "properties");
        size_t count = 0;
        for (; key_of(map, count); count++)
            if (!json_object_get(keys, key_of(map, count)))
                fail_msg("the schema lacks '%s'", key_of(map, count));
        assert_int_equal(json_object_size(keys), count);
    }
}

static void assert_offered(json_t *names, const char *name)
{
    for (size_t i = 0; i < json_array_size(names); i++)
        if (strcmp(json_string_value(json_array_get(names, i)), name) == 0)
            return;
    fail_msg("the schema does not offer '%s'", name);
}

TEST(the_schema_offers_every_part_command_and_finding)
{
    json_t *schema = load_schema();
    json_t *commands = json_at(schema, "definitions.command_name.anyOf.0.enum");
    for (int i = 0; part_at(i); i++) {
        const struct part *part = part_at(i);
        assert_offered(json_at(schema, "definitions.part.anyOf.0.enum"), part->name);
        for (int row = 0; part->bus == BUS_3WIRE && part->commands[row].name; row++)
            assert_offered(commands, part->commands[row].name);
    }
    for (size_t i = 0; vkl_setting_name(i); i++)
        assert_offered(commands, vkl_setting_name(i));
    for (int code = 0; code < FINDING_CODE_COUNT; code++)
        assert_offered(json_at(schema, "definitions.code.enum"), finding_code_name(code));
}

/* With the types that YAML 1.2 gives plain scalars, as an editor sees the file. */
static json_t *json_of(const struct node *node)
{
    if (node->kind != NODE_SCALAR) {
        json_t *all = node->kind == NODE_MAP ? json_object() : json_array();
        for (int i = 0; i < node->count; i++) {
            if (node->kind == NODE_MAP)
                json_object_set_new(all, node->keys[i]->text, json_of(node->items[i]));
            else
                json_array_append_new(all, json_of(node->items[i]));
        }
        return all;
    }
    char *end;
    double number = strtod(node->text, &end);
    if (!node->quoted && end != node->text && !*end && isfinite(number))
        return number == floor(number) && fabs(number) < 1e15 ? json_integer((json_int_t)number)
                                                              : json_real(number);
    if (!node->quoted && (!strcmp(node->text, "true") || !strcmp(node->text, "false")))
        return json_boolean(node->text[0] == 't');
    return node_is_null(node) ? json_null() : json_string(node->text);
}

static void save_as_json(const char *yaml, const char *name)
{
    struct error error;
    struct yaml_tree *tree = yaml_tree_parse(yaml, name, &error);
    assert_non_null(tree);
    json_t *json = json_of(yaml_tree_root(tree));
    assert_int_equal(json_dump_file(json, scratch_path(name), 0), 0);
    json_decref(json);
    yaml_tree_free(tree);
}

static struct run validate(const char *files)
{
    return run_shell("jsonschema $(printf -- '-i %%s ' %s) '%s'", files, source_path(SCHEMA));
}

TEST(the_schema_accepts_the_library)
{
    struct error error;
    struct file_list list = {0};
    assert_true(file_list_add(&list, source_path("scenarios"), &error));
    for (size_t i = 0; i < list.count; i++)
        save_as_json(file_text(list.paths[i], NULL), text_of("library-%zu.json", i));
    file_list_free(&list);
    struct run run = validate("library-*.json");
    if (run.status != 0)
        fail_msg("%s", run.err);
}

TEST(the_schema_refuses_what_the_runner_does)
{
    static const char *const steps[] = {
        "wiat: 1s",
        "wait: 5",
        "{wait: 1s, command: F1}",
        "write: {address: 0}",
        "expect: {finding: timming}",
        "repeat: {times: 2, steps: [expect: {ram: {adress: 0}}]}",
    };
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        struct error error;
        const char *text = text_of("chip: vk0256\nsteps: [%s]", steps[i]);
        assert_null(scenario_parse(text, "s.yaml", &error));
        save_as_json(text, "bad.json");
        assert_int_equal(validate("bad.json").status, 1);
    }
}

TEST(the_manual_names_every_key_and_setting)
{
    const char *manual = file_text(source_path("docs/scenarios.md"), NULL);
    for (size_t map = 0; map < COUNT_OF(maps); map++)
        for (size_t i = 0; key_of(map, i); i++)
            if (!strstr(manual, text_of("`%s`", key_of(map, i))))
                fail_msg("the manual lacks `%s`", key_of(map, i));
    for (size_t i = 0; vkl_setting_name(i); i++)
        if (!strstr(manual, text_of("`%s`", vkl_setting_name(i))))
            fail_msg("the manual lacks `%s`", vkl_setting_name(i));
}

TEST(the_manuals_scenarios_pass)
{
    run_shell("cp -R '%s' panels", source_path("scenarios/examples/panels"));
    const char *at = file_text(source_path("docs/scenarios.md"), NULL);
    int count = 0;
    while ((at = strstr(at, "```yaml\n"))) {
        at += strlen("```yaml\n");
        const char *text = text_of("%.*s", (int)(strstr(at, "```") - at), at);
        scratch_file("manual.yaml", text);
        struct run run = run_segsim("run manual.yaml");
        if (run.status != 0)
            fail_msg("%s%s%s", text, run.out, run.err);
        count++;
    }
    assert_true(count > 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_schema_has_exactly_the_runners_keys),
        cmocka_unit_test(the_schema_offers_every_part_command_and_finding),
        cmocka_unit_test(the_schema_accepts_the_library),
        cmocka_unit_test(the_schema_refuses_what_the_runner_does),
        cmocka_unit_test(the_manual_names_every_key_and_setting),
        cmocka_unit_test(the_manuals_scenarios_pass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
