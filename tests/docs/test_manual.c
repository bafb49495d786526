/* The README and the manual, held against the product. */
#include <config.h>
#include <glob.h>

#include "chips/assumptions.h"
#include "tests/support/files.h"
#include "tests/support/run.h"
#include "tests/support/test.h"

static void for_each_page(void (*visit)(const char *path))
{
    glob_t pages;
    assert_int_equal(glob(source_path("README.md"), 0, NULL, &pages), 0);
    assert_int_equal(glob(source_path("docs/*.md"), GLOB_APPEND, NULL, &pages), 0);
    for (size_t i = 0; i < pages.gl_pathc; i++)
        visit(text_of("%s", pages.gl_pathv[i]));
    globfree(&pages);
}

static bool needs_a_missing_feature(const char *script)
{
    bool draws = strstr(script, "--png") || strstr(script, "--gif") || strstr(script, "--waves") ||
                 strstr(script, "--update");
    return (draws && !HAVE_DRAW) ||
           (strstr(script, "segsim-avr") && (!file_exists(build_path("segsim-avr")) ||
                                             run_shell("command -v avr-gcc || false").status != 0));
}

static int blocks_run;

static void run_blocks(const char *path)
{
    run_shell("rm -rf page && mkdir page && cp -R \"$SEGSIM_SOURCE\"/scenarios page/");
    const char *at = file_text(path, NULL);
    while ((at = strstr(at, "```sh\n"))) {
        at += strlen("```sh\n");
        const char *script = text_of("%.*s", (int)(strstr(at, "```") - at), at);
        if (needs_a_missing_feature(script))
            continue;
        /* "! COMMAND" is one that fails its check; `sh -e` would let any status by. */
        scratch_file("block.sh", script);
        struct run run = run_shell(
            "sed -i 's/^! \\(.*\\)/status=0; \\1 || status=$?; [ $status = 1 ]/' block.sh && "
            "cd page && PATH=\"$SEGSIM_BUILD:$PATH\" sh -e ../block.sh");
        if (run.status != 0)
            fail_msg("%s:\n%s\nended with status %d:\n%s", path, script, run.status, run.err);
        blocks_run++;
    }
}

TEST(every_command_shown_runs)
{
    for_each_page(run_blocks);
    assert_true(blocks_run > 5);
}

static void follow_links(const char *path)
{
    const char *folder = text_of("%.*s", (int)(strrchr(path, '/') - path), path);
    for (const char *at = file_text(path, NULL); (at = strstr(at, "]("));) {
        at += 2;
        const char *target = text_of("%.*s", (int)strcspn(at, ")#"), at);
        if (!strchr(target, ':') && !file_exists(text_of("%s/%s", folder, target)))
            fail_msg("%s links to %s, which is not there", path, target);
    }
    if (strstr(path, "/docs/"))
        assert_contains(file_text(source_path("README.md"), NULL),
                        text_of("(docs%s)", strrchr(path, '/')));
}

TEST(every_link_leads_somewhere_and_the_readme_lists_every_page)
{
    for_each_page(follow_links);
}

TEST(the_findings_page_has_every_code_under_its_severity_and_no_other)
{
    static const char *const headings[] = {"## Notes", "## Warnings", "## Errors"};
    const char *page = file_text(source_path("docs/findings.md"), NULL);
    for (int i = 0; i < FINDING_CODE_COUNT; i++) {
        enum finding_code code = (enum finding_code)i;
        const char *section = strstr(page, headings[finding_severity(code)]);
        assert_non_null(section);
        assert_contains(text_of("%.*s", (int)(strstr(section, "\n## ") - section), section),
                        text_of("\n| `%s` | ", finding_code_name(code)));
    }
    int rows = 0;
    for (const char *at = page; (at = strstr(at + 1, "\n| `"));)
        rows++;
    assert_int_equal(rows, FINDING_CODE_COUNT);
}

TEST(the_chips_page_has_every_assumption)
{
    const char *page = file_text(source_path("docs/chips.md"), NULL);
    for (int i = ASSUME_NOTHING + 1; i < ASSUMPTION_COUNT; i++) {
        const char *text = assumption_text((enum assumption)i);
        assert_contains(page, text_of("%.*s |", (int)strlen(text) - 2, text + 1));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_shown_runs),
        cmocka_unit_test(every_link_leads_somewhere_and_the_readme_lists_every_page),
        cmocka_unit_test(the_findings_page_has_every_code_under_its_severity_and_no_other),
        cmocka_unit_test(the_chips_page_has_every_assumption),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
