/* Golden pictures notice any one segment, and nothing that differs between machines. */
#include "render/draw/open.h"
#include "scenarios/runner/golden.h"
#include "tests/scenarios/trial.h"

#define SHOW(text) "command: [BIAS 1/3, SYS EN, LCD ON], show: '" text "', "

static const struct scenario_options update = {.update_pictures = true};

TEST(update_writes_only_what_is_missing_or_differs)
{
    static const char eight[] = SHOW("8") "expect: {picture: new/a.png}";
    static const char nine[] = SHOW("9") "expect: {picture: new/a.png}";
    assert_contains(failing(timer_head(), eight)->actual, "--update");
    assert_int_equal(trial_with(timer_head(), eight, &update)->result.pictures_updated, 1);
    assert_int_equal(trial_with(timer_head(), eight, &update)->result.pictures_updated, 0);
    passing(timer_head(), eight);
    assert_string_equal(failing(timer_head(), nine)->actual, "differs in 4E");
    assert_int_equal(trial_with(timer_head(), nine, &update)->result.pictures_updated, 1);
    passing(timer_head(), nine);
}

TEST(update_does_not_bless_a_step_that_fails_or_contradict_itself)
{
    const struct trial *trial =
        trial_with(timer_head(), SHOW("8") "expect: {picture: b.png, text: 9}", &update);
    assert_int_equal(trial->result.outcome, OUTCOME_FAILED);
    assert_false(file_exists(scratch_path("b.png")));
    trial = trial_with(timer_head(),
                       SHOW("8") "expect: {picture: b.png}, show: 9, expect: {picture: b.png}",
                       &update);
    assert_int_equal(trial->result.outcome, OUTCOME_FAILED);
}

TEST(a_golden_shows_lost_contrast)
{
    trial_with(timer_head(), SHOW("1") "expect: {picture: c.png}", &update);
    failing(timer_head(), SHOW("1") "power: {vlcd: 2.5}, expect: {picture: c.png}");
}

TEST(a_golden_that_is_no_picture_is_an_error)
{
    scratch_file("d.png", "text");
    assert_int_equal(trial_of(timer_head(), "expect: {picture: d.png}")->result.outcome,
                     OUTCOME_BROKEN);
}

/* As another rasteriser might: each pixel takes in a part of its four neighbours. */
static void soften(struct image *image)
{
    size_t size = sizeof *image->pixels * image->width * image->height;
    uint32_t *sharp = malloc(size);
    assert_non_null(sharp);
    memcpy(sharp, image->pixels, size);
    for (int i = image->width; i < image->width * (image->height - 1); i++) {
        const int around[] = {i, i, i, i, i - 1, i + 1, i - image->width, i + image->width};
        image->pixels[i] = 0xFF000000;
        for (int shift = 0; shift < 24; shift += 8) {
            uint32_t sum = 0;
            for (size_t j = 0; j < COUNT_OF(around); j++)
                sum += sharp[around[j]] >> shift & 0xFF;
            image->pixels[i] |= sum / 8 << shift;
        }
    }
    free(sharp);
}

/* Every other segment is lit in the golden; the glass then shows the same, and the opposite. */
static void check_panel(const char *path)
{
    struct error error;
    struct panel *panel = panel_open(path, NULL, &error);
    assert_non_null(panel);
    struct picture picture = {.driven = true,
                              .commons = panel->part.commons,
                              .bias = panel->part.commons > 4 ? 4 : 3,
                              .vop_mv = 3300};
    for (int com = 0; com < MOST_COMMONS; com++)
        picture.on.rows[com] = UINT64_C(0x555555555555) << com % 2;
    struct image golden;
    assert_true(golden_draw(&golden, panel, &picture, &error));
    soften(&golden);
    for (int opposite = 0; opposite < 2; opposite++) {
        struct image actual;
        struct segment_map differing = {{0}};
        assert_true(golden_draw(&actual, panel, &picture, &error));
        assert_true(golden_compare(&actual, &golden, panel, &picture, &differing, &error));
        for (int com = 0; com < MOST_COMMONS; com++) {
            assert_int_equal(differing.rows[com], opposite ? panel->visible.rows[com] : 0);
            picture.on.rows[com] = ~picture.on.rows[com];
        }
        image_free(&actual);
    }
    image_free(&golden);
    panel_free(panel);
}

TEST(every_segment_counts_and_smoothing_does_not)
{
    static const char *const names[] = {"six-digit.csv", "kitchen-timer.panel.yaml",
                                        "thermostat.panel.yaml", "energy-meter.panel.yaml"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        check_panel(source_path(text_of("scenarios/examples/panels/%s", names[i])));
}

static const char *artwork(const char *name, const char *font)
{
    return scratch_file(
        name,
        text_of("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 900 300' font-family='%s'>"
                "<rect data-seg='0' data-com='0' x='10' y='20' width='800' height='1'/>"
                "<rect data-seg='1' data-com='0' x='10' y='40' width='800' height='1'/>"
                "<text data-seg='0' data-com='1' x='99' y='200' font-size='90'>kWh</text>"
                "<text x='500' y='200' font-size='90'>printed</text></svg>",
                font));
}

TEST(hairlines_and_lettering_count_too)
{
    check_panel(artwork("thin.svg", "serif"));
}

TEST(the_font_makes_no_difference)
{
    static const char steps[] =
        "command: [SYS EN, LCD ON], write: {fill: F}, expect: {picture: e.png}";
    trial_with(text_of("chip: vk0256\npanel: %s", artwork("a.svg", "serif")), steps, &update);
    passing(text_of("chip: vk0256\npanel: %s", artwork("b.svg", "monospace")), steps);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(update_writes_only_what_is_missing_or_differs),
        cmocka_unit_test(update_does_not_bless_a_step_that_fails_or_contradict_itself),
        cmocka_unit_test(a_golden_shows_lost_contrast),
        cmocka_unit_test(a_golden_that_is_no_picture_is_an_error),
        cmocka_unit_test(every_segment_counts_and_smoothing_does_not),
        cmocka_unit_test(hairlines_and_lettering_count_too),
        cmocka_unit_test(the_font_makes_no_difference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
