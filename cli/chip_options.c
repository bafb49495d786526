#include "cli/chip_options.h"

const struct option chip_options[] = {
    {"chip", "PART", "vk0192, vk0256, vk0384, vk1024b, vkl076, or a relative; see 'segsim chips'"},
    {"vdd", "V", "The supply (default 3.3V)"},
    {"vlcd", "V", "The VLCD pin (default: full contrast)"},
    {"osc", "typ|min|max|FREQ", "The RC oscillator's corner, or its frequency"},
    {"osci", "FREQ", "An ideal clock on OSCI"},
    {"quirk", "NAME=VALUE", "The other reading of an unsettled behaviour; may be repeated"},
    {0},
};

static bool in_option(const char *name, struct error *error)
{
    error_prefix(error, "--%s: ", name);
    return false;
}

static bool read_clocks(const struct args *args, struct board_config *config, struct error *error)
{
    const char *osc = args_value(args, "osc");
    const char *osci = args_value(args, "osci");
    if (osc && !rc_setting_parse(osc, &config->rc, error))
        return in_option("osc", error);
    if (osci && !part_has(&config->part, PART_OSCI))
        return FAIL(error, "--osci: %s has no OSCI pin; --osc sets its RC oscillator",
                    config->part.name);
    if (osci && !clock_frequency_parse(osci, &config->osci_millihz, error))
        return in_option("osci", error);
    return true;
}

bool chip_options_read(const struct args *args, const struct part *fallback,
                       struct board_config *config, struct error *error)
{
    const char *name = args_value(args, "chip");
    if (!name && !fallback)
        return FAIL(error,
                    "%s: say which part with --chip, such as --chip vk0256; 'segsim chips' "
                    "lists them",
                    args->command->name);
    const struct part *part = name ? part_find(name, error) : fallback;
    if (!part)
        return in_option("chip", error);
    *config = board_config_default(part);

    int64_t vdd_mv = config->vdd_mv;
    int64_t vlcd_mv = config->vlcd_mv;
    if (!args_quantity(args, "vdd", QUANTITY_VOLTAGE, &vdd_mv, error) ||
        !args_quantity(args, "vlcd", QUANTITY_VOLTAGE, &vlcd_mv, error))
        return false;
    config->vdd_mv = (int)vdd_mv;
    config->vlcd_mv = (int)vlcd_mv;

    int cursor = 0;
    for (const char *quirk; (quirk = args_next_value(args, "quirk", &cursor));)
        if (!board_config_quirk(config, quirk, error))
            return in_option("quirk", error);
    return read_clocks(args, config, error);
}
