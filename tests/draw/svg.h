/* Small pieces of artwork, on a page 100 wide and 50 tall. */
#ifndef SEGSIM_TESTS_DRAW_SVG_H
#define SEGSIM_TESTS_DRAW_SVG_H

#include "tests/glass/bench.h"

static inline const char *svg_file(const char *body)
{
    return scratch_file("a.svg",
                        text_of("<svg xmlns='http://www.w3.org/2000/svg' "
                                "xmlns:inkscape='http://www.inkscape.org/namespaces/inkscape' "
                                "width='100mm' height='50mm' viewBox='0 0 100 50'>%s</svg>",
                                body));
}

/* Black on white, with up to three names on SEG0, SEG1 and SEG2 of COM0. */
static inline const struct panel *art_panel(const char *names, const char *body)
{
    svg_file(body);
    scratch_file("t.csv", text_of(",SEG0,SEG1,SEG2\nCOM0,%s\n", names));
    return open_panel(scratch_file("g.yaml", "table: t.csv\nartwork: a.svg\n"
                                             "colours: {background: '#FFF', segments: '#000'}\n"),
                      NULL);
}

#endif
