#include "sim/findings.h"
#include "tests/support/test.h"

TEST(repeats_fold_and_keep_the_first_message)
{
    struct findings findings = {0};
    for (int i = 1; i <= 3; i++)
        findings_add(&findings, FINDING_PARTIAL_FRAME, 0, i, "number %d", i);
    assert_int_equal(findings.count, 1);
    assert_int_equal(findings.items[0].count, 3);
    assert_int_equal(findings.items[0].first_ps, 1);
    assert_string_equal(findings.items[0].message, "number 1");
}

TEST(a_flood_of_variants_loses_no_code_and_no_count)
{
    struct findings findings = {0};
    for (int code = 0; code < FINDING_CODE_COUNT; code++)
        for (int variant = 0; variant < 256; variant++)
            findings_add(&findings, (enum finding_code)code, variant, 0, "x");
    assert_in_range(findings.count, 1, FINDINGS_CAPACITY);
    for (int code = 0; code < FINDING_CODE_COUNT; code++)
        assert_int_equal(findings_count(&findings, (enum finding_code)code), 256);
}

TEST(errors_sort_before_earlier_notes)
{
    struct findings findings = {0};
    findings_add(&findings, FINDING_WDT_TIMEOUT, 0, 1, "x");
    findings_add(&findings, FINDING_TEST_MODE, 0, 2, "x");
    findings_add(&findings, FINDING_TIMING, 0, 3, "x");
    findings_sort(&findings);
    assert_int_equal(findings.items[0].code, FINDING_TIMING);
    assert_int_equal(findings.items[2].code, FINDING_WDT_TIMEOUT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repeats_fold_and_keep_the_first_message),
        cmocka_unit_test(a_flood_of_variants_loses_no_code_and_no_count),
        cmocka_unit_test(errors_sort_before_earlier_notes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
