/* segsim replay: what the chip made of a capture, and what the display shows. */
#include "cli/capture_job.h"
#include "cli/chip_options.h"
#include "cli/commands.h"
#include "cli/session.h"

static int run(const struct args *args)
{
    return capture_job_run(args, false);
}

static const struct option_group groups[] = {
    {"The chip", chip_options},
    {NULL, session_options},
    {"The capture", capture_options},
    {NULL, moment_options},
    {"The report", report_options},
    {"Files to write", recording_options},
    {NULL, picture_options},
    {NULL, waves_options},
    {0},
};

const struct command replay_command = {
    .name = "segsim replay",
    .operands = "CAPTURE --chip PART",
    .summary = "Decode a capture, simulate the chip, and show the glass and the findings.",
    .details = "CAPTURE is VCD, CSV, sigrok, Saleae or DSView, or '-' for standard input. The exit "
               "status is 0 whatever is found; 'segsim check' gives a verdict.",
    .least_operands = 1,
    .most_operands = 1,
    .groups = groups,
    .examples = "segsim replay boot.vcd --chip vk0256 --panel glass.csv\n"
                "# Frame by frame, up to a moment\n"
                "segsim replay boot.sr --chip vk1024b --log --at 1.5s\n"
                "# A tap on a running appliance, with unnamed channels\n"
                "segsim replay tap.csv --chip ht1621 --running --map CS=D0,WR=D1,DATA=D2\n"
                "# Battery life, if the chip stays as the capture leaves it\n"
                "segsim replay boot.vcd --chip vkl076 --until 30d --battery 220mAh",
    .run = run,
};
