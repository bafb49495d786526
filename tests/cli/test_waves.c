#include <libxml/parser.h>

#include "render/draw/pen.h"
#include "render/draw/picture.h"
#include "tests/support/files.h"
#include "tests/support/run.h"
#include "tests/support/test.h"
#include "tests/window/capture.h"

#define REPLAY "replay run.vcd --chip vk0256 "

static struct image picture(const char *name)
{
    struct image image;
    struct error error;
    if (!image_read_png(&image, scratch_path(name), &error))
        fail_msg("%s", error.message);
    return image;
}

static int pixels_of(const char *name, uint32_t colour)
{
    struct image image = picture(name);
    int count = 0;
    for (int i = 0; i < image.width * image.height; i++)
        count += (image.pixels[i] & 0xFFFFFF) == colour;
    image_free(&image);
    return count;
}

/* The distinct heights at which a colour runs level for a while, right of the labels. */
static int levels_of(const char *name, uint32_t colour)
{
    struct image image = picture(name);
    int levels = 0;
    bool before = false;
    for (int y = 0; y < image.height; y++) {
        int longest = 0;
        for (int x = image.width / 6, length = 0; x < image.width; x++) {
            length = (image.pixels[y * image.width + x] & 0xFFFFFF) == colour ? length + 1 : 0;
            longest = length > longest ? length : longest;
        }
        levels += longest > 30 && !before;
        before = longest > 30;
    }
    image_free(&image);
    return levels;
}

TEST(a_lit_and_a_dark_segment_have_the_textbook_levels_at_a_quarter_bias)
{
    scratch_capture("run.vcd", 4000);
    assert_int_equal(run_segsim(REPLAY "--waves on.png --waves-segments SEG0.COM0").status, 0);
    assert_int_equal(levels_of("on.png", theme_light.com), 4);    /* 0, 1/4, 3/4, 1 */
    assert_int_equal(levels_of("on.png", theme_light.seg), 3);    /* 0, 1/2, 1 */
    assert_int_equal(levels_of("on.png", theme_light.across), 4); /* 1 and 1/4, each way */
    assert_int_equal(run_segsim(REPLAY "--waves off.png --waves-segments ' seg9.com0 ,'").status,
                     0);
    assert_int_equal(levels_of("off.png", theme_light.seg), 1);
    assert_int_equal(run_segsim(REPLAY "--waves both.PNG").status, 0);
    assert_int_equal(levels_of("both.PNG", theme_light.across), 8);
}

TEST(the_default_shows_the_first_fault_and_a_frame_or_span_overrides_it)
{
    uint32_t red = theme_light.severity[SEVERITY_ERROR];
    scratch_capture("run.vcd", 4000);
    assert_int_equal(run_segsim("check run.vcd --chip vk0256 --waves good.png").status, 0);
    assert_int_equal(pixels_of("good.png", red), 0);
    scratch_capture("run.vcd", 1000);
    assert_int_equal(run_segsim("check run.vcd --chip vk0256 --waves bad.png").status, 1);
    assert_true(pixels_of("bad.png", red) > 500);
    assert_int_equal(run_segsim(REPLAY "--waves first.png --waves-frame 1").status, 0);
    assert_int_equal(pixels_of("first.png", red), 0);
    assert_int_equal(run_segsim(REPLAY "--waves in.png --waves-from 1.99s --waves-to 2.02s").status,
                     0);
    assert_true(pixels_of("in.png", red) > 500);
    assert_int_equal(run_segsim(REPLAY "--waves out.png --waves-from 2.5s").status, 0);
    assert_int_equal(pixels_of("out.png", red), 0);
}

TEST(preview_draws_a_span_that_goes_past_its_last_frame)
{
    struct run run =
        run_segsim("preview --chip vk1024b --on SEG19.COM0 --waves p.png --waves-from 1s "
                   "--waves-to 1.04s --duty 1/4 --waves-segments SEG19.COM0");
    assert_int_equal(run.status, 0);
    assert_int_equal(levels_of("p.png", theme_light.com), 4); /* 0, 1/3, 2/3, 1 */
}

TEST(svg_is_well_formed_whatever_a_segment_is_called)
{
    scratch_file("odd.csv", ",SEG0,SEG1\nCOM0,<b>&amp,X\nCOM1,Y,Z\n");
    assert_int_equal(run_segsim("preview odd.csv --chip vk0256 --waves w.svg").status, 0);
    xmlDoc *document = xmlReadFile(scratch_path("w.svg"), NULL, XML_PARSE_NONET);
    assert_non_null(document);
    assert_string_equal((const char *)xmlDocGetRootElement(document)->name, "svg");
    xmlFreeDoc(document);
    assert_lacks(file_text(scratch_path("w.svg"), NULL), "<image");
}

TEST(wrong_options_say_what_to_do_and_leave_an_old_picture_alone)
{
    static const char *const cases[][2] = {
        {"--waves old.jpg", "end it in .png or .svg"},
        {"--waves-from 1s", "needs --waves FILE"},
        {"--waves old.png --waves-from 2s --waves-to 1s", "is not after --waves-from"},
        {"--waves old.png --waves-from 9s", "the run goes from 0 s to 3 s"},
        {"--waves old.png --waves-frame 99", "there is no frame 99"},
        {"--waves old.png --waves-frame 1 --waves-to 1s", "either a frame"},
        {"--waves old.png --waves-to 5", "no unit of time"},
        {"--waves old.png --waves-segments SEG99.COM0", "--waves-segments: "},
        {"--waves no/such/folder.png", "no/such/folder.png"},
    };
    scratch_capture("run.vcd", 4000);
    scratch_file("old.png", "old");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct run run = run_segsim(REPLAY "%s", cases[i][0]);
        assert_int_equal(run.status, 2);
        assert_contains(run.err, cases[i][1]);
        assert_string_equal(file_text(scratch_path("old.png"), NULL), "old");
    }
}

TEST(the_picture_never_replaces_an_input)
{
    scratch_capture("run.svg", 4000);
    assert_int_equal(run_segsim("replay run.svg --chip vk0256 --waves ./run.svg").status, 2);
    assert_contains(file_text(scratch_path("run.svg"), NULL), "$enddefinitions");
}

TEST(a_capture_with_no_frame_still_gets_a_picture)
{
    scratch_file("run.vcd",
                 "$timescale 1us $end $var wire 1 c CS $end $var wire 1 w WR $end "
                 "$var wire 1 d DATA $end $enddefinitions $end #0 1c 1w 1d #10 0w #20 1w #30\n");
    assert_int_equal(run_segsim(REPLAY "--waves none.png").status, 0);
    assert_int_equal(levels_of("none.png", theme_light.bus), 4); /* /WR has two */
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_lit_and_a_dark_segment_have_the_textbook_levels_at_a_quarter_bias),
        cmocka_unit_test(the_default_shows_the_first_fault_and_a_frame_or_span_overrides_it),
        cmocka_unit_test(preview_draws_a_span_that_goes_past_its_last_frame),
        cmocka_unit_test(svg_is_well_formed_whatever_a_segment_is_called),
        cmocka_unit_test(wrong_options_say_what_to_do_and_leave_an_old_picture_alone),
        cmocka_unit_test(the_picture_never_replaces_an_input),
        cmocka_unit_test(a_capture_with_no_frame_still_gets_a_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
