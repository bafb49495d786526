#include "cli/view.h"

#include "cli/capture_job.h"
#include "cli/chip_options.h"
#include "cli/commands.h"
#include "cli/session.h"

static const struct option run_on_options[] = {
    {"until", "TIME", "Keep simulating past the capture's end, up to this time"},
    {0},
};

static const struct option window_options[] = {
    {"at", "TIME", "Open paused at this moment"},
    {"size", "WIDTHxHEIGHT", "The window's size, such as 1920x1080"},
    {"scale", "N", "Pixels to a point, from 1 to 4, where the desktop does not say"},
    {"mute", NULL, "Start with the buzzer silent"},
    {0},
};

static const struct option_group groups[] = {
    {"The chip", chip_options}, {NULL, session_options},        {"The capture", capture_options},
    {NULL, run_on_options},     {"The window", window_options}, {0},
};

const struct command view_command = {
    .name = "segsim view",
    .operands = "[CAPTURE|SCENARIO|PANEL]",
    .summary = "Open a window with the glass, the waveforms and a timeline.",
    .details = "With no file it shows a demo. Without --chip, the part is the panel's, or the one "
               "that the traffic fits best. In the window, ? lists the keys.",
    .most_operands = 1,
    .groups = groups,
    .examples = "segsim view\n"
                "segsim view boot.sr --chip vk0256 --panel glass.csv\n"
                "# Click segments and type text; it reloads when the file is saved\n"
                "segsim view glass.panel.yaml\n"
                "segsim view scenarios/vk0256/watchdog.yaml",
    .run = view_run,
};
