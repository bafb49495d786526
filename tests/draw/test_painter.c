#include <gif_lib.h>

#include "render/draw/painter.h"
#include "render/draw/picture.h"
#include "tests/draw/svg.h"

static struct darkness darkness_of(const struct segment_map *lit)
{
    struct darkness darkness;
    for (int com = 0; com < MOST_COMMONS; com++)
        for (int seg = 0; seg < MOST_SEGMENTS; seg++)
            darkness.at[com][seg] = segment_map_has(lit, seg, com) ? 0.9F : 0.08F;
    return darkness;
}

static struct image draw(const struct panel *panel, struct segment_map lit, bool plain)
{
    struct darkness darkness = darkness_of(&lit);
    struct image image;
    struct error error;
    bool drawn =
        image_of_glass(&image, panel, &darkness, (struct picture_options){0, plain}, &error);
    assert_string_equal(drawn ? "" : error.message, "");
    return image;
}

/* The green of the pixel at a point of svg.h's page, which the bezel surrounds evenly. */
static int green_at(const struct image *image, double x, double y)
{
    double scale = (image->width - image->height) / 50.0;
    int column = (int)(image->width / 2.0 + (x - 50) * scale);
    int row = (int)(image->height / 2.0 + (y - 25) * scale);
    return (int)(image->pixels[row * image->width + column] >> 8 & 0xFF);
}

#define assert_dark(image, x, y) assert_in_range(green_at(image, x, y), 0, 40)
#define assert_faint(image, x, y) assert_in_range(green_at(image, x, y), 225, 250)
#define assert_clear(image, x, y) assert_int_equal(green_at(image, x, y), 255)

TEST(shapes_keep_their_transforms_and_light_one_by_one)
{
    const struct panel *panel = art_panel(
        "X,Y,Z", "<g transform='translate(50 0)'><g transform='scale(2)'>"
                 "<rect id='X' x='5' y='5' width='5' height='5' style='fill:#c00'/></g></g>"
                 "<use id='Y' href='#X' x='10'/><circle id='Z' cx='40' cy='40' r='5' fill='#fff'/>"
                 "<rect x='80' y='35' width='10' height='10' fill='#008000'/>");
    struct image image = draw(panel, lighting(panel, "X Z"), true);
    assert_dark(&image, 65, 15);
    assert_faint(&image, 17.5, 7.5);
    assert_dark(&image, 40, 40);
    assert_clear(&image, 7.5, 7.5);
    assert_int_equal(green_at(&image, 85, 40), 0x80);
    image_free(&image);
    image = draw(panel, lighting(panel, "Y"), true);
    assert_faint(&image, 65, 15);
    assert_dark(&image, 17.5, 7.5);
    image_free(&image);
}

TEST(white_inside_a_shape_is_a_hole)
{
    const struct panel *panel = art_panel("X", "<g id='X'><rect width='50' height='50'/>"
                                               "<circle cx='25' cy='25' r='9' fill='white'/></g>");
    struct image image = draw(panel, panel->visible, true);
    assert_dark(&image, 10, 25);
    assert_clear(&image, 25, 25);
    image_free(&image);
}

TEST(a_page_with_a_size_but_no_view_box_or_namespace_still_scales)
{
    art_panel("X", "");
    scratch_file(
        "a.svg",
        "<svg width='200' height='100'><rect id='X' x='100' width='100' height='50'/></svg>");
    const struct panel *panel = open_panel(scratch_path("g.yaml"), NULL);
    struct image image = draw(panel, panel->visible, true);
    assert_dark(&image, 90, 20);
    assert_clear(&image, 90, 30);
    assert_clear(&image, 45, 20);
    image_free(&image);
}

TEST(lettering_is_drawn_but_a_plain_picture_does_not_depend_on_its_font)
{
    struct image images[2][2];
    for (int font = 0; font < 2; font++) {
        const char *body =
            text_of("<g font-size='20' font-family='%s'><text id='X'><tspan x='10' y='30'>kWh"
                    "</tspan></text><text x='60' y='30'>V</text></g>",
                    font ? "DejaVu Serif" : "DejaVu Sans");
        const struct panel *panel = art_panel("X", body);
        for (int plain = 0; plain < 2; plain++)
            images[font][plain] = draw(panel, panel->visible, plain);
    }
    size_t size = sizeof(uint32_t) * images[0][0].width * images[0][0].height;
    assert_memory_not_equal(images[0][0].pixels, images[1][0].pixels, size);
    assert_memory_equal(images[0][1].pixels, images[1][1].pixels, size);
    assert_dark(&images[0][1], 10, 30);
    assert_clear(&images[0][1], 60, 30);
    for (int i = 0; i < 4; i++)
        image_free(&images[i / 2][i % 2]);
}

TEST(nothing_outside_the_file_is_drawn)
{
    const char *other =
        scratch_file("other.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='100' "
                                  "height='50'><rect id='r' width='100' height='50'/></svg>");
    scratch_file("other.css", "circle {fill: black}");
    const struct panel *panel = art_panel(
        "X",
        text_of("<style>@import 'other.css';</style><rect id='X' width='5' height='5'/>"
                "<image href='other.svg' width='100' height='50'/><use href='file://%s#r'/>"
                "<circle cx='50' cy='25' r='9' fill='white'/>"
                "<include xmlns='http://www.w3.org/2001/XInclude' href='%s'><fallback/></include>",
                other, other));
    assert_contains(panel->notes[0].s, "'other.svg' is outside the file");
    struct image image = draw(panel, panel->visible, true);
    assert_clear(&image, 50, 25);
    assert_clear(&image, 80, 25);
    image_free(&image);
}

TEST(in_every_example_each_segment_owns_pixels_that_show_its_state)
{
    const char *names[] = {"kitchen-timer.panel.yaml",
                           "thermostat.panel.yaml",
                           "energy-meter.panel.yaml",
                           "text-display.panel.yaml",
                           "water-meter.panel.yaml",
                           "thermostat.csv",
                           NULL};
    uint64_t seed = 3;
    for (size_t n = 0; n < COUNT_OF(names); n++) {
        const struct panel *panel =
            names[n]
                ? open_panel(source_path(text_of("scenarios/examples/panels/%s", names[n])), NULL)
                : open_panel(NULL, "vk0384");
        struct segment_map lit;
        for (int com = 0; com < MOST_COMMONS; com++)
            lit.rows[com] = random_below(&seed, UINT64_MAX);
        struct image image = draw(panel, lit, true);
        int ink = (int)(panel->colours.segments >> 8 & 0xFF),
            ground = (int)(panel->colours.background >> 8 & 0xFF);
        bool seen[PANEL_MOST_SEGMENTS] = {false};
        for (int i = 0; i < image.width * image.height; i++) {
            if (image.owners[i] == NONE)
                continue;
            seen[image.owners[i]] = true;
            int green = (int)(image.pixels[i] >> 8 & 0xFF);
            assert_int_equal(abs(green - ink) < abs(green - ground),
                             segment_lit(&panel->segments[image.owners[i]], &lit));
        }
        for (int i = 0; i < panel->segment_count; i++)
            assert_string_equal(seen[i] ? "" : panel->segments[i].name, "");
        image_free(&image);
    }
}

TEST(the_automatic_drawing_puts_each_stroke_where_its_name_says)
{
    /* Each is left of, or above, the next. */
    static const char *const across[] = {"1F", "1H", "1I",  "1J",  "1B",  "1DP", "2E",  "2K", "2L",
                                         "2M", "2C", "3A1", "3A2", "4G1", "4G2", "5D1", "5D2"};
    static const char *const down[] = {"1A1", "1F", "1G1", "1E", "1D1"};
    const struct panel *panel = open_panel(TEN_CHARACTER, NULL);
    struct image image = draw(panel, panel->visible, true);
    static double sums[PANEL_MOST_SEGMENTS][3];
    for (int y = 0; y < image.height; y++) {
        for (int x = 0; x < image.width; x++) {
            int owner = image.owners[y * image.width + x];
            for (int axis = 0; owner != NONE && axis < 3; axis++)
                sums[owner][axis] += axis == 0 ? x : axis == 1 ? y : 1;
        }
    }
    for (int axis = 0; axis < 2; axis++) {
        double last = 0;
        for (size_t i = 0; i < (axis ? COUNT_OF(down) : COUNT_OF(across)); i++) {
            const double *sum =
                sums[panel_find(panel, axis ? down[i] : across[i]) - panel->segments];
            assert_true(sum[axis] / sum[2] > last);
            last = sum[axis] / sum[2];
        }
    }
    image_free(&image);
}

TEST(a_point_finds_its_segment_in_any_area_of_a_scaled_context)
{
    const struct panel *panel =
        art_panel("X,Y", "<rect id='X' x='45' y='20' width='10' height='10'/>"
                         "<rect id='Y' x='80' y='20' width='10' height='10'/>");
    struct error error;
    struct painter *painter = painter_new(panel, false, &error);
    struct darkness darkness = darkness_of(&panel->visible);
    for (int density = 1; density <= 2; density++) {
        cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 600, 600);
        cairo_surface_set_device_scale(surface, density, density);
        cairo_t *cairo = cairo_create(surface);
        cairo_translate(cairo, 10, 20);
        assert_true(painter_draw(painter, cairo, (cairo_rectangle_t){50, 0, 200, 200}, &darkness));
        assert_ptr_equal(painter_hit(painter, 150, 100, 0), panel_find(panel, "X"));
        assert_null(painter_hit(painter, 195, 100, 2));
        assert_ptr_equal(painter_hit(painter, 195, 100, 50), panel_find(panel, "Y"));
        cairo_set_source_rgb(cairo, 1, 0, 0);
        painter_fill_segment(painter, cairo, panel_find(panel, "X"));
        cairo_surface_flush(surface);
        const uint32_t *pixels = (const void *)cairo_image_surface_get_data(surface);
        assert_int_equal(pixels[120 * density * 600 + 160 * density], 0xFFFF0000);
        assert_int_equal(pixels[30 * density * 600 + 160 * density], 0);
        cairo_destroy(cairo);
        cairo_surface_destroy(surface);
    }
    painter_free(painter);
}

TEST(a_png_reads_back_as_it_was_written)
{
    const struct panel *panel = open_panel(SIX_DIGIT, NULL);
    struct image image = draw(panel, panel->visible, false), again;
    struct error error;
    assert_true(image_write_png(&image, scratch_path("a.png"), &error));
    assert_true(image_read_png(&again, scratch_path("a.png"), &error));
    assert_memory_equal(image.pixels, again.pixels, sizeof(uint32_t) * image.width * image.height);
    image_free(&image);
    image_free(&again);
    assert_false(image_read_png(&again, SIX_DIGIT, &error));
    assert_contains(error.message, "not a whole PNG");
}

TEST(a_gif_keeps_its_times_and_ends_on_the_last_picture)
{
    const struct panel *panel = open_panel(SIX_DIGIT, NULL);
    struct segment_map maps[] = {panel->visible, panel->visible, lighting(panel, "3A BAT1")};
    struct error error;
    FILE *stream = fopen(scratch_path("a.gif"), "wb");
    struct film *film = film_begin(panel, (struct picture_options){0}, stream, &error);
    for (size_t i = 0; i < COUNT_OF(maps); i++)
        assert_true(film_add(film, (struct darkness[]){darkness_of(&maps[i])}, 30, &error));
    assert_true(film_end(film, &error));
    film_free(film);
    fclose(stream);

    int status;
    GifFileType *gif = DGifOpenFileName(scratch_path("a.gif"), &status);
    assert_int_equal(DGifSlurp(gif), GIF_OK);
    assert_int_equal(gif->ImageCount, 2);
    struct image expected = draw(panel, maps[2], false);
    uint8_t *greens = calloc(expected.width, expected.height);
    for (int frame = 0; frame < 2; frame++) {
        GraphicsControlBlock control;
        DGifSavedExtensionToGCB(gif, frame, &control);
        assert_int_equal(control.DelayTime, frame ? 30 : 60);
        const GifImageDesc *box = &gif->SavedImages[frame].ImageDesc;
        for (int i = 0; i < box->Width * box->Height; i++) {
            int index = gif->SavedImages[frame].RasterBits[i];
            if (index != control.TransparentColor)
                greens[(box->Top + i / box->Width) * gif->SWidth + box->Left + i % box->Width] =
                    gif->SColorMap->Colors[index].Green;
        }
    }
    for (int i = 0; i < expected.width * expected.height; i++)
        assert_near(greens[i], expected.pixels[i] >> 8 & 0xFF, 10);
    free(greens);
    image_free(&expected);
    DGifCloseFile(gif, &status);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shapes_keep_their_transforms_and_light_one_by_one),
        cmocka_unit_test(white_inside_a_shape_is_a_hole),
        cmocka_unit_test(a_page_with_a_size_but_no_view_box_or_namespace_still_scales),
        cmocka_unit_test(lettering_is_drawn_but_a_plain_picture_does_not_depend_on_its_font),
        cmocka_unit_test(nothing_outside_the_file_is_drawn),
        cmocka_unit_test(in_every_example_each_segment_owns_pixels_that_show_its_state),
        cmocka_unit_test(the_automatic_drawing_puts_each_stroke_where_its_name_says),
        cmocka_unit_test(a_point_finds_its_segment_in_any_area_of_a_scaled_context),
        cmocka_unit_test(a_png_reads_back_as_it_was_written),
        cmocka_unit_test(a_gif_keeps_its_times_and_ends_on_the_last_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
