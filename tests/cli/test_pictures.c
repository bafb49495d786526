/* --png and --gif on a replay. */
#include <gif_lib.h>

#include "render/draw/picture.h"
#include "tests/support/files.h"
#include "tests/support/run.h"
#include "tests/support/test.h"

#define REPLAY "replay c.vcd --chip ht1621 --panel g.yaml --picture-width 100 "

/* One black square on white, lit at 1 s by the capture's last frame. */
static void write_inputs(void)
{
    static const char *const frames[] = {"1010000000000", "100000000010001010010000000110",
                                         "1010000001000"};
    scratch_file(
        "a.svg",
        "<svg viewBox='0 0 9 9'><rect data-seg='0' data-com='0' width='9' height='9'/></svg>");
    scratch_file(
        "g.yaml",
        "artwork: a.svg\nglass: {volts: 3.3}\ncolours: {background: FFF, segments: '000'}");
    FILE *vcd = fopen(scratch_path("c.vcd"), "w");
    fputs("$timescale 1us $end $var wire 1 c CS $end $var wire 1 w WR $end $var wire 1 d DATA $end "
          "$enddefinitions $end\n#0 1c 1w 1d\n",
          vcd);
    for (int frame = 0; frame < 3; frame++) {
        int us = frame < 2 ? 100 + 1000 * frame : 1000000;
        fprintf(vcd, "#%d 0c\n", us);
        for (const char *bit = frames[frame]; *bit; bit++, us += 10)
            fprintf(vcd, "#%d 0w %cd\n#%d 1w\n", us + 5, *bit, us + 10);
        fprintf(vcd, "#%d 1c\n", us + 5);
    }
    fclose(vcd);
}

static int brightness_after(const char *options)
{
    write_inputs();
    assert_int_equal(run_segsim(REPLAY "--png p.png %s", options).status, 0);
    struct image image;
    struct error error;
    assert_true(image_read_png(&image, scratch_path("p.png"), &error));
    int brightness = (int)(image.pixels[image.height / 2 * image.width + image.width / 2] & 0xFF);
    image_free(&image);
    return brightness;
}

TEST(a_capture_that_ends_on_its_last_write_shows_that_write)
{
    assert_in_range(brightness_after(""), 0, 30);
}

TEST(a_moment_shows_the_crystal_part_way)
{
    assert_in_range(brightness_after("--at 0.9s"), 220, 255);
    assert_in_range(brightness_after("--at 1.04s"), 60, 190);
    assert_in_range(brightness_after("--at 1.5s"), 0, 30);
}

TEST(too_low_a_vlcd_looks_washed_out_and_too_high_a_supply_ghosts)
{
    assert_in_range(brightness_after("--vlcd 2.4V"), 110, 200);
    assert_in_range(brightness_after("--vdd 5V --at 0.9s"), 30, 140);
}

TEST(a_gif_runs_in_real_time_and_spends_no_frames_on_a_still_glass)
{
    write_inputs();
    assert_int_equal(run_segsim(REPLAY "--gif p.gif --until 60s").status, 0);
    int status, hundredths = 0;
    GifFileType *gif = DGifOpenFileName(scratch_path("p.gif"), &status);
    assert_int_equal(DGifSlurp(gif), GIF_OK);
    for (int frame = 0; frame < gif->ImageCount; frame++) {
        GraphicsControlBlock control;
        DGifSavedExtensionToGCB(gif, frame, &control);
        hundredths += control.DelayTime;
    }
    assert_in_range(gif->ImageCount, 4, 16);
    assert_near(hundredths, 6100, 4); /* the last picture stays for a second more */
    DGifCloseFile(gif, &status);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_capture_that_ends_on_its_last_write_shows_that_write),
        cmocka_unit_test(a_moment_shows_the_crystal_part_way),
        cmocka_unit_test(too_low_a_vlcd_looks_washed_out_and_too_high_a_supply_ghosts),
        cmocka_unit_test(a_gif_runs_in_real_time_and_spends_no_frames_on_a_still_glass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
