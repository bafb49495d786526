/* The real window on an X server of its own, with real keys and clicks. The window's title tells
 * its state, so every step waits for a title and never for a time. */
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "render/draw/picture.h"
#include "tests/support/run.h"
#include "tests/window/rig.h"

enum { PATIENCE_S = 90 };

static const struct timespec between_looks = {0, 20000000};
static pid_t server, program;
static const char *window;

/* Whatever is started ends when this test does. */
static pid_t start(const char *line)
{
    const char *folder = scratch_path("");
    pid_t child = fork();
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        if (chdir(folder) == 0)
            execl("/bin/sh", "sh", "-c", line, (char *)NULL);
        _exit(127);
    }
    assert_true(child > 0);
    return child;
}

/* Repeats a command until its output holds `part`. */
static const char *await(const char *command, const char *part)
{
    for (time_t end = time(NULL) + PATIENCE_S;; nanosleep(&between_looks, NULL)) {
        const char *out = run_shell("%s", command).out;
        if (strstr(out, part))
            return out;
        if (time(NULL) > end)
            fail_msg("'%s' never said '%s', but: %s\n%s", command, part, out,
                     run_shell("cat log").out);
    }
}

static void await_title(const char *part)
{
    await(text_of("xdotool getwindowname %s", window), part);
}

static void keys(const char *names)
{
    assert_int_equal(run_shell("xdotool key %s", names).status, 0);
}

static void mouse(struct box box, const char *then)
{
    assert_int_equal(run_shell("xdotool mousemove --window %s %d %d %s", window,
                               (int)(box.x + box.w / 2), (int)(box.y + box.h / 2), then)
                         .status,
                     0);
}

static void start_server(void)
{
    server = start(
        "exec Xvfb -displayfd 3 -screen 0 1700x1100x24 -nolisten tcp -noreset 3>display >log 2>&1");
    setenv("DISPLAY", text_of(":%ld", strtol(await("cat display", "\n"), NULL, 10)), 1);
    setenv("SDL_VIDEODRIVER", "x11", 1);
    setenv("SDL_AUDIODRIVER", "dummy", 1);
    setenv("SDL_RENDER_DRIVER", "software", 1);
    setenv("SDL_FRAMEBUFFER_ACCELERATION", "0", 1);
    setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", 1);
    setenv("XMODIFIERS", "@im=none", 1);
}

static void open_window(const char *arguments)
{
    if (!server)
        start_server();
    if (program && kill(program, SIGKILL) == 0)
        waitpid(program, NULL, 0);
    program =
        start(text_of("exec \"$SEGSIM\" view --size 1280x800 --scale 1 %s >log 2>&1", arguments));
    window =
        text_of("%ld", strtol(await("xdotool search --onlyvisible --name '^segsim - .* - '", "\n"),
                              NULL, 10));
    await(text_of("xdotool windowfocus %s getwindowfocus", window), window);
}

static void quit(void)
{
    int status = 0;
    keys("q");
    for (time_t end = time(NULL) + PATIENCE_S; waitpid(program, &status, WNOHANG) == 0;) {
        assert_true(time(NULL) <= end);
        nanosleep(&between_looks, NULL);
    }
    program = 0;
    const char *log = run_shell("cat log").out;
    if (status != 0 || strstr(log, "runtime error"))
        fail_msg("ended with status %d:\n%s", status, log);
}

/* The same file, opened without SDL, says where things are. */
TEST(a_capture_answers_keys_clicks_and_resizing)
{
    rig_open(scratch_capture("run.vcd", 1000), "vk0256");
    open_window("run.vcd --chip vk0256 --at 2.5s");
    await_title("segsim - run.vcd - paused at 2.5 s");
    keys("Home Right Right Right");
    await_title("paused at 1.000108 s");
    keys("comma");
    await_title("paused at 1.000104 s");
    mouse(segment_box("SEG5.COM6"), "click 1");
    await_title("SEG5.COM6");
    mouse(view->remark_boxes[0], "click 1");
    await_title("paused at 2.000008 s");
    keys("space");
    await_title("paused at 3 s");

    /* The wheel zooms about the pointer, so the /CS fall stays close enough to snap to. */
    keys("f");
    struct box lane = view->waves.lanes[2].box;
    mouse((struct box){waves_x(&view->waves, PS_PER_S), lane.y, 0, lane.h},
          "click 4 click 4 click 1");
    await_title("paused at 1 s");

    assert_int_equal(run_shell("xdotool windowsize %s 1400 900", window).status, 0);
    await(text_of("xdotool getwindowgeometry %s", window), "1400x900");
    keys("End");
    await_title("paused at 3 s");
    keys("question s");
    await("ls", "segsim-001.png\n");
    quit();

    struct image image;
    struct error error;
    assert_true(image_read_png(&image, scratch_path("segsim-001.png"), &error));
    assert_true(image.width == 1400 && image.height == 900);
    /* The list of keys dims the bar at the top. */
    assert_true((image.pixels[700] & 0xFF) < (theme_dark.panel & 0xFF));
    image_free(&image);
}

TEST(a_panel_takes_text_and_survives_a_broken_save)
{
    const char *table = ",SEG0,SEG1\nCOM0,1A,1E\nCOM1,1B,1F\nCOM2,1C,1G\nCOM3,1D,BELL\n";
    rig_open(scratch_file("glass.csv", table), NULL);
    open_window("glass.csv");
    await_title("8 of 8 lit");
    keys("t 7 Return");
    await_title("3 of 8 lit");
    mouse(segment_box("BELL"), "click 1");
    await_title("4 of 8 lit - BELL");
    assert_int_equal(run_shell("printf ',SEG0\\nCOM99,1A\\n' >new && mv new glass.csv").status, 0);
    await_title("error");
    scratch_file("glass.csv", text_of("%sCOM4,SUN,MOON\n", table));
    await_title("4 of 10 lit");
    quit();
}

TEST(the_demo_opens_from_any_folder)
{
    open_window("");
    await_title("segsim - Demo - ");
    keys("End");
    await_title("paused at 11 s");
    quit();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_capture_answers_keys_clicks_and_resizing),
        cmocka_unit_test(a_panel_takes_text_and_survives_a_broken_save),
        cmocka_unit_test(the_demo_opens_from_any_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
