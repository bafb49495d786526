/* `finding` and `no-finding`: what a report of the run so far would say. */
#include <limits.h>
#include <string.h>

#include "scenarios/runner/values.h"
#include "sim/names.h"
#include "sim/text.h"

const char *const finding_keys[] = {"code", "says", "count", NULL};

struct wanted_finding {
    enum finding_code code;
    const struct node *says; /* a phrase, a list of them, or NULL */
    int count;               /* 0 for any */
};

static bool read_code(const struct node *node, enum finding_code *code, struct error *error)
{
    if (!value_text(node, "a finding", "timing", error))
        return false;
    return finding_code_parse(node->text, code, error) || node_blame(node, error);
}

static bool read_wanted(const struct node *node, struct wanted_finding *wanted, struct error *error)
{
    *wanted = (struct wanted_finding){.says = node_get(node, "says")};
    if (node->kind != NODE_MAP)
        return read_code(node, &wanted->code, error);
    if (!node_check_keys(node, finding_keys, "a finding", error) ||
        !value_needed(node, "code", "the finding", error))
        return false;
    for (int i = 0; i < node_length(wanted->says); i++)
        if (!value_text(node_at(wanted->says, i), "says", "\"ninth bit\"", error))
            return false;
    return read_code(node_get(node, "code"), &wanted->code, error) &&
           node_integer(node_get(node, "count"), "count", 1, INT_MAX, &wanted->count, error);
}

static bool says_all(const struct finding *finding, const struct node *says)
{
    for (int i = 0; i < node_length(says); i++)
        if (!strstr(finding->message, node_at(says, i)->text))
            return false;
    return true;
}

static void report(struct run *run, const struct node *node, enum finding_code code,
                   const char *expected, const char *actual)
{
    char subject[48] = "";
    text_append(subject, sizeof subject, "finding %s", finding_code_name(code));
    run_mismatch(run, node, subject, expected, actual);
}

static void check_wanted(struct run *run, const struct node *node,
                         const struct wanted_finding *wanted, const struct findings *findings)
{
    int64_t count = 0;
    const char *other = "none";
    for (int i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        if (finding->code == wanted->code && says_all(finding, wanted->says))
            count += finding->count;
        else if (finding->code == wanted->code)
            other = finding->message;
    }
    run->expected_codes |= UINT64_C(1) << wanted->code;
    if (wanted->count ? count == wanted->count : count > 0)
        return;
    char expected[400] = "";
    text_append(expected, sizeof expected, "%s",
                wanted->count ? decimal_text(wanted->count, 1, 0, "").s : "one or more");
    for (int i = 0; i < node_length(wanted->says); i++)
        text_append(expected, sizeof expected, "%s \"%s\"", i ? " and" : ", saying",
                    node_at(wanted->says, i)->text);
    report(run, node, wanted->code, expected, count ? decimal_text(count, 1, 0, "").s : other);
}

static bool begin(struct run *run, const struct node *node)
{
    if (node_length(node) == 0)
        return NODE_FAIL(node, run->error,
                         "the list of findings is empty; for none at all, write 'no-finding: any'");
    if (run->board)
        run_diagnose(run, &run->result->findings);
    return true;
}

bool expect_finding(struct run *run, const struct node *node)
{
    if (!begin(run, node))
        return false;
    for (int i = 0; i < node_length(node); i++) {
        struct wanted_finding wanted;
        if (!read_wanted(node_at(node, i), &wanted, run->error))
            return false;
        if (run->board)
            check_wanted(run, node_at(node, i), &wanted, &run->result->findings);
    }
    return true;
}

bool expect_no_finding(struct run *run, const struct node *node)
{
    if (!begin(run, node))
        return false;
    bool any = name_equal(node->text, "any");
    uint64_t unwanted = any ? UINT64_MAX : 0;
    for (int i = 0; !any && i < node_length(node); i++) {
        enum finding_code code;
        if (!read_code(node_at(node, i), &code, run->error))
            return false;
        unwanted |= UINT64_C(1) << code;
    }
    for (int i = 0; run->board && i < run->result->findings.count; i++) {
        const struct finding *finding = &run->result->findings.items[i];
        if (unwanted >> finding->code & 1)
            report(run, node, finding->code, "none", finding->message);
        unwanted &= ~(UINT64_C(1) << finding->code);
    }
    return true;
}
