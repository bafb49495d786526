/* segsim check: the timing table and a verdict, for CI. */
#include "cli/capture_job.h"
#include "cli/chip_options.h"
#include "cli/commands.h"
#include "cli/session.h"

static int run(const struct args *args)
{
    return capture_job_run(args, true);
}

static const struct option_group groups[] = {
    {"The chip", chip_options},
    {NULL, session_options},
    {"The capture", capture_options},
    {NULL, moment_options},
    {"The verdict", verdict_options},
    {"The report", report_options},
    {"Files to write", recording_options},
    {NULL, picture_options},
    {NULL, waves_options},
    {0},
};

const struct command check_command = {
    .name = "segsim check",
    .operands = "CAPTURE --chip PART",
    .summary = "Check a capture against the AC limits and the protocol: firmware, or board?",
    .details = "The exit status is 1 if there is an error finding, else 0.",
    .least_operands = 1,
    .most_operands = 1,
    .groups = groups,
    .examples = "segsim check boot.sr --chip vk0256 --vdd 3.3V\n"
                "# In CI, with nothing let through but one known warning\n"
                "segsim check boot.vcd --chip vkl076 --fail-on warning --allow undocumented \\\n"
                "    --junit timing.xml",
    .run = run,
};
