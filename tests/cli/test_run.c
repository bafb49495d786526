/* segsim run: choosing scenarios, and the forms of its report. */
#include <libxml/parser.h>
#include <libxml/xpath.h>

#include "tests/support/files.h"
#include "tests/support/run.h"
#include "tests/support/test.h"

#define PASSES "chip: vk0256\nsteps: [wait: 1s]\n"
#define FAILS "chip: vk0256\nsteps:\n  - wait: 1s\n  - expect: {pin: {IRQ: 0}}\n"

/* Four cases that pass, one that fails, a broken file, and files that are no scenarios. */
static void make_folder(void)
{
    run_shell("mkdir -p mixed/sub mixed/.hidden && ln -sfn .. mixed/sub/loop");
    scratch_file("mixed/a.yaml",
                 "name: Matrix\nchip: [vk0192, vkl076]\nvdd: [3, 5]\nsteps: [wait: 1s]");
    scratch_file("mixed/b.yaml", "chip: [");
    scratch_file("mixed/sub/c.yml", FAILS);
    scratch_file("mixed/glass.panel.yaml", "table: none.csv");
    scratch_file("mixed/notes.txt", "");
    scratch_file("mixed/.hidden/d.yaml", FAILS);
}

static const char *xpath(const char *file, const char *expression)
{
    xmlDoc *document = xmlReadFile(scratch_path(file), NULL, 0);
    assert_non_null(document);
    xmlXPathContext *context = xmlXPathNewContext(document);
    xmlXPathObject *found =
        xmlXPathEval((const xmlChar *)text_of("string(%s)", expression), context);
    const char *text = text_of("%s", (const char *)found->stringval);
    xmlXPathFreeObject(found);
    xmlXPathFreeContext(context);
    xmlFreeDoc(document);
    return text;
}

TEST(the_status_tells_a_pass_from_a_failure_from_bad_input)
{
    scratch_file("pass.yaml", PASSES);
    scratch_file("fail.yaml", FAILS);
    assert_int_equal(run_segsim("run pass.yaml --out unused").status, 0);
    assert_false(file_exists(scratch_path("unused")));
    assert_int_equal(run_segsim("run pass.yaml fail.yaml").status, 1);
    assert_int_equal(run_segsim("run fail.yaml missing.yaml").status, 2);
    assert_contains(run_segsim("run - <pass.yaml").out, "1 passed");
    assert_contains(run_segsim("run pass.yaml pass.yaml").out, "1 passed");
}

TEST(a_broken_file_does_not_hide_the_others)
{
    make_folder();
    struct run run = run_segsim("run mixed");
    assert_int_equal(run.status, 2);
    assert_contains(run.out, "ok    mixed/a.yaml: Matrix (4 cases)\nERROR mixed/b.yaml");
    assert_contains(run.out, "FAIL  mixed/sub/c.yml");
    assert_contains(run.out, "4 passed, 1 failed, 1 could not run\n");
    assert_contains(run.err, "mixed/b.yaml:");
    assert_lacks(run_segsim("run mixed --quiet").out, "a.yaml");
}

TEST(finding_nothing_to_run_is_an_error)
{
    scratch_file("pass.yaml", PASSES);
    struct run run = run_shell("mkdir -p empty && \"$SEGSIM\" run empty pass.yaml");
    assert_int_equal(run.status, 2);
    assert_contains(run.err, "empty: holds no scenario");
    assert_contains(run.out, "1 passed");
    run = run_segsim("run pass.yaml --filter nothing");
    assert_int_equal(run.status, 2);
    assert_contains(run.err, "'nothing'");
}

TEST(wrong_options_are_refused_before_anything_runs)
{
    static const char *const options[] = {"--shard 0/2", "--shard 3/2",  "--shard 1",
                                          "-j 0",        "--tap --json", "--junit no/r.xml"};
    scratch_file("pass.yaml", PASSES);
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        struct run run = run_segsim("run pass.yaml %s", options[i]);
        assert_int_equal(run.status, 2);
        assert_string_equal(run.out, "");
    }
}

TEST(a_filter_looks_at_the_path_the_name_and_the_combination)
{
    make_folder();
    assert_contains(run_segsim("run mixed/a.yaml mixed/sub --filter matrix").out, "\n4 passed\n");
    assert_contains(run_segsim("run mixed/a.yaml mixed/sub --filter 'vkl*5 V'").out,
                    "\n1 passed\n");
    assert_contains(run_segsim("run mixed/a.yaml mixed/sub --filter sub/ --filter vk0192").out,
                    "2 passed, 1 failed");
}

TEST(json_has_each_case)
{
    make_folder();
    json_t *root = run_json(run_segsim("run mixed --json"));
    assert_near(json_number_at(root, "passed"), 4, 0);
    assert_near(json_number_at(root, "errors"), 1, 0);
    assert_string_equal(json_text_at(root, "cases.3.chip"), "vkl076");
    assert_near(json_number_at(root, "cases.3.vdd"), 5, 0);
    assert_string_equal(json_text_at(root, "cases.4.status"), "error");
    assert_string_equal(json_text_at(root, "cases.5.status"), "failed");
    assert_near(json_number_at(root, "cases.5.failures.0.line"), 4, 0);
    assert_near(json_number_at(root, "cases.5.failures.0.at_ns"), 1e9, 0);
    assert_string_equal(json_text_at(root, "cases.5.failures.0.actual"), "1");
    assert_true(file_exists(scratch_path(json_text_at(root, "cases.5.files.0"))));
}

TEST(junit_has_a_test_case_for_each_combination)
{
    make_folder();
    run_segsim("run mixed --junit r.xml");
    assert_string_equal(xpath("r.xml", "count(//testcase)"), "6");
    assert_string_equal(xpath("r.xml", "//testcase[2]/@name"), "Matrix (vk0192, 5 V)");
    assert_string_equal(xpath("r.xml", "//testcase[error]/@classname"), "mixed/b.yaml");
    assert_string_equal(xpath("r.xml", "//failure/@message"),
                        "mixed/sub/c.yml:4:25: at 1 s: pin /IRQ: expected 0; actual 1");
}

TEST(tap_numbers_the_cases_and_ends_with_its_plan)
{
    make_folder();
    const char *out = run_segsim("run mixed --tap").out;
    assert_contains(out, "TAP version 13\nok 1 - mixed/a.yaml: Matrix (vk0192, 3 V)\n");
    assert_contains(out, "\nnot ok 5 - mixed/b.yaml");
    assert_contains(out, "\nnot ok 6 - mixed/sub/c.yml");
    assert_string_equal(strstr(out, "\n1.."), "\n1..6\n");
}

TEST(a_name_stays_text_in_every_report)
{
    scratch_file("odd.yaml", "name: \"<a> & \\\"b\\\" \\e[2J\\nok 9 # TODO\"\n" FAILS);
    assert_lacks(run_segsim("run odd.yaml --junit r.xml").out, "\033");
    assert_contains(xpath("r.xml", "//testcase/@name"), "<a> & \"b\"");
    const char *tap = run_segsim("run odd.yaml --tap").out;
    assert_lacks(tap, "\nok");
    assert_lacks(tap, "# TODO");
    assert_contains(json_text_at(run_json(run_segsim("run odd.yaml --json")), "cases.0.name"),
                    "<a>");
}

TEST(results_and_their_order_do_not_depend_on_the_jobs)
{
    make_folder();
    static const char *const forms[] = {"", "--tap", "--json", "--junit -"};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        const char *line = text_of("run mixed '%s' %s", source_path("scenarios"), forms[i]);
        struct run one = run_segsim("%s -j 1", line);
        struct run many = run_segsim("%s -j 7", line);
        assert_string_equal(one.out, many.out);
        assert_string_equal(one.err, many.err);
    }
}

TEST(shards_share_out_every_case_once)
{
    const char *library = source_path("scenarios/vkl076");
    const char *names = "grep '^ok' | cut -d ' ' -f 3- | sort";
    struct run whole = run_segsim("run '%s' --tap | %s", library, names);
    struct run shares = run_shell(
        "for k in 1 2 3; do \"$SEGSIM\" run '%s' --tap --shard $k/3; done | %s", library, names);
    assert_contains(whole.out, "start-up");
    assert_string_equal(shares.out, whole.out);
    scratch_file("pass.yaml", PASSES);
    assert_int_equal(run_segsim("run pass.yaml --shard 2/2").status, 0);
}

TEST(junit_never_replaces_an_input)
{
    run_shell("cp '%s' glass.csv", source_path("scenarios/examples/panels/six-digit.csv"));
    scratch_file("pass.yaml", PASSES "panel: glass.csv");
    assert_int_equal(run_segsim("run pass.yaml --junit ./pass.yaml").status, 2);
    assert_int_equal(run_segsim("run pass.yaml --junit glass.csv").status, 2);
    assert_int_equal(run_segsim("run pass.yaml").status, 0);
}

TEST(a_panel_file_caught_by_a_pattern_is_passed_over)
{
    scratch_file("glob.panel.yaml", "table: glass.csv\n");
    scratch_file("glob.yaml", "chip: vk0256\nsteps: [wait: 1s]\n");
    assert_int_equal(run_segsim("run glob*.yaml").status, 0);
    struct run run = run_segsim("run glob.panel.yaml");
    assert_int_equal(run.status, 2);
    assert_contains(run.err, "panel");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_status_tells_a_pass_from_a_failure_from_bad_input),
        cmocka_unit_test(a_broken_file_does_not_hide_the_others),
        cmocka_unit_test(finding_nothing_to_run_is_an_error),
        cmocka_unit_test(wrong_options_are_refused_before_anything_runs),
        cmocka_unit_test(a_filter_looks_at_the_path_the_name_and_the_combination),
        cmocka_unit_test(json_has_each_case),
        cmocka_unit_test(junit_has_a_test_case_for_each_combination),
        cmocka_unit_test(tap_numbers_the_cases_and_ends_with_its_plan),
        cmocka_unit_test(a_name_stays_text_in_every_report),
        cmocka_unit_test(results_and_their_order_do_not_depend_on_the_jobs),
        cmocka_unit_test(shards_share_out_every_case_once),
        cmocka_unit_test(junit_never_replaces_an_input),
        cmocka_unit_test(a_panel_file_caught_by_a_pattern_is_passed_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
