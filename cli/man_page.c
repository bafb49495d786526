/* Prints segsim(1) at build time, from the tables behind --help. */
#include <ctype.h>
#include <stdio.h>

#include "cli/commands.h"
#include "config.h"

static void put_text(const char *text)
{
    for (bool line_start = true; *text; line_start = *text++ == '\n') {
        if (line_start && (*text == '.' || *text == '\''))
            fputs("\\&", stdout);
        if (*text == '-' || *text == '\\' || *text == '\'')
            fputs(*text == '-' ? "\\-" : *text == '\\' ? "\\e" : "\\(aq", stdout);
        else
            putchar(*text);
    }
}

static void put_line(const char *before, const char *text)
{
    fputs(before, stdout);
    put_text(text);
    putchar('\n');
}

static void put_command(const struct command *command)
{
    fputs(".SH ", stdout);
    for (const char *c = command->name; *c; c++)
        putchar(toupper((unsigned char)*c));
    printf("\n.B %s\n", command->name);
    put_line("", command->operands);
    put_line(".PP\n", command->summary);
    if (command->details)
        put_line(".PP\n", command->details);
    for (const struct option_group *group = command->groups; group && group->options; group++) {
        for (const struct option *option = group->options; option->name; option++) {
            fputs(option->name[1] ? ".TP\n\\fB\\-\\-" : ".TP\n\\fB\\-", stdout);
            put_text(option->name);
            put_line(option->argument ? "\\fR " : "\\fR", option->argument ? option->argument : "");
            put_line("", option->help);
        }
    }
    put_line(".PP\n.EX\n", command->examples);
    puts(".EE");
}

int main(void)
{
    puts(
        ".TH SEGSIM 1 \"\" \"segsim " SEGSIM_VERSION "\"\n"
        ".SH NAME\nsegsim \\- simulate Vinka segment-LCD drivers\n"
        ".SH SYNOPSIS\n.B segsim\n.I COMMAND\n.RI [ ARGUMENT ]...\n"
        ".SH DESCRIPTION\n"
        "segsim shows what a capture, a scenario or firmware puts on a segment LCD, and why.\n"
        "Names ignore letter case, quantities take units such as 3.34us and 3.3V, and a file named "
        "\\- is standard input.");
    for (const struct command *const *command = commands; *command; command++)
        put_command(*command);
    puts(".SH EXIT STATUS\n0 if all is well, 1 if a check or scenario failed, 2 on wrong usage or "
         "unreadable input.\n"
         ".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nSwitches colour off.\n"
         ".SH SEE ALSO\n.B segsim\\-avr \\-\\-help\nfor running AVR firmware.\n"
         "The manual is in share/doc/segsim under the installation's prefix.");
    return fflush(stdout) != 0;
}
