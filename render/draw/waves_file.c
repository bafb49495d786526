#include "render/draw/waves_file.h"

#include <cairo-svg.h>
#include <stdlib.h>

#include "render/draw/waves.h"

enum { SHEET_WIDTH = 1280, MARGIN = 16, TITLE_HEIGHT = 30, PIXELS_PER_POINT = 2 };

static cairo_status_t write_bytes(void *stream, const unsigned char *bytes, unsigned size)
{
    fwrite(bytes, 1, size, stream);
    return CAIRO_STATUS_SUCCESS;
}

/* Returns the height of the sheet. */
static double arrange(const struct chart *charts, int count, struct waves *all)
{
    double y = MARGIN / 2.0;
    for (int i = 0; i < count; i++) {
        const struct chart *chart = &charts[i];
        struct waves *waves = &all[i];
        waves->timeline = chart->timeline;
        waves->span = chart->span;
        waves->now_ps = chart->span.to_ps;
        waves->findings = chart->findings;
        if (chart->bus)
            waves_add_bus(waves);
        if (chart->outputs)
            waves_add_outputs(waves);
        waves_add_probes(waves, chart->probes, chart->probe_count);
        waves_arrange(waves, (struct box){MARGIN, y + TITLE_HEIGHT, SHEET_WIDTH - 2 * MARGIN,
                                          waves_height(waves)});
        y += TITLE_HEIGHT + waves->area.h + MARGIN;
    }
    return y;
}

static bool draw(cairo_t *cairo, const struct chart *charts, const struct waves *all, int count,
                 struct playhead *playhead)
{
    struct pen pen;
    pen_init(&pen, cairo, &theme_light, PIXELS_PER_POINT);
    pen_colour(&pen, pen.theme->ground, 1);
    cairo_paint(cairo);
    bool drawn = true;
    for (int i = 0; i < count && drawn; i++) {
        struct box area = all[i].area;
        pen_text(&pen, (struct box){area.x, area.y - TITLE_HEIGHT, area.w, TITLE_HEIGHT}, FONT_BOLD,
                 ALIGN_LEFT, pen.theme->text, charts[i].title);
        playhead_init(playhead, charts[i].timeline);
        drawn = waves_draw(&all[i], &pen, playhead);
        waves_draw_findings(&all[i], &pen);
        pen_outline(&pen, box_inset(area, -1, -1), pen.theme->rule, 1);
    }
    pen_free(&pen);
    return drawn && cairo_status(cairo) == CAIRO_STATUS_SUCCESS;
}

bool waves_write(FILE *stream, bool svg, const struct chart *charts, int count, struct error *error)
{
    struct {
        struct waves waves[MOST_CHARTS];
        struct playhead playhead;
    } *work = calloc(1, sizeof *work);
    if (!work)
        return FAIL(error, "out of memory");
    int width = SHEET_WIDTH * PIXELS_PER_POINT;
    int height = (int)arrange(charts, count, work->waves) * PIXELS_PER_POINT;
    cairo_surface_t *surface =
        svg ? cairo_svg_surface_create_for_stream(write_bytes, stream, width, height)
            : cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    if (svg)
        cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
    cairo_t *cairo = cairo_create(surface);
    bool drawn = draw(cairo, charts, work->waves, count, &work->playhead);
    cairo_destroy(cairo);
    if (drawn && !svg)
        drawn =
            cairo_surface_write_to_png_stream(surface, write_bytes, stream) == CAIRO_STATUS_SUCCESS;
    cairo_surface_finish(surface);
    drawn = drawn && cairo_surface_status(surface) == CAIRO_STATUS_SUCCESS;
    cairo_surface_destroy(surface);
    free(work);
    return drawn || FAIL(error, "out of memory while drawing the waveforms");
}
