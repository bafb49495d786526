/* The demo: a small energy meter's firmware, driving a simulated VK0256 over its bus.
 *
 * It has one fault to find. Its alarm routine has a shorter delay loop than the rest. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/demo_panel.h"
#include "cli/view_load.h"
#include "render/draw/open.h"
#include "render/glass/text.h"
#include "render/window/workbench.h"
#include "sim/capture/out_file.h"
#include "sim/text.h"

enum {
    SYS_EN = 0x01,
    LCD_ON = 0x03,
    TIMER_EN = 0x06,
    TONE_OFF = 0x08,
    TONE_4K = 0x40,
    TONE_2K = 0x60,
    IRQ_EN = 0x88,
    F2 = 0xA1
};
enum { UPDATES = 40, BARS = 24, FULL_SCALE_W = 9000, ALARM_W = 8000, SIGNAL_BARS = 3 };

#define UPDATE_PS (250 * PS_PER_MS)

/* The example's own files, built in. The panel readers want them on disk, for a moment. */
static const struct {
    const char *name, *text;
} panel_files[] = {
    {"energy-meter.panel.yaml", DEMO_PANEL_YAML},
    {"energy-meter.csv", DEMO_PANEL_CSV},
    {"energy-meter.svg", DEMO_PANEL_SVG},
};

static bool write_file(const char *path, const char *text, struct error *error)
{
    struct out_file file;
    if (!out_file_open(&file, path, error))
        return false;
    fputs(text, file.stream);
    return out_file_commit(&file, error);
}

static bool open_panel(struct document *document, struct error *error)
{
    char folder[PATH_SIZE] = "";
    char paths[COUNT_OF(panel_files)][PATH_SIZE] = {""};
    const char *base = getenv("TMPDIR");
    text_append(folder, sizeof folder, "%s/segsim-XXXXXX", base && base[0] ? base : "/tmp");
    if (!mkdtemp(folder))
        return FAIL(error, "%s: cannot make a folder for the demo's panel: %s; set TMPDIR", folder,
                    strerror(errno));
    bool done = true;
    for (size_t i = 0; i < COUNT_OF(panel_files); i++) {
        text_append(paths[i], PATH_SIZE, "%s/%s", folder, panel_files[i].name);
        done = done && write_file(paths[i], panel_files[i].text, error);
    }
    done = done && document_set_panel(document, panel_open(paths[0], NULL, error), error);
    for (size_t i = 0; i < COUNT_OF(panel_files); i++)
        unlink(paths[i]);
    rmdir(folder);
    return done;
}

static void beep(struct board *board, uint8_t tone, int64_t clock_high_ps)
{
    struct host host = board_host(board);
    struct host hasty = host;
    hasty.timing.clock_high_ps = clock_high_ps;
    host_commands(&hasty, &tone, 1);
    board_wait(board, 90 * PS_PER_MS);
    host_commands(&host, (const uint8_t[]){TONE_OFF}, 1);
}

static bool light_numbered(const struct panel *panel, const char *prefix, int count,
                           struct segment_map *map, struct error *error)
{
    for (int i = 1; i <= count; i++) {
        char name[SEGMENT_NAME_SIZE] = "";
        text_append(name, sizeof name, "%s%d", prefix, i);
        if (!panel_select(panel, name, map, error))
            return false;
    }
    return true;
}

static bool show_reading(struct document *document, int update, int load_w, struct error *error)
{
    const struct panel *panel = document->panel;
    struct segment_map map = {{0}};
    char text[40] = "";
    int hundredths = 1284673 + update * update / 16;
    text_append(text, sizeof text, "%d.%02d\n%d.%03d", hundredths / 100, hundredths % 100,
                load_w / 1000, load_w % 1000);
    const char *const icons[] = {"kWh", "kW", "IMPORT", "T1", load_w > ALARM_W ? "ALERT" : "T1"};
    bool done = panel_write_text(panel, text, &map, error) &&
                light_numbered(panel, "BAR", load_w * BARS / FULL_SCALE_W, &map, error) &&
                light_numbered(panel, "L", 3, &map, error) &&
                light_numbered(panel, "RF", (int)min_i64(update / 2, SIGNAL_BARS), &map, error);
    for (size_t i = 0; i < COUNT_OF(icons); i++)
        done = done && panel_select(panel, icons[i], &map, error);
    workbench_send(&document->board, &map);
    return done;
}

bool view_load_demo(struct document *document, struct error *error)
{
    if (!open_panel(document, error))
        return false;
    struct board *board = &document->board;
    struct board_config config = board_config_default(&document->panel->part);
    document_start(document, &config);
    struct host host = board_host(board);
    board_wait(board, 100 * PS_PER_MS);
    workbench_send(board, &document->panel->visible);
    host_commands(&host, (const uint8_t[]){SYS_EN, LCD_ON, F2, TIMER_EN, IRQ_EN}, 5);
    beep(board, TONE_2K, host.timing.clock_high_ps);
    for (int update = 0; update < UPDATES; update++) {
        /* An oven and a kettle come on together, and one goes off again. */
        double surge = exp(-pow((update - 20) / 8.0, 2));
        int load_w = 1180 + 96 * update + (int)(5400 * surge) + update * 37 % 23;
        board_advance_to(board, PS_PER_S + update * UPDATE_PS);
        if (!show_reading(document, update, load_w, error))
            return false;
        board_wait(board, 20 * PS_PER_MS);
        if (load_w > ALARM_W)
            beep(board, TONE_4K, 2 * PS_PER_US);
    }
    board_advance_to(board, PS_PER_S + UPDATES * UPDATE_PS);
    document_notice(document, SEVERITY_NOTE, "a demo", TIME_NEVER,
                    "This meter's firmware has one fault: click it below. Drop your own capture, "
                    "scenario or panel on the window to open it.");
    return document_finish(document, error);
}
