#include "render/glass/text_file.h"
#include "render/glass/yaml_tree.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

static const char *refused(const char *text)
{
    struct error error;
    assert_null(yaml_tree_parse(text, "f.yaml", &error));
    return text_of("%s", error.message);
}

TEST(scalars_stay_text_and_know_their_place)
{
    struct error error;
    struct yaml_tree *tree =
        yaml_tree_parse("a: 0010\nb:\n  - off\n  - '~'\nc:\n", "f.yaml", &error);
    const struct node *root = yaml_tree_root(tree), *list = node_get(root, "b");
    assert_string_equal(node_get(root, "a")->text, "0010");
    assert_int_equal(node_length(list), 2);
    assert_string_equal(node_at(list, 0)->text, "off");
    assert_int_equal(node_at(list, 1)->line, 4);
    assert_int_equal(node_at(list, 1)->column, 5);
    assert_false(node_is_null(node_at(list, 1)));
    assert_true(node_is_null(node_get(root, "c")));
    assert_null(node_get(root, "d"));
    yaml_tree_free(tree);
}

TEST(an_alias_stands_for_its_anchor)
{
    struct error error;
    struct yaml_tree *tree = yaml_tree_parse("a: &x [1, 2]\nb: *x\n", "f.yaml", &error);
    assert_string_equal(node_at(node_get(yaml_tree_root(tree), "b"), 1)->text, "2");
    yaml_tree_free(tree);
}

TEST(each_fault_is_refused_at_its_line)
{
    assert_contains(refused("a: 1\nb: 2\na: 3\n"), "f.yaml:3: 'a' is given twice, first on line 1");
    assert_contains(refused("a: 1\n---\nb: 2\n"), "f.yaml:2: a second document");
    assert_contains(refused("a: 1\n[b]: 2\n"), "f.yaml:2: a key must be plain text");
    assert_contains(refused("a: &x [*x]\n"), "f.yaml:1: no anchor &x");
    assert_contains(refused("a:\n\tb: 1\n"), "indent with spaces");
    assert_contains(refused("a:\u00A01\nb: 2\n"), "no-break spaces");
    assert_contains(refused("a: [1,\nb: 2\n"), "from line 1");
    assert_contains(refused("a: 1\nb: \1\n"), "f.yaml:2: control characters");
    assert_contains(refused("a: \"x\\0y\"\n"), "zero byte");
}

TEST(depth_and_alias_expansion_are_limited)
{
    char deep[200] = "";
    memset(deep, '[', sizeof deep - 1);
    assert_contains(refused(deep), "nested more than 32 deep");
    const char *wide = "- &a0 [x, x]\n", *tall = "- &a0 [x]\n";
    for (int i = 1; i < 40; i++) {
        wide = text_of("%s- &a%d [*a%d, *a%d, *a%d]\n", wide, i, i - 1, i - 1, i - 1);
        tall = text_of("%s- &a%d [*a%d]\n", tall, i, i - 1);
    }
    assert_contains(refused(wide), "aliases expanded");
    assert_contains(refused(tall), "aliases expanded");
}

TEST(an_unknown_key_gets_the_nearest_name)
{
    static const char *const known[] = {"volts", "duty", NULL};
    struct error error;
    struct yaml_tree *tree = yaml_tree_parse("duty: 1\nvolt: 3\n", "f.yaml", &error);
    assert_false(node_check_keys(yaml_tree_root(tree), known, "glass", &error));
    assert_contains(error.message, "f.yaml:2: unknown key 'volt' in glass; did you mean 'volts'?");
    yaml_tree_free(tree);
}

TEST(values_are_read_as_their_key_asks)
{
    struct error error;
    struct yaml_tree *tree =
        yaml_tree_parse("[010, 0x1F, 0b11, 0x-1, 99, Yes, 2 ms]", "f.yaml", &error);
    const struct node **items = yaml_tree_root(tree)->items;
    const int expected[] = {10, 31, 3};
    int number;
    for (int i = 0; i < 3; i++) {
        assert_true(node_integer(items[i], "n", -50, 50, &number, &error));
        assert_int_equal(number, expected[i]);
    }
    assert_false(node_integer(items[3], "n", -50, 50, &number, &error));
    assert_false(node_integer(items[4], "n", -50, 50, &number, &error));
    assert_contains(error.message, "f.yaml:1: n is '99'; give a whole number from -50 to 50");
    bool flag = false;
    assert_true(node_boolean(items[5], "b", &flag, &error) && flag);
    assert_false(node_boolean(items[4], "b", &flag, &error));
    int64_t ps;
    assert_true(node_quantity(items[6], "t", QUANTITY_TIME, &ps, &error));
    assert_int_equal(ps, 2 * PS_PER_MS);
    yaml_tree_free(tree);
}

TEST(a_file_saved_as_utf16_reads_the_same)
{
    struct error error;
    const char *path = scratch_bytes("f.yaml",
                                     "\xFF\xFE"
                                     "a\0:\0 \0\xB0\0\r\0\n\0",
                                     14);
    struct text_file file;
    assert_true(text_file_read_bytes(&file, path, TREE_MOST_BYTES, &error) &&
                text_file_decode(&file, path, &error));
    struct yaml_tree *tree = yaml_tree_parse(file.text, path, &error);
    free(file.text);
    assert_non_null(tree);
    assert_string_equal(node_get(yaml_tree_root(tree), "a")->text, "°");
    yaml_tree_free(tree);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scalars_stay_text_and_know_their_place),
        cmocka_unit_test(an_alias_stands_for_its_anchor),
        cmocka_unit_test(each_fault_is_refused_at_its_line),
        cmocka_unit_test(depth_and_alias_expansion_are_limited),
        cmocka_unit_test(an_unknown_key_gets_the_nearest_name),
        cmocka_unit_test(values_are_read_as_their_key_asks),
        cmocka_unit_test(a_file_saved_as_utf16_reads_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
