/* Finds the subcommand and hands over to it. */
#include <string.h>

#include "cli/commands.h"
#include "cli/help.h"
#include "cli/terminal.h"
#include "config.h"
#include "sim/names.h"

static const char *word_of(const struct command *command)
{
    return command->name + strlen("segsim ");
}

static void print_overview(void)
{
    puts("Usage: segsim COMMAND [ARGUMENT]...\n\n"
         "Simulates Vinka's segment-LCD drivers, to show what your firmware puts on the display "
         "and why.");
    print_heading("Commands");
    for (const struct command *const *command = commands; *command; command++) {
        printf("  %-9s", word_of(*command));
        print_wrapped(11, (*command)->summary);
    }
    help_print_examples("segsim replay capture.vcd --chip vk0256 --log\n"
                        "segsim check capture.sr --chip vkl076 --vdd 3.3V\n"
                        "segsim preview glass.csv --text 12.5 --png glass.png\n"
                        "segsim run scenarios/ --junit results.xml");
    puts("\n'segsim COMMAND --help' has a command's options; 'segsim --version' the version.\n"
         "segsim-avr runs AVR firmware against the same chips.\n"
         "Exit status: 0 fine, 1 a check or scenario failed, 2 wrong usage or unreadable input.");
}

int main(int argc, char **argv)
{
    const char *word = argc > 1 ? argv[1] : "--help";
    if (strcmp(word, "--version") == 0) {
        puts("segsim " SEGSIM_VERSION);
        return terminal_finish(EXIT_FINE);
    }
    bool help = strcmp(word, "help") == 0 || strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
    if (help && argc < 3) {
        print_overview();
        return terminal_finish(argc > 1 ? EXIT_FINE : EXIT_USAGE);
    }
    struct nearest_name nearest = {.typed = help ? argv[2] : word};
    for (const struct command *const *command = commands; *command; command++) {
        if (strcmp(nearest.typed, word_of(*command)) != 0) {
            nearest_name_offer(&nearest, word_of(*command));
        } else if (help) {
            help_print(*command);
            return terminal_finish(EXIT_FINE);
        } else {
            return command_main(*command, argc - 2, argv + 2);
        }
    }
    struct error error;
    error_set(&error, "segsim: unknown command '%.60s'", nearest.typed);
    if (nearest.best)
        error_append(&error, "; did you mean '%s'?", nearest.best);
    error_append(&error, "\nSee 'segsim --help'.");
    return print_failure(&error);
}
